package org.thalweg.cases.validate;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.thalweg.cases.Figures;
import org.thalweg.cases.TemporaryFolder;
import org.thalweg.cluster.RunOptions;
import org.thalweg.cluster.Runner;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.results.ResultFile;
import org.thalweg.solver.Layout;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Survey;

/** One run of a case: starts its flows, and collects its scores and pictures. */
public final class Trial {
    private static final double LEDGER_TOLERANCE = 1e-10;
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
    private static final long NANOS_BETWEEN_LINES = 60_000_000_000L;

    private final Options options;
    private final boolean coarse;
    private final Consumer<String> progress;
    private final List<Score> scores = new ArrayList<>();
    private final List<Panel> panels = new ArrayList<>();
    private final List<Double> ledgers = new ArrayList<>();
    private long lastLine = System.nanoTime();

    Trial(Options options, boolean coarse, Consumer<String> progress) {
        this.options = options;
        this.coarse = coarse;
        this.progress = progress;
    }

    public boolean coarse() {
        return coarse;
    }

    public int pick(int full, int whenCoarse) {
        return coarse ? whenCoarse : full;
    }

    public double pick(double full, double whenCoarse) {
        return coarse ? whenCoarse : full;
    }

    private int threads() {
        return options.quick() ? 1 : options.threads();
    }

    /** A setup without a survey gets that of its bed, as it would from a case file. */
    public ValidationFlow start(Setup given) {
        Setup setup = given.survey() != null
                ? given
                : given.toBuilder().survey(Survey.of(given.grid(), given.bed())).build();
        // Wider tiles have less halo, and one thread needs no more than one.
        return new ValidationFlow(setup, new Layout(Layout.tileFor(setup.grid(), threads()), threads()), this);
    }

    /** Runs a case as {@code thalweg run} does, and hands over its files, which last only as long as the call. */
    public void run(Case study, Consumer<FinishedRun> reader) throws IOException {
        measure(study, results -> {
            reader.accept(results);
            return true;
        });
    }

    /** The same, giving what the reader makes of them. */
    public <T> T measure(Case study, Function<FinishedRun, T> reader) throws IOException {
        Progress lines = new Progress() {
            @Override
            public void stepped(double time, double end, long steps, double step, double volumeError) {
                Trial.this.stepped(time, steps);
            }
        };
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Path folder = scratch.folder().resolve("results");
            // libnetcdf serves one run at a time.
            synchronized (Trial.class) {
                Runner.run(study, new RunOptions(folder, false, 1, threads(), RunOptions.AUTOMATIC_TILE), lines);
            }
            return read(folder, reader);
        }
    }

    /** The same, unless the user has named a finished run to score in its place. */
    public <T> T runOrRead(Case study, Function<FinishedRun, T> reader) throws IOException {
        Path finished = options.finishedRun();
        return finished == null ? measure(study, reader) : read(finished, reader);
    }

    private <T> T read(Path folder, Function<FinishedRun, T> reader) {
        try (ResultFile mean = ResultFile.open(folder.resolve("mean.nc"));
                ResultFile series = ResultFile.open(folder.resolve("series.nc"))) {
            FinishedRun results = new FinishedRun(mean, series);
            ledger(results.series("volume_error", 0).max());
            return reader.apply(results);
        }
    }

    public void between(String what, double figure, double least, double most) {
        scores.add(new Score(what, figure, least, most));
    }

    /** A signed error. */
    public void within(String what, double error, double tolerance) {
        between(what, error, -tolerance, tolerance);
    }

    /** The departure from a reference, as a percentage of it. */
    public void percentOff(String what, double figure, double reference, double percent) {
        within(what + ", % off " + Figures.digits(reference), 100 * (figure / reference - 1), percent);
    }

    public void atMost(String what, double figure, double most) {
        between(what, figure, -UNBOUNDED, most);
    }

    public void atLeast(String what, double figure, double least) {
        between(what, figure, least, UNBOUNDED);
    }

    /** A figure that is shown and not judged, though it must be a number. */
    public void report(String what, double figure) {
        between(what, figure, -UNBOUNDED, UNBOUNDED);
    }

    public Panel panel(String title, String xLabel, String yLabel) {
        Panel panel = new Panel(title, xLabel, yLabel);
        panels.add(panel);
        return panel;
    }

    void stepped(double time, long steps) {
        if (System.nanoTime() - lastLine > NANOS_BETWEEN_LINES) {
            lastLine = System.nanoTime();
            progress.accept("at " + Figures.digits(time) + " s, step " + steps);
        }
    }

    void ledger(double volumeError) {
        ledgers.add(volumeError);
    }

    /** The case's scores, and then its condition: the worst volume ledger of its flows. */
    List<Score> scores() {
        List<Score> all = new ArrayList<>(scores);
        ledgers.stream()
                .reduce(Math::max)
                .ifPresent(worst -> all.add(new Score(Score.VOLUME_ERROR, worst, -UNBOUNDED, LEDGER_TOLERANCE)));
        return all;
    }

    List<Panel> panels() {
        return panels;
    }
}
