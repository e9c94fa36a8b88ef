package org.thalweg.io.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.thalweg.io.results.ResultFiles;

/**
 * Keeps the report of a running case fresh, for about a hundredth of the wall time. The thread that writes the
 * results calls it. A report that fails costs the run nothing: the user is told once.
 */
public final class LiveReport {
    private static final long LEAST_PAUSE = TimeUnit.SECONDS.toNanos(20);
    private static final int PAUSE_PER_WORK = 100;

    private final Path folder;
    private final HtmlReport report;
    private final Consumer<String> notices;
    private final LongSupplier nanoseconds;
    private long due;
    private boolean told;

    public LiveReport(Path folder, Consumer<String> notices) {
        this(folder, notices, System::nanoTime);
    }

    LiveReport(Path folder, Consumer<String> notices, LongSupplier nanoseconds) {
        this.folder = folder;
        this.report = new HtmlReport(folder);
        this.notices = notices;
        this.nanoseconds = nanoseconds;
        due = nanoseconds.getAsLong() + LEAST_PAUSE;
    }

    /** Writes the report if it is due. */
    public void refresh() {
        long started = nanoseconds.getAsLong();
        if (started - due >= 0) {
            finish();
            long ended = nanoseconds.getAsLong();
            due = ended + Math.max(LEAST_PAUSE, PAUSE_PER_WORK * (ended - started));
        }
    }

    /** Writes the report now, if there is any map. */
    public void finish() {
        try {
            if (Files.exists(folder.resolve(ResultFiles.MAPS))) {
                report.write(null);
            }
        } catch (RuntimeException | OutOfMemoryError fault) {
            if (!told) {
                told = true;
                notices.accept("The report could not be written; 'thalweg report' tries again. " + fault.getMessage());
            }
        }
    }
}
