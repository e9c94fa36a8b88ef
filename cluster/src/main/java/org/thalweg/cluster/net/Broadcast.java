package org.thalweg.cluster.net;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import org.thalweg.solver.parallel.Link;

/**
 * Sends a value of any size from node 0 to others. It goes in pieces, each acknowledged before the next, so nobody
 * holds a second copy of a terrain. An empty piece ends it.
 */
public final class Broadcast {
    private static final int PIECE = 1 << 20;
    private static final byte[] NOTHING = {};

    private Broadcast() {}

    /** For node 0. Each of the given nodes must receive. */
    public static <T> void send(Link link, int[] nodes, Codec<T> codec, T value) {
        if (nodes.length > 0) {
            codec.write(value, new Sender(link, nodes), PIECE);
            sendPiece(link, nodes, NOTHING);
        }
    }

    /** For the other nodes. */
    public static <T> T receive(Link link, Codec<T> codec) {
        Receiver receiver = new Receiver(link);
        T value = codec.read(receiver);
        if (receiver.read() >= 0) {
            throw new ClusterException("the coordinator sent more than this node understands.");
        }
        return value;
    }

    private static void sendPiece(Link link, int[] nodes, byte[] piece) {
        for (int node : nodes) {
            link.send(node, piece, piece.length);
        }
        for (int node : nodes) {
            link.receive(node);
        }
    }

    private static final class Sender extends OutputStream {
        private final Link link;
        private final int[] nodes;

        Sender(Link link, int[] nodes) {
            this.link = link;
            this.nodes = nodes;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            if (length > 0) {
                sendPiece(link, nodes, Arrays.copyOfRange(bytes, offset, offset + length));
            }
        }
    }

    private static final class Receiver extends InputStream {
        private final Link link;
        private byte[] piece = NOTHING;
        private int position;
        private boolean ended;

        Receiver(Link link) {
            this.link = link;
        }

        @Override
        public int read() {
            return more() ? piece[position++] & 0xFF : -1;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            if (!more()) {
                return -1;
            }
            int count = Math.min(length, piece.length - position);
            System.arraycopy(piece, position, bytes, offset, count);
            position += count;
            return count;
        }

        private boolean more() {
            if (position == piece.length && !ended) {
                piece = link.receive(0);
                position = 0;
                ended = piece.length == 0;
                link.send(0, NOTHING, 0);
            }
            return !ended;
        }
    }
}
