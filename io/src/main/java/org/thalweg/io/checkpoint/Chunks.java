package org.thalweg.io.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * A checkpoint file is a row of chunks: the stamp, the {@link Checkpoint}, and its tiles in order. A chunk is its length,
 * a CRC-32C of that length, its bytes, and a CRC-32C of its place in the file and its bytes. Numbers are big-endian.
 */
final class Chunks {
    /** The stamp is this text, the format's number, a blank, and the version of Thalweg. */
    static final String STAMP = "thalweg checkpoint ";

    private static final int HEAD = 2 * Integer.BYTES;

    private Chunks() {}

    /** Returns where the next chunk begins. */
    static long write(OutputStream out, long position, byte[] bytes) throws IOException {
        out.write(ByteBuffer.allocate(HEAD)
                .putInt(bytes.length)
                .putInt(checksum(bytes.length, new byte[0]))
                .array());
        out.write(bytes);
        out.write(ByteBuffer.allocate(Integer.BYTES)
                .putInt(checksum(position, bytes))
                .array());
        return position + HEAD + bytes.length + Integer.BYTES;
    }

    /** Reads the chunk at the file's position. */
    static byte[] read(RandomAccessFile file) throws IOException {
        long position = file.getFilePointer();
        long head = file.readLong();
        int length = (int) (head >> Integer.SIZE);
        if (length < 0 || (int) head != checksum(length, new byte[0])) {
            throw new IOException("a checksum is wrong");
        }
        byte[] bytes = new byte[length];
        file.readFully(bytes);
        if (file.readInt() != checksum(position, bytes)) {
            throw new IOException("a checksum is wrong");
        }
        return bytes;
    }

    private static int checksum(long number, byte[] bytes) {
        CRC32C sum = new CRC32C();
        sum.update(ByteBuffer.allocate(Long.BYTES).putLong(number).array());
        sum.update(bytes);
        return (int) sum.getValue();
    }
}
