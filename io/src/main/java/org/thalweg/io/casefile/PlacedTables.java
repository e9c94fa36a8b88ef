package org.thalweg.io.casefile;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.SeriesFile;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Table;

/**
 * The repeated tables, whose entries have a name and a place: inflows, outflows, probes and sections.
 *
 * @param end the run's last second
 */
record PlacedTables(Document document, Site site, double end, List<String> notes) {
    private static final Range DISCHARGE = new Range(Dimension.DISCHARGE, 0, 1e8);

    void addTo(SetupBuilder setup) {
        // The results list inflows and outflows together, so they share their names.
        Set<String> boundaries = new HashSet<>();
        each(
                "inflow",
                boundaries,
                (keys, name) -> setup.add(
                        new Inflow(name, line(keys, name), series(keys.require("discharge", "250"), DISCHARGE))));
        each("outflow", boundaries, (keys, name) -> setup.add(outflow(keys, name)));
        each(
                "probe",
                new HashSet<>(),
                (keys, name) ->
                        setup.add(new Probe(name, site.point(keys.require("at", "[x, y]"), called(keys, name)))));
        each("section", new HashSet<>(), (keys, name) -> setup.add(new Section(name, line(keys, name))));
    }

    private void each(String table, Set<String> taken, BiConsumer<Keys, String> reader) {
        List<Keys> entries = document.entries(table);
        for (int n = 0; n < entries.size(); n++) {
            Keys keys = entries.get(n);
            String name = Document.nameOf(keys, n);
            if (name.isBlank() || !taken.add(name)) {
                throw keys.get("name")
                        .map(Value::origin)
                        .orElse(keys.origin())
                        .fault("the name " + Numbers.quote(name) + (name.isBlank() ? " is empty" : " is used twice")
                                + ". Give this " + table + " a name of its own.");
            }
            reader.accept(keys, name);
        }
    }

    private static String called(Keys keys, String name) {
        return "the " + keys.table() + " " + Numbers.quote(name);
    }

    private Line line(Keys keys, String name) {
        return site.line(keys.require("line", "[[x1, y1], [x2, y2]]"), called(keys, name));
    }

    private Outflow outflow(Keys keys, String name) {
        Line line = line(keys, name);
        Value given = keys.require("level", "102.5");
        Table level = series(given, Range.ELEVATION);
        double highest = Arrays.stream(level.y()).max().orElseThrow();
        double bed = site.lowestBed(line);
        GridTable.checkDepth(given, site.grid().layers(), bed, highest);
        if (highest <= bed) {
            notes.add("The level of " + called(keys, name) + ", " + Dimension.LENGTH.show(highest)
                    + ", is below its bed, which is at " + Dimension.LENGTH.show(bed)
                    + " or higher. A level is an elevation, not a depth.");
        }
        return new Outflow(name, line, new Outflow.Level(level));
    }

    /** A number, or a file of it against time. */
    private Table series(Value value, Range range) {
        if (!value.isFile()) {
            return Table.constant(value.number(range));
        }
        Table table = value.file(path -> SeriesFile.read(path, range.dimension(), range.least(), range.most()));
        double first = table.x()[0];
        double last = table.x()[table.x().length - 1];
        if (first > 0 || last < end) {
            notes.add(Numbers.quote(value.text()) + " covers " + Numbers.show(first) + " to "
                    + Dimension.TIME.show(last) + " of a run of " + Dimension.TIME.show(end)
                    + ". Its first and last values hold outside that time.");
        }
        return table;
    }
}
