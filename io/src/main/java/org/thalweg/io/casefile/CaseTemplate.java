package org.thalweg.io.casefile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.thalweg.io.InputException;
import org.thalweg.io.plan.Proposal;
import org.thalweg.io.terrain.RasterExtent;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/** Writes the text of a first case for a terrain. Internal. */
public final class CaseTemplate {
    private static final double LOOK_COLUMNS = 1e6;
    private static final double MOST_COLUMNS = 4e6;
    private static final int CELLS_ACROSS = 20;
    private static final int LAYERS = 8;
    private static final Range DISCHARGE = new Range(Dimension.DISCHARGE, 1e-6, 1e6);
    private static final String TEXT = """
            # The grid, the roughness, the lines and the outflow below are guesses from the terrain's shape.
            # Compare the lines with setup.svg, which `thalweg check` draws anew.
            format = %d
            title = %s

            [terrain]
            %s

            [grid]
            dx = %s # m; the channel is about %s m wide
            dz = %s # m; or depth_averaged = true, for a first answer in seconds
            # extent = %s # two corners, to compute only a part

            [bed]
            manning = %s # or ks; a number, a raster, or a file of zones

            # [sediment] # lets the bed move
            # d50 = "0.5 mm" # the grains' median size
            # thickness = 2 # m that can erode; a number, a raster, or a file of zones. 0 is a fixed bed
            # acceleration = 10 # seconds of the bed's change in each second of flow

            [[inflow]]
            name = "upstream"
            line = %s # swap the two lines if the river runs the other way
            discharge = %s # %sm3/s; or "5000 cfs", or a file of it against time

            [[outflow]]
            name = "downstream"
            line = %s
            kind = "uniform" # the level of uniform flow. A measured one is better: level = ..., or rating = "file.csv"
            slope = %s # the bed's, over the whole reach; delete it with kind

            [[probe]]
            name = "middle"
            at = %s

            [[section]]
            name = "middle"
            line = %s

            [time]
            end = %s # s; water takes about %s s to pass through the reach
            """;

    /** The averages begin half way, when the water of the start has left. */
    private static final double PASSAGES = 2;

    private final double unit;
    private final int decimals;

    private CaseTemplate(double unit, double size) {
        this.unit = unit;
        decimals = (int) Math.max(0, Math.ceil(-Math.log10(size / unit / 4)));
    }

    /**
     * Proposes a case.
     *
     * @param tiles the terrain's files, or their folder
     * @param file where it will be saved
     * @param discharge a number, with or without a unit; empty to guess one
     * @param settings each terrain.KEY=VALUE
     */
    public static String propose(List<Path> tiles, Path file, String discharge, List<String> settings) {
        Path terrainFile = tiles.get(0);
        for (String setting : settings) {
            if (!setting.startsWith("terrain.") || setting.startsWith("terrain.file")) {
                throw new InputException(
                        "--set " + setting
                                + ": init takes only keys that say how to read the terrain, such as terrain.z_unit=ft. Edit the rest in the case.");
            }
        }
        Findings findings = new Findings();
        try {
            Document document = new Document(
                    file,
                    "terrain.file = "
                            + listed(tiles, tile -> tile.toAbsolutePath().toString()),
                    settings,
                    findings);
            if (!findings.problems().isEmpty()) {
                throw new InputException(findings.problems().get(0));
            }
            double flow = discharge.isEmpty()
                    ? Double.NaN
                    : new Value("--discharge", discharge, new Origin(file, 0, "")).number(DISCHARGE);
            return propose(Terrain.read(document.table("terrain"), findings), tiles, file, flow);
        } catch (InputException e) {
            // There is no case yet, whose lines a message could point at.
            throw new InputException(String.valueOf(e.getMessage())
                    .replace(file + ":1: terrain.file: ", "")
                    .replace(file + ":1", terrainFile.toString())
                    .replace(file + ": ", "")
                    .replaceAll(
                            "(\\w+) = (\"[^\"]*\"|\\[[^]]*]|\\S+)(?= or | under \\[terrain])", "--set 'terrain.$1=$2'")
                    .replace(" under [terrain]", ""));
        }
    }

    private static String propose(Terrain terrain, List<Path> tiles, Path file, double flow) {
        Path terrainFile = tiles.get(0);
        Keys keys = terrain.source().keys();
        RasterExtent frame = terrain.survey().frame();
        double unit = terrain.crs().metresPerUnit();
        Line box = Line.of(frame.west() * unit, frame.south() * unit, frame.east() * unit, frame.north() * unit);
        double width = box.to().x() - box.from().x();
        double height = box.to().y() - box.from().y();
        double size = Math.max(Math.min(frame.dx(), frame.dy()) * unit, Math.sqrt(width * height / LOOK_COLUMNS));
        Grid grid = new Grid(
                Axis.uniform(box.from().x(), size, (int) Math.max(1, Math.round(width / size)), false),
                Axis.uniform(box.from().y(), size, (int) Math.max(1, Math.round(height / size)), false),
                Layers.single());
        Proposal river = Proposal.on(grid, terrain.bed(grid, terrain.under(grid, new Findings())), flow)
                .orElseThrow(
                        () -> new InputException(
                                terrainFile,
                                "no channel can be made out in so few pixels. Start from an example instead: thalweg init --example river-bend"));
        double dx = Numbers.round(Math.max(river.width() / CELLS_ACROSS, Math.sqrt(width * height / MOST_COLUMNS)), 1);
        double passage = river.length() / river.speed();
        List<String> lines = new ArrayList<>(List.of("file = " + listed(tiles, tile -> TomlText.relative(tile, file))));
        for (String key : Schema.KEYS.getOrDefault("terrain", List.of())) {
            Optional<Value> given = keys.get(key).filter(value -> value.origin().overridden());
            given.ifPresent(value -> lines.add(key + " = " + TomlText.of(value, Value::text)));
        }
        CaseTemplate starter = new CaseTemplate(unit, dx);
        return String.format(
                Locale.ROOT,
                TEXT,
                Document.FORMAT,
                TomlText.quoted(String.valueOf(terrainFile.getFileName()).replaceFirst("\\.[^.]*$", "")),
                String.join("\n", lines),
                Numbers.show(dx),
                rough(river.width()),
                Numbers.show(Numbers.round(river.depth() / LAYERS, 1)),
                starter.show(box),
                Numbers.show(Proposal.MANNING),
                starter.show(river.inflow()),
                flow > 0 ? Numbers.show(flow) : rough(river.discharge()),
                flow > 0 ? "" : "a guess: put in yours, in ",
                starter.show(river.outflow()),
                rough(river.slope()),
                starter.show(river.probe()),
                starter.show(river.section()),
                Numbers.show(Numbers.round(PASSAGES * passage, 2)),
                rough(passage));
    }

    private static String listed(List<Path> tiles, Function<Path, String> name) {
        String names = tiles.stream().map(name).map(TomlText::quoted).collect(Collectors.joining(", "));
        return tiles.size() == 1 ? names : "[" + names + "]";
    }

    private static String rough(double value) {
        return Numbers.show(Numbers.round(value, 2));
    }

    private String show(Point point) {
        return String.format(
                Locale.ROOT, "[%." + decimals + "f, %." + decimals + "f]", point.x() / unit, point.y() / unit);
    }

    private String show(Line line) {
        return "[" + show(line.from()) + ", " + show(line.to()) + "]";
    }
}
