package org.thalweg.cluster.net;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A message as it travels.
 *
 * @param number how many {@link Kind#DATA} frames the sender has sent to this receiver before
 */
record Frame(Kind kind, int sender, long number, byte[] body) {
    private static final int HEADER = 1 + Integer.BYTES + Long.BYTES;
    private static final Kind[] KINDS = Kind.values();

    /** What a frame is for. */
    enum Kind {
        /** The sender is listening. It may be repeated or lost. */
        HELLO,
        DATA,
        /** Only the number, so that the loss of the latest data shows too. */
        TALLY
    }

    static byte[] encode(Kind kind, int sender, long number, byte[] body, int length) {
        return ByteBuffer.allocate(HEADER + length)
                .put((byte) kind.ordinal())
                .putInt(sender)
                .putLong(number)
                .put(body, 0, length)
                .array();
    }

    static Frame decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        return new Frame(KINDS[in.get()], in.getInt(), in.getLong(), Arrays.copyOfRange(bytes, HEADER, bytes.length));
    }
}
