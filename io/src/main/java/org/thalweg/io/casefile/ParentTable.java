package org.thalweg.io.casefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.thalweg.io.results.MovedBed;
import org.thalweg.io.results.ParentRun;
import org.thalweg.io.results.WarmStart;
import org.thalweg.io.results.WindowEdge;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.ParentFlow;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

/** The {@code [parent]} table, which makes the case a window of a finished run. */
final class ParentTable {
    /** What a window is driven by. */
    enum Driver {
        AUTO,
        MEAN,
        MAPS
    }

    /** The share of the discharge by which that across the sides may fail to balance, and by which it may change from map to map. */
    private static final double IMBALANCE = 0.05;

    private static final double JUMP = 0.25;

    private final Site site;
    private final Value results;
    private final ParentRun run;
    private final Line window;
    private final boolean isChanging;

    /** The map at which the window starts. */
    private final int first;

    ParentTable(Keys keys, Site site) {
        this.site = site;
        results = keys.require("results", "\"../river/results\"");
        run = results.within(() -> new ParentRun(results.path()));
        window = ParentRun.box(site.grid());
        checkPlace();
        results.within(() -> MovedBed.under(site.grid(), run.folder))
                .ifPresent(moved -> site.findings()
                        .warn(moved
                                + " Run the parent with sediment.acceleration = 0, or make a terrain of its bed plus"
                                + " its bed_change."));
        Driver driver = keys.choice("flow", Driver.AUTO);
        isChanging = driver == Driver.AUTO ? results.within(() -> run.isChanging(window)) : driver == Driver.MAPS;
        double from = isChanging ? keys.number("from", new Range(Dimension.TIME, 0, run.end()), 0) : 0;
        first = (int) Arrays.stream(run.times).filter(time -> time <= from).count() - 1;
        if (run.times[first] != from) {
            site.findings()
                    .note("The window starts at " + Dimension.TIME.show(run.times[first])
                            + " of its parent, which has no map at parent.from.");
        }
    }

    private void checkPlace() {
        Line box = run.box();
        double slack = 0.5 * Math.max(site.grid().x().width(0), site.grid().y().width(0)) + 1e-6;
        if (window.from().x() < box.from().x() - slack
                || window.from().y() < box.from().y() - slack
                || window.to().x() > box.to().x() + slack
                || window.to().y() > box.to().y() + slack) {
            throw results.fault("the grid (" + site.extent() + ") reaches beyond its parent's, which lies between "
                    + site.show(box.from()) + " and " + site.show(box.to()) + ". Give a grid.extent within that.");
        }
        if (site.grid().x().periodic() || site.grid().y().periodic()) {
            throw results.fault("a window takes its flow from its parent on all sides. Remove grid.periodic.");
        }
        run.boundaryWithin(window).ifPresent(name -> {
            throw results.fault("the parent's boundary " + Numbers.quote(name) + " lies inside the window ("
                    + site.extent() + "), and there is no flow behind it. Choose an extent that leaves it out.");
        });
    }

    /** The water of time zero. */
    Start.Water water() {
        Survey survey = Objects.requireNonNullElseGet(site.survey(), () -> Survey.of(site.grid(), site.bed()));
        return results.within(() -> isChanging
                        ? WarmStart.read(run.folder, first, site.grid(), survey, site.crs(), false)
                        : WarmStart.read(run.steadyFile(), site.grid(), survey, site.crs()))
                .water();
    }

    /** Adds the sides where the parent has water and no wall. */
    void addSides(SetupBuilder setup, double end) {
        Setup sofar = setup.build();
        Set<String> periodic = results.within(() -> StoredCase.of(run).periodic());
        List<WindowEdge> edges = WindowEdge.of(site.grid());
        List<Outflow.Nested> all =
                results.within(() -> isChanging ? run.changing(site.grid(), first) : run.steady(site.grid()));
        List<Outflow.Nested> open = new ArrayList<>();
        for (int n = 0; n < edges.size(); n++) {
            WindowEdge edge = edges.get(n);
            if (edge.isWet(all.get(n), sofar.bed())
                    && (periodic.contains(edge.runsNorth() ? "x" : "y") || !run.endsAt(edge))) {
                open.add(all.get(n));
                setup.add(new Outflow(edge.name(), edge.line(), all.get(n)));
            }
        }
        if (open.isEmpty()) {
            throw results.fault("the parent has no water on any side of the window (" + site.extent()
                    + "). Choose an extent that crosses its flow.");
        }
        site.findings()
                .note("The window follows " + (isChanging ? "the maps of " : "the mean flow of ")
                        + run.folder.normalize() + ".");
        if (isChanging) {
            doubtMaps(open, end);
        } else if (!sofar.hasSupply()
                && sofar.inflows().isEmpty()
                && sofar.outflows().isEmpty()) {
            doubtBalance(open);
        }
    }

    private static double total(List<Outflow.Nested> sides, int record, ToDoubleFunction<ParentFlow> discharge) {
        return sides.stream()
                .mapToDouble(side -> discharge.applyAsDouble(side.flows().get(record)))
                .sum();
    }

    private void doubtBalance(List<Outflow.Nested> sides) {
        double entering = total(sides, 0, ParentFlow::entering);
        double leaving = total(sides, 0, ParentFlow::leaving);
        if (Math.abs(entering - leaving) > IMBALANCE * Math.max(entering, leaving)) {
            site.findings()
                    .warn(
                            "The parent's mean flow brings " + discharge(entering) + " into the window and takes "
                                    + discharge(leaving)
                                    + " out, so the window's discharge is in doubt. If the parent was not steady, set parent.flow to \"maps\". Otherwise its cells are too coarse for this channel.");
        }
    }

    private static String discharge(double value) {
        return Dimension.DISCHARGE.show(Numbers.round(value, 3));
    }

    private void doubtMaps(List<Outflow.Nested> sides, double end) {
        double left = run.end() - run.times[first];
        if (end > left * (1 + 1e-9)) {
            site.findings()
                    .warn(
                            "The parent ends after " + Dimension.TIME.show(left) + " of the window's "
                                    + Dimension.TIME.show(end)
                                    + ", and its last flow is held from then on. Shorten time.end, or run the parent for longer.");
        }
        double[] entering = IntStream.range(0, run.times.length - first)
                .mapToDouble(record -> total(sides, record, ParentFlow::entering))
                .toArray();
        double most = Arrays.stream(entering).max().orElseThrow();
        IntStream.range(1, entering.length)
                .filter(n -> run.times[first + n - 1] - run.times[first] < end
                        && Math.abs(entering[n] - entering[n - 1]) > JUMP * most)
                .findFirst()
                .ifPresent(
                        n -> site.findings()
                                .warn(
                                        "The discharge into the window goes from " + discharge(entering[n - 1]) + " to "
                                                + discharge(entering[n])
                                                + " between two of the parent's maps, at "
                                                + Dimension.TIME.show(run.times[first + n])
                                                + ", and what happens between them is lost. Run the parent with a shorter output.maps_every."));
    }
}
