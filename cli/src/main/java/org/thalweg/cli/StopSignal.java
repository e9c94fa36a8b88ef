package org.thalweg.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.thalweg.cluster.net.Timeouts;

/** Holds back the JVM's exit after Ctrl-C or SIGTERM, so that the run can write a checkpoint and close its files. */
final class StopSignal implements AutoCloseable {
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean received;

    StopSignal() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "thalweg-stop"));
    }

    boolean received() {
        return received;
    }

    private void holdExit() {
        received = true;
        try {
            if (!closed.await(1, TimeUnit.SECONDS)) {
                System.err.println("\nthalweg: stopping, once a checkpoint is written.");
            }
            if (!closed.await(Timeouts.stop(), TimeUnit.SECONDS)) {
                System.err.println("thalweg: that took too long. --resume goes on from the checkpoint before.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** After a signal, the JVM now exits with the signal's own status. */
    @Override
    public void close() {
        closed.countDown();
    }
}
