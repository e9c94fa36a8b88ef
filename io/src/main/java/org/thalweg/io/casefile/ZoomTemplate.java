package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.thalweg.io.InputException;
import org.thalweg.io.results.ParentRun;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Physics;

/** Writes the text of the case for a window of a finished run. Internal. */
public final class ZoomTemplate {
    /** The layers in the mean depth that eddies need, and a layer's greatest height over its width. */
    private static final double LAYERS = 12;

    private static final double FLATNESS = 0.5;

    /** In the times that the water takes to pass the window: until the eddies have filled it, and until the end. */
    private static final double FILLING = 1.5;

    private static final double PASSAGES = 4;

    /** The keys that a window does not inherit: it is a large-eddy simulation, and is not periodic. */
    private static final Set<String> LEFT_OUT = Set.of(
            "physics.turbulence", "physics.k_epsilon", "physics.filter_time", "physics.head", "physics.discharge");

    /** Keys that exclude each other, of which a {@code --set} ousts the file's. */
    private static final List<List<String>> RIVALS = List.of(
            List.of("manning", "ks", "slip"),
            List.of("wind", "wind_stress"),
            List.of("at", "line", "polygon"),
            List.of("top", "height", "z"));

    /** The keys of a place, by its dimension. */
    private static final List<String> PLACES = List.of("at", "line", "polygon");

    private static final Set<String> STRUCTURES = Set.of("deck", "gate", "culvert");

    /** @param notes what the user should hear */
    public record Draft(String text, List<String> notes) {}

    private final ParentRun run;
    private final Document parent;
    private final Path file;
    private final StringBuilder text = new StringBuilder();
    private final List<String> notes = new ArrayList<>();

    private ZoomTemplate(ParentRun run, Document parent, Path file) {
        this.run = run;
        this.parent = parent;
        this.file = file;
    }

    /**
     * @param study the run's case file or its folder, if that has moved; otherwise null
     * @param corners x1, y1, x2 and y2 in the map's unit
     * @param dx a number, with or without a unit
     * @param dz the same, or empty to choose one
     * @param file where the case will be saved
     */
    public static Draft propose(Path results, @Nullable Path study, double[] corners, String dx, String dz, Path file) {
        ParentRun run = new ParentRun(results);
        ZoomTemplate zoom = new ZoomTemplate(run, locate(run, study).document(), file);
        Origin options = new Origin(file, 0, "");
        double width = new Value("--dx", dx, options).number(Spacing.SIZE);
        zoom.write(
                zoom.window(corners, width),
                width,
                dz.isEmpty() ? 0 : new Value("--dz", dz, options).number(Spacing.SIZE));
        return new Draft(zoom.text.toString(), List.copyOf(zoom.notes));
    }

    private static StoredCase locate(ParentRun run, @Nullable Path study) {
        if (run.caseText.isBlank()) {
            throw new InputException(
                    run.folder,
                    "this run was not made from a case file. Write the window's case yourself, with results under [parent].");
        }
        Stream<Path> usual = Stream.of(
                run.caseFile.isEmpty() ? run.folder : Path.of(run.caseFile),
                run.folder.toAbsolutePath().normalize(),
                Path.of("case.toml"));
        return (study == null ? usual : Stream.of(Files.isDirectory(study) ? study.resolve("case.toml") : study))
                .map(place -> StoredCase.of(run, place))
                .filter(StoredCase::findsTerrain)
                .findFirst()
                .orElseThrow(() -> new InputException(
                        run.folder,
                        "the terrain of this run cannot be found from " + (study == null ? "where its case was" : study)
                                + ". Say with --case in which folder that case's paths start."));
    }

