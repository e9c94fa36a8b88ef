package org.thalweg.solver.parallel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A node's messages: the buffer that they are written in, and the operations in which all nodes take part. */
public final class Communicator {
    private final Link link;
    private ByteBuffer buffer = ByteBuffer.allocate(1 << 12).order(ByteOrder.LITTLE_ENDIAN);
    private long rounds;

    public Communicator(Link link) {
        this.link = link;
    }

    public int rank() {
        return link.rank();
    }

    public int size() {
        return link.size();
    }

    /** The exchanges and reductions so far. */
    public long rounds() {
        return rounds;
    }

    public void countRounds(long more) {
        rounds += more;
    }

    /** The message being written, with room for so many more bytes. */
    ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            ByteBuffer larger = ByteBuffer.allocate(2 * (buffer.position() + bytes));
            buffer = larger.order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
        }
        return buffer;
    }

    void send(int node) {
        link.send(node, buffer.array(), buffer.position());
        buffer.clear();
    }

    ByteBuffer receive(int node) {
        return ByteBuffer.wrap(link.receive(node)).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Gives every node the reduction of all, up and down a binary tree. */
    public void reduce(Reduction reduction) {
        rounds++;
        for (int child = 2 * rank() + 1; child <= 2 * rank() + 2 && child < size(); child++) {
            reduction.merge(receive(child));
        }
        if (rank() > 0) {
            reduction.write(room(reduction.bytes()));
            send((rank() - 1) / 2);
            reduction.reset();
            reduction.merge(receive((rank() - 1) / 2));
        }
        for (int child = 2 * rank() + 1; child <= 2 * rank() + 2 && child < size(); child++) {
            reduction.write(room(reduction.bytes()));
            send(child);
        }
    }

    /** Gives every node the bytes of all, joined in one order. */
    public ByteBuffer gather(byte[] own) {
        rounds++;
        room(own.length).put(own);
        for (int child = 2 * rank() + 1; child <= 2 * rank() + 2 && child < size(); child++) {
            byte[] theirs = link.receive(child);
            room(theirs.length).put(theirs);
        }
        byte[] all = Arrays.copyOf(buffer.array(), buffer.position());
        buffer.clear();
        if (rank() > 0) {
            link.send((rank() - 1) / 2, all, all.length);
            all = link.receive((rank() - 1) / 2);
        }
        for (int child = 2 * rank() + 1; child <= 2 * rank() + 2 && child < size(); child++) {
            link.send(child, all, all.length);
        }
        return ByteBuffer.wrap(all);
    }
}
