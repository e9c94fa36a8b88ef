package org.thalweg.io.casefile;

import java.util.List;
import java.util.Optional;
import org.thalweg.io.plan.Proposal;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Measure;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.RatingFile;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;

/**
 * What sets the level at one {@code [[outflow]]}.
 *
 * @param line empty if it has a problem
 * @param sofar the setup with its physics and inflows
 */
record OutflowTable(Keys keys, String name, Optional<Line> line, Site site, RunCalendar calendar, Setup sofar) {
    private static final String RATING =
            "a file, rising pairs such as [[371.3, 35], [371.9, 100]], or a power law such as"
                    + " { coefficient = 0.1, exponent = 0.6, zero = 370.5 }";
    private static final Range SLOPE = new Range(Dimension.NONE, 1e-8, 1);

    enum ControlKind {
        FREE,
        UNIFORM,
        RADIATING
    }

    /** {@code initial} is the case's table of that name. */
    Outflow.Control control(Keys initial) {
        List<String> given = keys.chosen("level", "rating", "kind");
        // A radiating outflow has a level too, but an override may still oust it.
        boolean radiating = keys.get("kind")
                        .filter(kind -> kind.choice(ControlKind.class) == ControlKind.RADIATING)
                        .isPresent()
                && !given.contains("rating");
        if (given.stream().anyMatch(key -> keys.require(key, "").origin().overridden())) {
            keys.get("slope");
        }
        return switch (radiating ? "kind" : keys.only(given)) {
            case "level" -> new Outflow.Level(level(keys.require("level", "")));
            case "rating" -> rating(keys.require("rating", ""));
            case "kind" ->
                switch (keys.require("kind", "").choice(ControlKind.class)) {
                    case FREE -> new Outflow.Free();
                    case UNIFORM -> new Outflow.Uniform(slope());
                    case RADIATING -> radiating(initial);
                };
            default ->
                throw keys.origin()
                        .fault("nothing sets the level at " + called()
                                + ". Add level, or rating, or kind = \"uniform\".");
        };
    }

    private String called() {
        return "the outflow " + Numbers.quote(name);
    }

    private Table level(Value given) {
        site.checkLevel(given);
        Table level = calendar.series(given, Measure.LEVEL, Range.ELEVATION);
        if (given.isList()) {
            given.list(1, Integer.MAX_VALUE, "")
                    .forEach(pair -> site.checkLevel(pair.list(2, 2, "").get(1)));
        }
        double highest = RunCalendar.highest(level, calendar.end());
        line.map(site::lowestBed)
                .ifPresent(bed -> GridTable.checkDepth(given, site.grid().layers(), bed, highest));
        return level;
    }

    private double slope() {
        Optional<Value> given = keys.get("slope");
        if (given.isPresent()) {
            return given.get().number(SLOPE);
        }
        double tilt = StrictMath.hypot(sofar.physics().slopeX(), sofar.physics().slopeY());
        double fall = tilt > 0
                ? tilt
                : sofar.inflows().stream()
                        .findFirst()
                        .map(Inflow::line)
                        .flatMap(inflow ->
                                line.map(outflow -> Proposal.bedSlope(site.grid(), site.bed(), inflow, outflow)))
                        .orElse(0.0);
        if (!SLOPE.holds(fall)) {
            throw keys.require("kind", "")
                    .fault("uniform flow at " + called()
                            + " needs a slope, and the bed shows none. Add the reach's fall over its length as slope.");
        }
        double slope = Numbers.round(fall, 3);
        site.findings()
                .note("Uniform flow at " + called() + " takes the reach's slope, " + Numbers.show(slope)
                        + ". outflow.slope gives another.");
        return slope;
    }

    private Outflow.Control radiating(Keys initial) {
        Optional<Table> level = keys.get("level").map(this::level);
        double rest = keys.get("rest")
                .or(() -> initial.get("level").filter(value -> level.isEmpty() && !value.isFile()))
                .map(value -> level(value).at(0))
                .or(() -> level.map(record -> record.at(0)))
                .orElseThrow(() -> keys.origin()
                        .fault(called() + " has no still level to radiate about. Add its elevation as level."));
        return new Outflow.Radiating(
                level.orElse(Table.constant(rest)),
                rest,
                keys.number("period", Range.INTERVAL, 0),
                keys.number("clamp", Range.INTERVAL, Double.POSITIVE_INFINITY));
    }

    private Outflow.Control rating(Value value) {
        if (!value.isList() && !value.isFile()) {
            throw value.isNot(RATING);
        }
        if (!value.isList() && value.options().get("file").isEmpty()) {
            Keys law = value.options();
            return new Outflow.PowerLaw(
                    law.require("coefficient", "0.1").number(new Range(Dimension.NONE, 1e-9, 1e4)),
                    law.require("exponent", "0.6").number(new Range(Dimension.NONE, 0.05, 1)),
                    level(law.require("zero", "370.5")).at(0));
        }
        Table curve = value.isList() ? pairs(value) : file(Source.of(value));
        line.map(site::lowestBed).ifPresent(bed -> {
            if (curve.greatest() <= bed) {
                throw value.fault("the rating of " + called() + " ends at " + Dimension.LENGTH.show(curve.greatest())
                        + ", below its bed at " + Dimension.LENGTH.show(Numbers.round(bed, 7))
                        + ". Give elevations, or the datum that its levels count from.");
            }
            GridTable.checkDepth(value, site.grid().layers(), bed, curve.y()[0]);
        });
        double peak = sofar.inflows().stream()
                .mapToDouble(inflow -> RunCalendar.highest(inflow.discharge(), calendar.end()))
                .sum();
        double last = curve.x()[curve.x().length - 1];
        if (peak > last) {
            site.findings()
                    .note("The inflow peaks at " + Dimension.DISCHARGE.show(peak) + ", and the rating of " + called()
                            + " ends at " + Dimension.DISCHARGE.show(last) + ". Beyond that its last slope goes on.");
        }
        return new Outflow.Rating(curve);
    }

    private Table file(Source source) {
        RatingFile rating =
                source.read(path -> RatingFile.read(path, site.terrain().customary(), source));
        source.report(site.findings(), rating.reading());
        return rating.level();
    }

    private Table pairs(Value value) {
        Table given = value.pairs(Range.ELEVATION, Range.DISCHARGE, RATING);
        for (int n = 1; n < given.y().length; n++) {
            if (given.y()[n] <= given.y()[n - 1]) {
                throw value.isNot(RATING);
            }
        }
        return new Table(given.y(), given.x());
    }
}
