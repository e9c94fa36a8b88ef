package org.thalweg.cases.bench;

import static org.thalweg.cases.Figures.digits;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.thalweg.cases.Bundled;
import org.thalweg.cases.Measurements;
import org.thalweg.cases.TemporaryFolder;
import org.thalweg.io.casefile.Case;
import org.thalweg.solver.setup.Setup;

/** Thalweg against TELEMAC-3D on the Green River's bend, on one core each, per simulated second. */
final class TelemacBenchmark {
    /** s: steps that TELEMAC can take for a mean flow, since it advects along characteristics. */
    private static final List<Double> LONG_STEPS = List.of(5.0, 20.0);

    private final BenchmarkSettings settings;
    private final BenchmarkReport report;
    private final TelemacInstallation telemac;
    private final TelemacCase bend;
    private final TimedSimulation thalweg;

    private TelemacBenchmark(Bench bench, TelemacInstallation telemac, TelemacCase bend, TimedSimulation thalweg) {
        settings = bench.settings();
        report = bench.report();
        this.telemac = telemac;
        this.bend = bend;
        this.thalweg = thalweg;
    }

    static void run(Bench bench) throws IOException, InterruptedException {
        BenchmarkSettings settings = bench.settings();
        BenchmarkReport report = bench.report();
        report.heading("telemac: the Green River's bend, defaults and averaging, one core");
        if (!settings.survey() || !Measurements.holds(RiverCase.DATA)) {
            report.say(
                    "  telemac is skipped: the data set \"" + RiverCase.DATA + "\" is not at hand. Set THALWEG_DATA to"
                            + " the folder that holds it; cases/README.md says where it comes from.");
            return;
        }
        Optional<TelemacInstallation> telemac = TelemacInstallation.find(System.getenv());
        if (telemac.isEmpty()) {
            report.say("  telemac is skipped: TELEMAC-3D was not found. " + TelemacInstallation.REMEDY);
            return;
        }
        Case study = Bundled.read("bench/green-river-bend");
        Setup setup = study.setup().toBuilder().averageFrom(0).build();
        try (TimedSimulation thalweg = new TimedSimulation(setup, 1)) {
            thalweg.warmUp(2 * settings.warmUpSteps());
            TelemacCase bend = new TelemacCase(setup, thalweg.water(setup.grid()));
            report.row(
                    "Thalweg, wet cells",
                    Long.toString(thalweg.simulation().effort().wetCells()));
            report.row("TELEMAC, nodes", bend.nodes() + " in each of " + TelemacCase.PLANES + " planes");
            TelemacBenchmark benchmark = new TelemacBenchmark(bench, telemac.get(), bend, thalweg);
            benchmark.compare("our step", thalweg.simulation().nextStep(TimedSimulation.FAR));
            for (double step : LONG_STEPS) {
                benchmark.compare(digits(step) + " s", step);
            }
            report.row(
                    "Thalweg, wall seconds per simulated second",
                    Spread.of(thalweg.samples(), Sample::wallPerSimulated));
            report.row("Thalweg, time step, s", Spread.of(thalweg.samples(), Sample::meanStep));
        }
    }

    /** Thalweg is timed afresh before each run of the peer, in case the machine's speed drifts. */
    private void compare(String name, double step) throws IOException, InterruptedException {
        int earlier = thalweg.samples().size();
        for (int n = 0; n < settings.samples(); n++) {
            thalweg.sampleFor(settings.turnSeconds());
        }
        List<Sample> ours = thalweg.samples().subList(earlier, earlier + settings.samples());
        int steps = settings.telemacWarmUpSteps() + settings.samples() * settings.telemacSampleSteps() + 1;
        String peer = "TELEMAC at " + name;
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            bend.write(scratch.folder(), step, steps);
            TelemacListing listing = new TelemacListing(step);
            telemac.run(scratch.folder(), line -> listing.read(line, System.nanoTime()));
            listing.checkEnded();
            double levelDifference = bend.levelDifference(scratch.folder().resolve(TelemacInstallation.SURFACE_FILE));
            listing.checkFlow(bend.discharge(), levelDifference);
            List<Sample> theirs =
                    listing.samples(settings.telemacWarmUpSteps(), settings.telemacSampleSteps(), settings.samples());
            report.row(peer + ", wall seconds per simulated second", Spread.of(theirs, Sample::wallPerSimulated));
            report.row(peer + ", last outflow, m3/s", listing.outflow());
            report.row(peer + ", level off ours, m RMS", levelDifference);
            report.row(peer + ", steps at a solver's limit", listing.stepsAtLimit() + " of " + steps);
            report.row("times faster than " + peer, Spread.ratio(theirs, ours, Sample::wallPerSimulated));
        } catch (BenchmarkException e) {
            report.row(peer, "failed, so there is no ratio. " + e.getMessage());
        }
    }
}