    /** The part of the wanted box that lies on the parent's grid, in whole cells. */
    private Line window(double[] corners, double dx) {
        Line box = run.box();
        double[] x = span(
                run.unit * corners[0],
                run.unit * corners[2],
                box.from().x(),
                box.to().x(),
                dx);
        double[] y = span(
                run.unit * corners[1],
                run.unit * corners[3],
                box.from().y(),
                box.to().y(),
                dx);
        if (x[1] - x[0] < 2.5 * dx || y[1] - y[0] < 2.5 * dx) {
            throw new InputException(
                    run.folder,
                    "the window holds under three cells of this run's grid, which lies in " + show(box)
                            + ". Give --extent as X1,Y1,X2,Y2 in those coordinates, and a --dx that fits it.");
        }
        Line window = Line.of(x[0], y[0], x[1], y[1]);
        if (x[1] - x[0] < run.unit * Math.abs(corners[2] - corners[0]) - dx
                || y[1] - y[0] < run.unit * Math.abs(corners[3] - corners[1]) - dx) {
            notes.add("The window ends where its parent does, and is " + show(window) + ".");
        }
        run.boundaryWithin(window).ifPresent(name -> {
            throw new InputException(
                    run.folder,
                    "its boundary " + Numbers.quote(name)
                            + " lies inside the window, and there is no flow behind it. Choose an --extent that leaves it out.");
        });
        return window;
    }

    private static double[] span(double a, double b, double least, double most, double dx) {
        double from = Math.max(least, Math.min(a, b));
        return new double[] {from, from + dx * Math.floor((Math.min(most, Math.max(a, b)) - from) / dx + 1e-6)};
    }

    private String show(Line box) {
        return Stream.of(box.from(), box.to())
                .map(corner ->
                        "[" + Numbers.show(corner.x() / run.unit) + ", " + Numbers.show(corner.y() / run.unit) + "]")
                .collect(Collectors.joining(", ", "[", "]"));
    }

    private void write(Line window, double dx, double givenDz) {
        ParentRun.Water water = run.water(window);
        if (water.area() == 0) {
            throw new InputException(
                    run.folder, "this run has no water in " + show(window) + ". Choose an --extent on its flow.");
        }
        double dz = givenDz > 0 ? givenDz : Numbers.round(Math.min(FLATNESS * dx, water.depth() / LAYERS), 2);
        boolean isChanging = run.isChanging(window);
        String title = parent.table("")
                .get("title")
                .map(value -> value.text() + ", zoom")
                .orElse("zoom");
        text.append("format = " + Document.FORMAT + "\ntitle = " + TomlText.quoted(title) + "\n");
        text.append("\n[parent]\nresults = " + TomlText.quoted(TomlText.relative(run.folder, file)) + "\n");
        text.append(
                isChanging
                        ? "flow = \"maps\" # the parent's flow changes; or \"mean\"\n# from = 0 # the parent's second at which the window starts\n"
                        : "flow = \"mean\" # the parent's flow is steady; or \"maps\", to follow it in time\n");
        copy("terrain", parent.table("terrain"));
        String grid = "\n[grid]\nextent = " + show(window) + "\ndx = " + Numbers.show(dx) + "\ndz = " + Numbers.show(dz)
                + "\n";
        text.append(grid);
        Stream.of("bed", "walls", "physics", "vegetation", "tracer").forEach(table -> copy(table, parent.table(table)));
        parent.namedTracers()
                .forEach((name, keys) ->
                        text.append("\n[tracer." + name + "]\n" + keys(keys, path -> TomlText.relative(path, file))));
        if (parent.table("tracer").size() > 0
                || !parent.namedTracers().isEmpty()
                || parent.entries("inflow").stream()
                        .anyMatch(inflow -> inflow.get("concentration").isPresent())) {
            notes.add(
                    "The parent's tracer is not carried over. Under [tracer], initial fills the window, and outside is what enters it.");
        }
        Site site = site(grid);
        Stream.of("cut", "obstacle", "deck", "gate", "culvert", "source", "probe", "section")
                .forEach(table -> copyWithin(table, site));
        times(window, water, isChanging);
        copySediment();
    }

