package org.thalweg.cluster.loop;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.results.FieldWriter;
import org.thalweg.io.results.ResultFolder;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Readings;

/** Writes results to their folder on a background thread, while the run goes on. */
public final class Recorder implements Sink, AutoCloseable {
    private static final long MOST_BYTES = 64L << 20;
    private static final int TASK_BYTES = 4096;

    private final ResultFolder folder;
    private final Backlog backlog =
            new Backlog((int) Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 16));
    private @Nullable FieldWriter field;

    /** The folder stays the caller's to close, after this. */
    public Recorder(ResultFolder folder) {
        this.folder = folder;
    }

    @Override
    public void series(Readings readings) {
        backlog.add(TASK_BYTES + 3L * Double.BYTES * readings.probeLevel().length, () -> folder.series(readings));
    }

    @Override
    public void beginMaps(double time) {
        backlog.add(TASK_BYTES, () -> field = folder.maps(time));
    }

    @Override
    public void beginVolume(double time, LayerRange layers) {
        backlog.add(TASK_BYTES, () -> field = folder.volume(time, layers));
    }

    @Override
    public void beginMean(double from, double to, LayerRange layers) {
        backlog.add(TASK_BYTES, () -> field = folder.mean(from, to, layers));
    }

    @Override
    public void tile(List<Block> blocks) {
        long values = blocks.stream().mapToLong(block -> block.values().length).sum();
        backlog.add(TASK_BYTES + values * Double.BYTES, () -> blocks.forEach(Objects.requireNonNull(field)::write));
    }

    @Override
    public void commit() {
        backlog.add(TASK_BYTES, () -> {
            try (FieldWriter whole = Objects.requireNonNull(field)) {
                field = null;
                whole.commit();
            }
        });
    }

    /** It is written only if all before it was. */
    public void summary(Summary summary) {
        backlog.add(TASK_BYTES, () -> folder.summary(summary));
    }

    @Override
    public void check() {
        backlog.check();
    }

    /** Writes all that was handed over, but abandons a field that was never committed. */
    @Override
    public void close() {
        try {
            backlog.close();
        } finally {
            if (field != null) {
                field.close();
            }
        }
    }
}
