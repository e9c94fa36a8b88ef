package org.thalweg.io.results;

import io.jhdf.HdfFile;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.thalweg.solver.setup.Box;

/** One map of a NetCDF-4 file, chunk by chunk. It knows which were written, so dry land costs no time. */
final class MapChunks {
    /** Larger chunks are some other program's. */
    private static final int LARGEST = 64 * 64;

    private final ChunkedDatasetBase dataset;
    private final Box all;
    private final int width;
    private final int height;

    /** For each record, the numbers of its chunks, row by row from the south. */
    private final Map<Integer, BitSet> written = new HashMap<>();

    /** Those that were inflated, of the record and about the row of chunks that was last read. */
    private final Map<Integer, double[]> inflated = new HashMap<>();

    private int inflatedRecord;
    private int inflatedBand;

    private MapChunks(ChunkedDatasetBase dataset) {
        this.dataset = dataset;
        int[] shape = dataset.getDimensions();
        int rank = shape.length;
        all = Box.of(shape[rank - 1], shape[rank - 2]);
        width = dataset.getChunkDimensions()[rank - 1];
        height = dataset.getChunkDimensions()[rank - 2];
        for (Chunk chunk : chunks(dataset)) {
            int[] offset = Arrays.stream(chunk.getChunkOffset())
                    .mapToInt(Math::toIntExact)
                    .toArray();
            written.computeIfAbsent(rank == 2 ? 0 : offset[0], fresh -> new BitSet())
                    .set(number(offset[rank - 1], offset[rank - 2]));
        }
    }

    /**
     * Given a path, the library maps each chunk into memory, which holds the file until a garbage collection. Given a channel, it
     * reads, and takes the URI only as a label.
     */
    static HdfFile open(Path path) {
        try {
            SeekableByteChannel channel = Files.newByteChannel(path);
            try {
                return new HdfFile(channel, URI.create("results"));
            } catch (RuntimeException fault) {
                channel.close();
                throw fault;
            }
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Empty unless it is a variable over y and x, and perhaps time, in small chunks of one time. */
    static Optional<MapChunks> of(HdfFile file, String name) {
        if (file.getChild(name) instanceof ChunkedDatasetBase dataset
                && (dataset.getJavaType() == float.class || dataset.getJavaType() == double.class)) {
            int[] chunk = dataset.getChunkDimensions();
            boolean isMap = chunk.length == 2 || (chunk.length == 3 && chunk[0] == 1);
            if (isMap && (long) chunk[chunk.length - 1] * chunk[chunk.length - 2] <= LARGEST) {
                return Optional.of(new MapChunks(dataset));
            }
        }
        return Optional.empty();
    }

    /** The library has no public way to list them. */
    private static List<Chunk> chunks(ChunkedDatasetBase dataset) {
        try {
            Method lookup = ChunkedDatasetBase.class.getDeclaredMethod("getChunkLookup");
            lookup.setAccessible(true);
            return dataset.isEmpty()
                    ? List.of()
                    : ((Map<?, ?>) lookup.invoke(dataset))
                            .values().stream().map(Chunk.class::cast).toList();
        } catch (ReflectiveOperationException fault) {
            throw new IllegalStateException("its chunks cannot be listed", fault);
        }
    }

    private int across() {
        return (all.columns() + width - 1) / width;
    }

    private int number(int i, int j) {
        return j / height * across() + i / width;
    }

    /** The parts of a record that were written. */
    Stream<Box> parts(int record) {
        return written.getOrDefault(record, new BitSet()).stream().mapToObj(this::box);
    }

    /** The part of a row from its first chunk that was written to its last. */
    Box written(int record, int j) {
        BitSet chunks = written.getOrDefault(record, new BitSet());
        int first = chunks.nextSetBit(number(0, j));
        int last = chunks.previousSetBit(number(all.east() - 1, j));
        return first < 0 || first > last
                ? new Box(0, j, 0, j + 1)
                : new Box(box(first).west(), j, box(last).east(), j + 1);
    }

    private Box box(int number) {
        int west = number % across() * width;
        int south = number / across() * height;
        return new Box(west, south, west + width, south + height).within(all);
    }

    /** Row by row from the south, with NaN for the fill value. */
    double[] read(int record, Box wanted) {
        double[] values = new double[wanted.columns() * wanted.rows()];
        Arrays.fill(values, Double.NaN);
        BitSet chunks = written.getOrDefault(record, new BitSet());
        for (int south = wanted.south(); south < wanted.north(); south += height - south % height) {
            int last = number(wanted.east() - 1, south);
            for (int n = chunks.nextSetBit(number(wanted.west(), south));
                    n >= 0 && n <= last;
                    n = chunks.nextSetBit(n + 1)) {
                double[] chunk = chunk(record, n);
                Box shared = box(n).within(wanted);
                for (int j = shared.south(); j < shared.north(); j++) {
                    System.arraycopy(
                            chunk,
                            j % height * width + shared.west() % width,
                            values,
                            (j - wanted.south()) * wanted.columns() + shared.west() - wanted.west(),
                            shared.columns());
                }
            }
        }
        return values;
    }

    private double[] chunk(int record, int number) {
        int band = number / across();
        if (record != inflatedRecord) {
            inflated.clear();
        } else if (band != inflatedBand) {
            inflated.keySet().removeIf(kept -> Math.abs(kept / across() - band) > 1);
        }
        inflatedRecord = record;
        inflatedBand = band;
        return inflated.computeIfAbsent(number, fresh -> inflate(record, box(number)));
    }

    private double[] inflate(int record, Box chunk) {
        int[] offset = {record, chunk.south(), chunk.west()};
        ByteBuffer bytes = ByteBuffer.wrap(dataset.getDecompressedChunk(
                        Arrays.copyOfRange(offset, offset.length - dataset.getDimensions().length, offset.length)))
                .order(((OrderedDataType) dataset.getDataType()).getByteOrder());
        boolean single = dataset.getJavaType() == float.class;
        double[] values = new double[width * height];
        for (int n = 0; n < values.length; n++) {
            double value = single ? bytes.getFloat() : bytes.getDouble();
            values[n] = value == (single ? Header.FLOAT_FILL : Header.DOUBLE_FILL) ? Double.NaN : value;
        }
        return values;
    }
}