    /** A rate of feed belongs to the parent's inflows, and the window has none. */
    private void copySediment() {
        Keys keys = parent.table("sediment");
        if (keys.get("feed").filter(SedimentTable::isRate).isPresent()) {
            keys.put("feed", SedimentTable.EQUILIBRIUM, keys.origin());
            notes.add("The parent's feed of sediment is not carried over. The window gets what its flow can carry.");
        }
        copy("sediment", keys);
    }

    /** By whole paths, since the case's folder may not exist yet. */
    private Site site(String grid) {
        Findings unheard = new Findings();
        String terrain = "[terrain]\n"
                + keys(parent.table("terrain"), path -> path.toAbsolutePath().toString());
        return Site.read(new Document(file, terrain + grid, List.of(), unheard), unheard);
    }

    private void times(Line window, ParentRun.Water water, boolean isChanging) {
        double length = Math.max(
                window.to().x() - window.from().x(),
                window.to().y() - window.from().y());
        double passage = length / water.speed();
        text.append("\n[time]\n");
        parent.table("time")
                .get("start")
                .ifPresent(start -> text.append("start = " + TomlText.of(start, Value::text) + "\n"));
        // In nearly still water there is no passage to go by.
        if (isChanging || !(water.speed() > 1e-3 * Math.sqrt(Physics.GRAVITY * water.depth()))) {
            text.append("end = " + Numbers.show(run.end()) + " # s, as the parent\n");
        } else {
            text.append("end = " + rough(PASSAGES * passage) + " # s; water takes about " + rough(passage)
                    + " s to pass the window\n");
            text.append(
                    "\n[output]\naverage_from = " + rough(FILLING * passage) + " # s, once eddies have filled it\n");
            Keys sediment = parent.table("sediment");
            if (sediment.size() > 0) {
                sediment.put("start", Numbers.round(FILLING * passage, 2), sediment.origin());
            }
        }
    }

    private static String rough(double value) {
        return Numbers.show(Numbers.round(value, 2));
    }

    private void copy(String table, Keys keys) {
        String lines = keys(keys, path -> TomlText.relative(path, file));
        if (table.equals("physics") && keys.get("head").isPresent()) {
            double head = keys.require("head", "").number(new Range(Dimension.LENGTH, -1e9, 1e9));
            lines += "slope = ["
                    + Numbers.show(head / (run.box().to().x() - run.box().from().x())) + ", 0]\n";
        }
        text.append(lines.isEmpty() ? "" : "\n" + Schema.header(table) + "\n" + lines);
    }

    private static String keys(Keys keys, Function<Path, String> spelling) {
        StringBuilder lines = new StringBuilder();
        keys.all().forEach((key, value) -> {
            if (!LEFT_OUT.contains(value.key()) && !isOusted(keys, key)) {
                lines.append(key + " = "
                        + TomlText.of(value, item -> isMovable(item) ? spelling.apply(item.path()) : item.text())
                        + "\n");
            }
        });
        return lines.toString();
    }

    private static boolean isOusted(Keys keys, String key) {
        return RIVALS.stream()
                .filter(rivals -> rivals.contains(key))
                .map(rivals -> keys.chosen(rivals.toArray(String[]::new)))
                .anyMatch(chosen -> !chosen.isEmpty() && !chosen.contains(key));
    }

    /** Whether a string is a path that starts from the case's folder. One from an environment variable stays as it is. */
    private static boolean isMovable(Value value) {
        if (value.key().endsWith(".name") || value.text().startsWith("${")) {
            return false;
        }
        return value.key().endsWith(".file")
                || new Findings()
                        .attempt(() -> Files.isRegularFile(value.path()))
                        .orElse(false);
    }

