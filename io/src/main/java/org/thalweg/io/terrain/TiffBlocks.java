package org.thalweg.io.terrain;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The tiles or strips of a TIFF. The library misplaces a region of a tiled image, so each block goes to it as a small
 * TIFF of its own. A long strip that is not compressed is cut into shorter blocks.
 */
final class TiffBlocks {
    static final int ZSTD = 50_000;

    private static final int DEFLATE = 8;
    private static final int HEADER = 160;
    private static final int SHORT_STRIP = 1 << 20;

    private final TiffTags tags;

    private final boolean plain;
    private final boolean zstd;
    private final int rows;
    private final int width;
    private final int stored;
    private final int across;
    private final int bytesPerPixel;
    private final double[] offsets;
    private final double[] sizes;

    /** Takes a decoded block, whose first pixel is in {@code column} and {@code row} of the image; null for one that a sparse file leaves out. */
    interface BlockSink {
        void block(int column, int row, int width, int height, @Nullable Raster pixels);
    }

    TiffBlocks(TiffTags tags, int columns, int rows, long fileLength) throws IOException {
        this.tags = tags;
        this.rows = rows;
        width = tags.integer(TIFF.TAG_TILE_WIDTH, columns);
        boolean tiled = tags.numbers(TIFF.TAG_TILE_WIDTH).length > 0;
        int strip = tags.integer(TIFF.TAG_ROWS_PER_STRIP, rows);
        stored = tiled ? tags.integer(TIFF.TAG_TILE_HEIGTH, 0) : strip < 1 ? rows : Math.min(rows, strip);
        plain = tags.integer(TIFF.TAG_COMPRESSION, 1) == 1;
        zstd = tags.integer(TIFF.TAG_COMPRESSION, 1) == ZSTD;
        bytesPerPixel = tags.integer(TIFF.TAG_BITS_PER_SAMPLE, 0) / Byte.SIZE;
        offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
        sizes = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
        across = width < 1 ? 0 : (columns - 1) / width + 1;
        if (across == 0
                || stored < 1
                || offsets.length != (long) across * ((rows - 1) / stored + 1)
                || sizes.length != offsets.length) {
            throw new IOException("its blocks do not add up to its size");
        }
        for (int n = 0; n < offsets.length; n++) {
            if (offsets[n] + sizes[n] > fileLength) {
                throw new EOFException();
            }
        }
    }

    private int height() {
        return plain ? Math.max(1, Math.min(stored, SHORT_STRIP / width)) : stored;
    }

    /** The size of what must be decoded in one piece. */
    double bytesAtOnce() {
        return (double) width * height() * bytesPerPixel;
    }

    /** Decodes the blocks that touch a part of the image. */
    void read(ImageInputStream in, int column, int row, int columnCount, int rowCount, BlockSink sink)
            throws IOException {
        in.seek(0);
        ByteOrder order = in.read() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        for (int top = plain ? row : row / stored * stored, height; top < row + rowCount; top += height) {
            height = Math.min(height(), Math.min(stored - top % stored, rows - top));
            for (int x = column / width; x <= (column + columnCount - 1) / width; x++) {
                int n = top / stored * across + x;
                Raster pixels = null;
                if (sizes[n] > 0) {
                    long rowBytes = (long) width * bytesPerPixel;
                    byte[] data = new byte[(int) (plain ? height * rowBytes : sizes[n])];
                    in.seek((long) offsets[n] + top % stored * rowBytes);
                    in.readFully(data);
                    data = zstd ? asDeflate(data, (int) (height * rowBytes)) : data;
                    byte[] bytes = Arrays.copyOf(header(order, height, data.length), HEADER + data.length);
                    System.arraycopy(data, 0, bytes, HEADER, data.length);
                    pixels = decode(bytes);
                }
                sink.block(x * width, top, width, height, pixels);
            }
        }
    }

    /** The TIFF library lacks ZSTD, and undoes a predictor only after its own decompression. So it gets Deflate's stored blocks. */
    private byte[] asDeflate(byte[] frame, int needed) throws IOException {
        // The highest levels declare a window above the 8 MB that the decoder accepts (RFC 8878, 3.1.1.1.2). It needs
        // none, since it holds the whole block.
        if ((frame[4] & 0x20) == 0) {
            frame[5] = (byte) Math.min(Byte.toUnsignedInt(frame[5]), 13 << 3);
        }
        byte[] block = new byte[(int) bytesAtOnce()];
        if (new ZstdDecompressor().decompress(frame, 0, frame.length, block, 0, block.length) < needed) {
            throw new EOFException();
        }
        ByteArrayOutputStream wrapped = new ByteArrayOutputStream(needed + needed / 1000 + HEADER);
        Deflater storing = new Deflater(Deflater.NO_COMPRESSION);
        try (DeflaterOutputStream out = new DeflaterOutputStream(wrapped, storing, 1 << 16)) {
            out.write(block, 0, needed);
        } finally {
            storing.end();
        }
        return wrapped.toByteArray();
    }

    private byte[] header(ByteOrder order, int height, int length) {
        int[][] entries = {
            {TIFF.TAG_IMAGE_WIDTH, width},
            {TIFF.TAG_IMAGE_HEIGHT, height},
            kept(TIFF.TAG_BITS_PER_SAMPLE),
            {TIFF.TAG_COMPRESSION, zstd ? DEFLATE : tags.integer(TIFF.TAG_COMPRESSION, 1)},
            {TIFF.TAG_PHOTOMETRIC_INTERPRETATION, 1},
            kept(TIFF.TAG_FILL_ORDER),
            {TIFF.TAG_STRIP_OFFSETS, HEADER},
            {TIFF.TAG_SAMPLES_PER_PIXEL, 1},
            {TIFF.TAG_ROWS_PER_STRIP, height},
            {TIFF.TAG_STRIP_BYTE_COUNTS, length},
            kept(TIFF.TAG_PREDICTOR),
            kept(TIFF.TAG_SAMPLE_FORMAT)
        };
        ByteBuffer header = ByteBuffer.allocate(HEADER).order(order);
        header.putShort(
                order == ByteOrder.LITTLE_ENDIAN
                        ? TIFF.BYTE_ORDER_MARK_LITTLE_ENDIAN
                        : TIFF.BYTE_ORDER_MARK_BIG_ENDIAN);
        header.putShort((short) TIFF.TIFF_MAGIC).putInt(8).putShort((short) entries.length);
        for (int[] entry : entries) {
            header.putShort((short) entry[0]).putShort(TIFF.TYPE_LONG).putInt(1).putInt(entry[1]);
        }
        return header.array();
    }

    /** One of the image's own tags; each of those that are kept is 1 where it is absent. */
    private int[] kept(int tag) {
        return new int[] {tag, tags.integer(tag, 1)};
    }

    private static Raster decode(byte[] tiff) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try (ImageInputStream in = new ByteArrayImageInputStream(tiff)) {
            reader.setInput(in);
            // read() would clamp floats to the range of a colour.
            return reader.readRaster(0, null);
        } finally {
            reader.dispose();
        }
    }
}
