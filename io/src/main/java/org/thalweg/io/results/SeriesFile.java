package org.thalweg.io.results;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.ObstacleOutline;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Culvert;
import org.thalweg.solver.setup.Deck;
import org.thalweg.solver.setup.Gate;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Section;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Structures;
import org.thalweg.solver.setup.WaterSource;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.nc2.Variable;

/**
 * {@code series.nc}: the gauges and the volume ledger. NetCDF-3 has no empty dimensions, so a case without probes,
 * sections, boundaries, sources or structures has none of their variables.
 */
final class SeriesFile {
    private static final String DISCHARGE = "water_volume_transport_in_river_channel";

    private record SeriesVariable(Variable variable, Function<Readings, double[]> values) {}

    private final Header header;
    private final List<SeriesVariable> columns = new ArrayList<>();
    private @Nullable Dataset dataset;

    /** Lays the file out. {@link #create} or {@link #reopen} then opens it. */
    SeriesFile(Case study) {
        Setup setup = study.setup();
        header = new Header(study);
        if (!setup.probes().isEmpty()) {
            probes(setup.probes());
        }
        if (setup.probes().stream().anyMatch(Probe::hasPoint)) {
            points(setup);
        }
        header.dimension("line_end", 2);
        discharges(
                "section",
                setup.sections().stream().map(Section::name).toList(),
                setup.sections().stream().map(Section::line).toList(),
                "discharge to the right of the section, looking from its start to its end",
                Readings::sectionDischarge);
        Stream<String> inflows = setup.inflows().stream().map(Inflow::name);
        Stream<Line> inflowLines = setup.inflows().stream().map(Inflow::line);
        discharges(
                "boundary",
                Stream.concat(inflows, setup.outflows().stream().map(Outflow::name))
                        .toList(),
                Stream.concat(inflowLines, setup.outflows().stream().map(Outflow::line))
                        .toList(),
                "discharge into the domain",
                Readings::boundaryDischarge);
        if (!setup.sources().isEmpty()) {
            sources(setup.sources());
        }
        if (!setup.bodies().isEmpty()) {
            loads(setup.bodies());
        }
        structures(setup.structures());
        ledger("volume", "m3", "volume of water in the domain", Readings::volume);
        ledger("volume_in", "m3", "volume that has entered since time zero", Readings::volumeIn);
        ledger("volume_out", "m3", "volume that has left since time zero", Readings::volumeOut);
        ledger("volume_error", "1", "relative imbalance of the volume ledger", Readings::volumeError);
        Sediment sediment = setup.sediment();
        if (sediment != null) {
            sediment(sediment);
            if (!setup.bodies().isEmpty()) {
                scour(study.outlines());
            }
        }
    }

    SeriesFile create(Path path) {
        dataset = Dataset.create(path, header, new ClassicStore());
        return this;
    }

    SeriesFile reopen(Path path, double[] kept) {
        dataset = Dataset.reopen(path, header, new ClassicStore(), kept);
        return this;
    }

    Header header() {
        return header;
    }

    Dataset dataset() {
        return Objects.requireNonNull(dataset);
    }

    private void probes(List<Probe> probes) {
        // CF allows one kind of feature to a file, and the probes alone are at points.
        header.global("featureType", "timeSeries");
        Header.annotate(names("probe", probes.stream().map(Probe::name).toList()), "cf_role", "timeseries_id");
        positions("probe", "probe", probes.stream().map(Probe::at).toList());
        probe(Description.doubles("probe_level", "m", "water level", Description.LEVEL), Readings::probeLevel);
        probe(
                Description.doubles("probe_u", "m s-1", "x-component of depth-mean velocity", Description.UBAR),
                Readings::probeU);
        probe(
                Description.doubles("probe_v", "m s-1", "y-component of depth-mean velocity", Description.VBAR),
                Readings::probeV);
    }

    private void points(Setup setup) {
        constant(
                Description.doubles("probe_z", "m", "elevation of the probe's point", ""),
                "probe",
                setup.probes().stream()
                        .mapToDouble(probe -> probe.hasPoint() ? probe.elevation(setup) : Header.DOUBLE_FILL));
        List<Quantity> quantities = List.of(Quantity.U, Quantity.V, Quantity.W, Quantity.P);
        for (Quantity quantity : quantities) {
            Description field = Description.of(quantity);
            probe(
                    Description.doubles(
                            "probe_point_" + field.name(), field.units(), field.longName(), field.standardName()),
                    readings -> every(readings.probePoints(), quantities.size(), quantities.indexOf(quantity)));
        }
    }