    private void copyWithin(String table, Site site) {
        List<String> outside = new ArrayList<>();
        List<Keys> entries = parent.entries(table);
        Geometry window = new PlanShapes(site).box();
        for (int n = 0; n < entries.size(); n++) {
            Keys keys = entries.get(n);
            String name = Document.nameOf(keys, n);
            List<Geometry> shapes = shapes(keys, site);
            boolean isInside = shapes.isEmpty()
                    ? isOnGrid(keys, name, site)
                    : shapes.stream().anyMatch(shape -> shape.intersects(window) && !shape.touches(window));
            if (isSevered(keys, shapes, isInside, window, site)) {
                throw new InputException(
                        run.folder,
                        "the " + table + " " + Numbers.quote(name)
                                + " has only one end in the window, so its discharge cannot be found. Choose an --extent that holds both ends, or neither.");
            }
            if (!isInside) {
                outside.add(name);
                continue;
            }
            // A gauge or a structure keeps the name that its number gave it. An obstacle's name would ask for its load.
            if (shapes.isEmpty()
                    || (STRUCTURES.contains(table)
                            && !keys.require(placeKey(keys), "").isFile())) {
                keys.put("name", name, keys.origin());
            }
            copy(table, keys);
            if (!shapes.stream().allMatch(window::covers)) {
                noteCut(table, name, keys);
            }
        }
        if (!outside.isEmpty()) {
            notes.add("Outside the window, and left out: the " + table + (outside.size() > 1 ? "s " : " ")
                    + Numbers.quoteAll(outside) + ".");
        }
    }

    /** Whether the window's edge parts the ends of a culvert, or a pump from its intake. */
    private static boolean isSevered(Keys keys, List<Geometry> shapes, boolean isInside, Geometry window, Site site) {
        return keys.table().equals("culvert")
                ? shapes.stream()
                        .anyMatch(shape -> shape.intersects(window) && !shape.touches(window) && !window.covers(shape))
                : keys.get("intake")
                        .filter(intake -> new Findings()
                                        .attempt(() -> site.point(intake, "", "intake"))
                                        .isPresent()
                                != isInside)
                        .isPresent();
    }

    private void noteCut(String table, String name, Keys keys) {
        String subject = "The " + table + " " + Numbers.quote(name) + " reaches beyond the window";
        if (table.equals("source")) {
            notes.add(subject
                    + ", and would put all its water inside. Lower its discharge to the share that belongs there.");
        } else if (table.equals("cut") && keys.get("bottom").isEmpty()) {
            notes.add(subject + ", and so cannot find the depth that it had in the parent. Give it a bottom.");
        } else if (table.equals("gate")) {
            notes.add(subject + ". Its opening now counts from the lowest bed under the part inside.");
        }
    }

    private static String placeKey(Keys keys) {
        return keys.only(keys.chosen(PLACES.toArray(String[]::new)));
    }

    /** The shapes of an entry that covers ground, with their widths; none for a gauge or a point source. */
    private static List<Geometry> shapes(Keys keys, Site site) {
        String kind = placeKey(keys);
        if (!kind.equals("polygon")
                && !keys.table().equals("cut")
                && !keys.table().equals("obstacle")
                && !STRUCTURES.contains(keys.table())) {
            return List.of();
        }
        return new PlanShapes(site)
                .shapes(keys.require(kind, ""), PLACES.indexOf(kind)).stream()
                        .map(shape -> keys.table().equals("culvert")
                                        || PlanShapes.area(shape, keys).isEmpty()
                                ? shape
                                : PlanShapes.area(shape, keys))
                        .toList();
    }

    /** For those others. They are refused where they miss the grid, but also where their file has gone, which must not pass. */
    private static boolean isOnGrid(Keys keys, String name, Site site) {
        Value place = keys.require(placeKey(keys), "");
        if (place.isFile()) {
            place.options().require("file", "").file(path -> path);
        }
        return new Findings()
                .attempt(() -> placeKey(keys).equals("at")
                        ? site.point(place, name, keys.table())
                        : site.line(place, name, keys.table()))
                .isPresent();
    }
}
