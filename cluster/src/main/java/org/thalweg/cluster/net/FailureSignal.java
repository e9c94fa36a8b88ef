package org.thalweg.cluster.net;

import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The first thing that went wrong in an epoch. Any thread may raise it, and every wait then ends with it. */
public final class FailureSignal {
    private static final int POLL_MILLIS = 10;

    private final AtomicReference<@Nullable String> reason = new AtomicReference<>();

    /** Keeps the reason unless there is an earlier one, of which it is probably a consequence. */
    public void raise(String why) {
        reason.compareAndSet(null, why);
    }

    /** Throws a {@link ClusterException} if a failure has been signalled. */
    public void check() {
        String why = reason.get();
        if (why != null) {
            throw new ClusterException(why);
        }
    }

    /** Waits for a condition. It counts polls, not the clock, so that a suspended machine does not time out. */
    public void await(BooleanSupplier condition, int seconds, String otherwise) {
        for (long waited = 0; !condition.getAsBoolean(); waited += POLL_MILLIS) {
            if (waited >= seconds * 1000L || Thread.currentThread().isInterrupted()) {
                raise(otherwise);
            }
            check();
            LockSupport.parkNanos(POLL_MILLIS * 1_000_000L);
        }
    }
}
