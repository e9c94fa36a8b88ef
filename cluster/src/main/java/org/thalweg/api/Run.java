package org.thalweg.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.RunOptions;
import org.thalweg.cluster.RunOptions.Earlier;
import org.thalweg.cluster.Runner;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.io.InputException;
import org.thalweg.io.casefile.CaseFile;
import org.thalweg.io.results.DiskException;
import org.thalweg.solver.DivergedException;

/**
 * What {@code thalweg run} does, for Java programs. The JVM needs {@code --add-modules=jdk.incubator.vector}. Each
 * setting changes this run and returns it.
 */
public final class Run {
    private final Path source;
    private final Path folder;
    private final List<String> overrides = new ArrayList<>();
    private Earlier earlier = Earlier.KEEP;
    private int nodes = 1;
    private @Nullable Integer threads;
    private Consumer<String> notes = text -> {};
    private DoubleConsumer steps = time -> {};
    private BooleanSupplier stop = () -> false;

    private Run(Path source, Path folder) {
        this.source = source;
        this.folder = folder;
    }

    /** A case file, or a folder that holds {@code case.toml}, and the folder for its results. */
    public static Run of(Path source, Path folder) {
        return new Run(source, folder);
    }

    /** Replaces a value of the case, as {@code --set KEY=VALUE} does. */
    public Run set(String key, String value) {
        overrides.add(key + "=" + value);
        return this;
    }

    /** Threads per JVM. The default is its share of the cores. */
    public Run threads(int count) {
        threads = count;
        return this;
    }

    /** JVMs on this machine. The others get this one's options and {@code java.class.path}. */
    public Run nodes(int count) {
        nodes = count;
        return this;
    }

    /** Replaces earlier results in the folder. Of this and {@link #resume}, the later call counts. */
    public Run overwrite() {
        earlier = Earlier.OVERWRITE;
        return this;
    }

    /** Continues the run in the folder from its last checkpoint. */
    public Run resume() {
        earlier = Earlier.RESUME;
        return this;
    }

    /** Hears the notes that the command would print, on any thread. */
    public Run onNote(Consumer<String> listener) {
        notes = listener;
        return this;
    }

    /** Hears the simulated seconds after each step. They go back when a lost node is made up for. */
    public Run onStep(DoubleConsumer listener) {
        steps = listener;
        return this;
    }

    /** Asked between steps. Once it is true, the run writes a checkpoint and ends. */
    public Run stopWhen(BooleanSupplier condition) {
        stop = condition;
        return this;
    }

    /** Runs the case on this thread, and returns when all results are on disk. */
    public Outcome execute() throws RunException {
        Progress progress = new Progress() {
            @Override
            public void note(String text) {
                notes.accept(text);
            }

            @Override
            public boolean stopping() {
                return stop.getAsBoolean();
            }

            @Override
            public void stepped(double time, double end, long count, double step, double volumeError) {
                steps.accept(time);
            }
        };
        try {
            int each = threads == null ? RunOptions.threadsFor(nodes) : threads;
            RunOptions options = new RunOptions(folder, earlier, nodes, each, RunOptions.AUTOMATIC_TILE, null);
            return new Outcome(folder, Runner.run(CaseFile.read(source, overrides), options, progress));
        } catch (InputException e) {
            throw new RunException(RunException.Kind.INPUT, e);
        } catch (DivergedException e) {
            throw new RunException(RunException.Kind.DIVERGED, e);
        } catch (ClusterException | DiskException e) {
            throw new RunException(RunException.Kind.MACHINE, e);
        } catch (CancellationException e) {
            throw new RunException(RunException.Kind.STOPPED, e);
        }
    }
}
