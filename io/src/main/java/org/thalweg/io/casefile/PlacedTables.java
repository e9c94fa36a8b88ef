package org.thalweg.io.casefile;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Measure;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Table;

/** The repeated tables, whose entries have a name and a place: inflows, outflows, probes and sections. */
record PlacedTables(Document document, Site site, RunCalendar calendar, Findings findings) {

    /** Stands in for what has a problem, so that its line can still be drawn. */
    private static final Table UNKNOWN = Table.constant(0);

    void addTo(SetupBuilder setup) {
        // The results list inflows and outflows together, so they share their names.
        Set<String> boundaries = new HashSet<>();
        each("inflow", boundaries, (keys, name) -> {
            Optional<Line> line = line(keys, name);
            Table discharge = findings.attempt(
                            () -> calendar.series(keys.require("discharge", "250"), Measure.DISCHARGE, Range.DISCHARGE))
                    .orElse(UNKNOWN);
            Inlet inlet = inlet(keys);
            line.ifPresent(place -> setup.add(new Inflow(name, place, discharge, inlet)));
        });
        each("outflow", boundaries, (keys, name) -> {
            Optional<Line> line = line(keys, name);
            Outflow.Control control = findings.attempt(
                            () -> new OutflowTable(keys, name, line, site, calendar, setup.build())
                                    .control(document.table("initial")))
                    .orElse(new Outflow.Level(UNKNOWN));
            line.ifPresent(place -> setup.add(new Outflow(name, place, control)));
        });
        each(
                "probe",
                new HashSet<>(),
                (keys, name) ->
                        setup.add(new Probe(name, site.point(keys.require("at", "[x, y]"), name, keys.table()))));
        each(
                "section",
                new HashSet<>(),
                (keys, name) -> line(keys, name).ifPresent(line -> setup.add(new Section(name, line))));
    }

    private void each(String table, Set<String> taken, BiConsumer<Keys, String> reader) {
        List<Keys> entries = document.entries(table);
        for (int n = 0; n < entries.size(); n++) {
            Keys keys = entries.get(n);
            int index = n;
            findings.check(() -> {
                String name = Document.nameOf(keys, index);
                if (name.isBlank() || !taken.add(name)) {
                    throw keys.get("name")
                            .map(Value::origin)
                            .orElse(keys.origin())
                            .fault("the name " + Numbers.quote(name) + (name.isBlank() ? " is empty" : " is used twice")
                                    + ". Give this " + table + " a name of its own.");
                }
                reader.accept(keys, name);
            });
        }
    }

    private Optional<Line> line(Keys keys, String name) {
        return findings.attempt(() -> site.line(keys.require("line", "[[x1, y1], [x2, y2]]"), name, keys.table()));
    }

    private Inlet inlet(Keys keys) {
        Inlet usual = Inlet.DEFAULT;
        Inlet.Eddies eddies = keys.choice("eddies", usual.eddies());
        boolean fromDownstream = eddies == Inlet.Eddies.RECYCLED || eddies == Inlet.Eddies.APPROACH;
        findings.check(() -> keys.only(Stream.of("opening", "depth")
                .filter(key -> keys.get(key).isPresent())
                .toList()));
        Range share = new Range(Dimension.NONE, 0, 1);
        return new Inlet(
                        keys.number("relaxation", new Range(Dimension.TIME, 0, 1e9), usual.relaxation()),
                        eddies,
                        fromDownstream ? keys.require("distance", "50").number(Spacing.SIZE) : usual.distance(),
                        keys.number("opening", Spacing.SIZE, usual.opening()),
                        keys.get("profile")
                                .map(value -> {
                                    String form =
                                            "speeds, not all zero, at rising shares of the depth, as [[0, 0], [0.2, 0.8], [1, 1]]";
                                    Table profile = value.pairs(share, new Range(Dimension.NONE, 0, 1e6), form);
                                    if (profile.greatest() == 0) {
                                        throw value.isNot(form);
                                    }
                                    return profile;
                                })
                                .orElse(null),
                        keys.value(
                                "concentration",
                                value -> calendar.series(value, Measure.OTHER, ForceTables.CONCENTRATION),
                                usual.concentration()))
                .withDepth(keys.number("depth", Spacing.SIZE, usual.depth()));
    }
}
