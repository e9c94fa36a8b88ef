package org.thalweg.cluster.net;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A message as it travels.
 *
 * @param number how many frames have gone before on its route
 */
public record Frame(Route route, long number, byte[] body) {
    /** The most bytes in one message, which is at most one tile. */
    static final int LARGEST = 256 << 20;

    static final int HEADER = 2 * Integer.BYTES + 1 + Long.BYTES;

    private static final MessageChannel[] CHANNELS = MessageChannel.values();

    /** A stream of messages to this node: the number of an epoch, a channel in it, and the sender's rank in it. */
    public record Route(int epoch, MessageChannel channel, int sender) {}

    static byte[] encode(Route route, long number, byte[] body, int length) {
        if (length > LARGEST) {
            throw new ClusterException("a message of " + (length >> 20) + " MB is over the limit of " + (LARGEST >> 20)
                    + " MB. Use a smaller --tile.");
        }
        return ByteBuffer.allocate(HEADER + length)
                .putInt(route.epoch())
                .put((byte) route.channel().ordinal())
                .putInt(route.sender())
                .putLong(number)
                .put(body, 0, length)
                .array();
    }

    static Frame decode(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        Route route = new Route(in.getInt(), CHANNELS[in.get()], in.getInt());
        return new Frame(route, in.getLong(), Arrays.copyOfRange(bytes, HEADER, bytes.length));
    }
}