    private void probe(Description what, Function<Readings, double[]> values) {
        Variable variable = header.data(what, "time probe");
        Header.annotate(variable, "coordinates", "probe_x probe_y probe_name");
        header.place(variable);
        columns.add(new SeriesVariable(variable, values));
    }

    private void discharges(
            String kind, List<String> names, List<Line> lines, String longName, Function<Readings, double[]> values) {
        if (!names.isEmpty()) {
            names(kind, names);
            positions(
                    kind,
                    kind + " line_end",
                    lines.stream()
                            .flatMap(line -> Stream.of(line.from(), line.to()))
                            .toList());
            Variable variable = header.data(
                    Description.doubles(kind + "_discharge", "m3 s-1", longName, DISCHARGE), "time " + kind);
            Header.annotate(variable, "coordinates", kind + "_name");
            columns.add(new SeriesVariable(variable, values));
        }
    }

    private void sources(List<WaterSource> sources) {
        names("source", sources.stream().map(WaterSource::name).toList());
        positions("source", "source", sources.stream().map(WaterSource::centre).toList());
        Variable variable = header.data(
                Description.doubles("source_discharge", "m3 s-1", "discharge that the source adds", DISCHARGE),
                "time source");
        Header.annotate(variable, "coordinates", "source_name");
        columns.add(new SeriesVariable(variable, Readings::sourceDischarge));
    }

    private void loads(List<Body> bodies) {
        names("obstacle", bodies.stream().map(Body::name).toList());
        positions("obstacle", "obstacle", bodies.stream().map(Body::centre).toList());
        List<Description> parts = List.of(
                Description.doubles("obstacle_force_x", "N", "x-component of the force on the obstacle", ""),
                Description.doubles("obstacle_force_y", "N", "y-component of the force on the obstacle", ""),
                Description.doubles(
                        "obstacle_moment_x", "N m", "moment about the x-axis through its centre at the bed", ""),
                Description.doubles(
                        "obstacle_moment_y", "N m", "moment about the y-axis through its centre at the bed", ""),
                Description.doubles("obstacle_moment_z", "N m", "moment about the vertical through its centre", ""));
        loads("obstacle", parts, Readings::loads);
    }

    private void loads(String kind, List<Description> parts, Function<Readings, double[]> values) {
        for (Description part : parts) {
            Variable variable = header.data(part, "time " + kind);
            Header.annotate(variable, "coordinates", kind + "_name");
            columns.add(new SeriesVariable(
                    variable, readings -> every(values.apply(readings), parts.size(), parts.indexOf(part))));
        }
    }

    private void structures(Structures all) {
        discharges(
                "culvert",
                all.culverts().stream().map(Culvert::name).toList(),
                all.culverts().stream().map(Culvert::line).toList(),
                "discharge from the inlet to the outlet",
                readings -> readings.structures().culvertDischarge());
        discharges(
                "gate",
                all.gates().stream().map(Gate::name).toList(),
                all.gates().stream().map(Gate::line).toList(),
                "discharge to the right of the gate, looking from its start to its end",
                readings -> readings.structures().gateDischarge());
        if (!all.decks().isEmpty()) {
            decks(all.decks());
        }
    }

    private void decks(List<Deck> decks) {
        names("deck", decks.stream().map(Deck::name).toList());
        rings("deck", decks.stream().map(Deck::outline).toList());
        constant(
                Description.doubles("deck_soffit", "m", "elevation of the deck's underside", ""),
                "deck",
                decks.stream().mapToDouble(Deck::soffit));
        constant(
                Description.doubles("deck_top", "m", "elevation of the deck's top", ""),
                "deck",
                decks.stream().mapToDouble(Deck::top));
        List<String> axes = List.of("x", "y", "z");
        loads(
                "deck",
                Stream.concat(
                                axes.stream()
                                        .map(axis -> Description.doubles(
                                                "deck_force_" + axis,
                                                "N",
                                                axis + "-component of the force on the deck",
                                                "")),
                                axes.stream()
                                        .map(axis -> Description.doubles(
                                                "deck_moment_" + axis,
                                                "N m",
                                                "moment about the " + axis + "-axis through its middle",
                                                "")))
                        .toList(),
                readings -> readings.structures().deckLoads());
    }

