package org.thalweg.cli;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds back the JVM's exit after Ctrl-C or SIGTERM, so that the run can end its step and close its files. */
final class StopSignal implements AutoCloseable {
    private static final int GRACE_SECONDS = 10;

    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean received;

    StopSignal() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "thalweg-stop"));
    }

    /** Throws a {@link CancellationException} once a signal has come. */
    void check() {
        if (received) {
            throw new CancellationException();
        }
    }

    private void holdExit() {
        if (closed.getCount() == 0) {
            return;
        }
        received = true;
        try {
            closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        System.err.println("thalweg: stopped by a signal. What had been written is kept.");
    }

    /** After a signal this throws too, since the JVM is then exiting with the signal's own status. */
    @Override
    public void close() {
        closed.countDown();
        check();
    }
}