    private void sediment(Sediment sediment) {
        ledger("bed_time", "s", "time for which the bed has moved", readings -> sediment.bedTime(readings.time()));
        mass("in", "that has entered since time zero", SedimentReadings::in);
        mass("out", "that has left since time zero", SedimentReadings::out);
        mass("deposited", "that lies above the first bed", SedimentReadings::deposited);
        mass("eroded", "that is missing under the first bed", SedimentReadings::eroded);
        mass("suspended", "that has gone into suspension and not come out", SedimentReadings::suspended);
        ledger(
                "sediment_error",
                "1",
                "relative imbalance of the sediment ledger",
                readings -> readings.sediment().error());
    }

    private void mass(String name, String which, ToDoubleFunction<SedimentReadings> value) {
        ledger(
                "sediment_" + name,
                "kg",
                "mass of sediment " + which,
                readings -> value.applyAsDouble(readings.sediment()));
    }

    /** With the outlines, from which the report finds the piers' widths. */
    private void scour(List<ObstacleOutline> outlines) {
        loads(
                "obstacle",
                List.of(Description.doubles("scour", "m", "greatest fall of the bed beside the obstacle", "")),
                readings -> readings.sediment().scour());
        if (outlines.isEmpty()) {
            return;
        }
        header.dimension("outline", outlines.size());
        rings("outline", outlines.stream().map(ObstacleOutline::corners).toList());
        constant(
                Description.doubles("outline_obstacle", "1", "number of the outline's obstacle, from zero", ""),
                "outline",
                outlines.stream().mapToDouble(ObstacleOutline::body));
        constant(
                Description.doubles("outline_top", "m", "elevation of the top, unless it is solid", ""),
                "outline",
                outlines.stream().mapToDouble(it -> Double.isNaN(it.top()) ? Header.DOUBLE_FILL : it.top()));
    }

    /** An outline ends with its first corner, as often as it takes to fill its row. */
    private void rings(String kind, List<List<Point>> outlines) {
        int corners = 1 + outlines.stream().mapToInt(List::size).max().orElseThrow();
        header.dimension(kind + "_corner", corners);
        positions(
                kind,
                kind + " " + kind + "_corner",
                outlines.stream()
                        .flatMap(outline ->
                                IntStream.range(0, corners).mapToObj(n -> outline.get(n < outline.size() ? n : 0)))
                        .toList());
    }

    private void constant(Description what, String dimension, DoubleStream values) {
        Variable variable = header.data(what, dimension);
        header.constant(variable, Array.factory(double.class, variable.getShape(), values.toArray()));
    }

    private void positions(String kind, String dimensions, List<Point> points) {
        header.positions(
                kind + "_x",
                "x",
                dimensions,
                points.stream().mapToDouble(Point::x).toArray());
        header.positions(
                kind + "_y",
                "y",
                dimensions,
                points.stream().mapToDouble(Point::y).toArray());
    }

    /** One of the values that each member has in turn. */
    private static double[] every(double[] values, int each, int which) {
        return IntStream.range(0, values.length / each)
                .mapToDouble(n -> values[each * n + which])
                .toArray();
    }

    private void ledger(String name, String units, String longName, ToDoubleFunction<Readings> value) {
        Variable variable = header.data(Description.doubles(name, units, longName, ""), "time");
        columns.add(new SeriesVariable(variable, readings -> new double[] {value.applyAsDouble(readings)}));
    }

    /** A dimension, and its members' names as rows of UTF-8 padded with zeros. */
    private Variable names(String kind, List<String> names) {
        List<byte[]> encoded = names.stream()
                .map(name -> name.getBytes(StandardCharsets.UTF_8))
                .toList();
        int width = 1 + encoded.stream().mapToInt(bytes -> bytes.length).max().orElse(0);
        char[] rows = new char[names.size() * width];
        for (int row = 0; row < names.size(); row++) {
            String bytes = new String(encoded.get(row), StandardCharsets.ISO_8859_1);
            bytes.getChars(0, bytes.length(), rows, row * width);
        }
        header.dimension(kind, names.size());
        header.dimension(kind + "_name_length", width);
        Variable variable = header.variable(kind + "_name", DataType.CHAR, kind + " " + kind + "_name_length");
        Header.annotate(variable, "long_name", "name of the " + kind, "_Encoding", "utf-8");
        header.constant(variable, Array.factory(char.class, variable.getShape(), rows));
        return variable;
    }

    /** Readings can come many times a second, too often to wait for the disk each time. */
    void append(Readings readings) {
        Dataset dataset = dataset();
        dataset.begin(readings.time());
        for (SeriesVariable column : columns) {
            dataset.write(column.variable(), column.values().apply(readings));
        }
        dataset.commit(false);
    }
}
