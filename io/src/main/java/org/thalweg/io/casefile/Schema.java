package org.thalweg.io.casefile;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.io.text.Numbers;

/** The tables and keys that a case may have. A key needs its word here, a line that reads it, and a row in the manual. */
final class Schema {
    /** The keys of each table; those before the first table belong to "". */
    static final Map<String, List<String>> KEYS = new LinkedHashMap<>();

    /** The tables that may be repeated, and are written in double brackets. */
    static final Set<String> REPEATED =
            Set.of("inflow", "outflow", "source", "obstacle", "cut", "deck", "culvert", "gate", "probe", "section");

    /** The keys that take a value for each named tracer, in braces. */
    static final Set<String> BY_TRACER = Set.of("concentration", "concentration_profile");

    /** The keys that may stand in braces where a key names a file. */
    static final List<String> OPTIONS = FileOptions.KEYS;

    static {
        table("", "title", "format");
        table(
                "terrain",
                "file",
                "z_unit",
                "subgrid",
                "nodata",
                "crs",
                "project_to",
                "max_hole",
                "variable",
                "columns",
                "decimal",
                "max_gap",
                "depth_below");
        table("parent", "results", "flow", "from");
        table("grid", "dx", "dy", "x_edges", "y_edges", "extent", "dz", "levels", "depth_averaged", "periodic");
        table("bed", "manning", "ks", "slip");
        table("walls", "manning", "ks", "slip");
        table(
                "physics",
                "turbulence",
                "k_epsilon",
                "filter_time",
                "viscosity",
                "slope",
                "latitude",
                "head",
                "discharge",
                "rain",
                "wind",
                "wind_stress",
                "surface_tension",
                "surface_diffusion");
        table("vegetation", "height", "density", "drag");
        table("tracer", "initial", "profile", "expansion", "diffusivity", "outside", "decay", "half_life");
        table(
                "sediment",
                "d50",
                "d90",
                "density",
                "porosity",
                "repose",
                "settling",
                "bed_load",
                "suspended",
                "thickness",
                "feed",
                "acceleration",
                "start");
        table("numerics", "advection", "pressure", "tolerance", "courant");
        table("initial", "level", "u", "v", "from", "noise", "seed", "k", "epsilon");
        table(
                "inflow",
                "name",
                "line",
                "discharge",
                "relaxation",
                "eddies",
                "distance",
                "opening",
                "depth",
                "direction",
                "profile",
                "concentration",
                "concentration_profile");
        table("outflow", "name", "line", "level", "rating", "kind", "slope", "rest", "period", "clamp");
        table("source", "name", "at", "polygon", "discharge", "concentration", "intake", "on", "off");
        table("obstacle", "name", "at", "diameter", "shape", "line", "width", "polygon", "top", "height");
        table("cut", "name", "line", "width", "polygon", "bottom");
        table("deck", "name", "polygon", "line", "width", "soffit", "top");
        table(
                "culvert",
                "name",
                "line",
                "diameter",
                "width",
                "height",
                "manning",
                "invert",
                "inlet",
                "barrels",
                "flap");
        table("gate", "name", "line", "opening", "top");
        table("probe", "name", "at", "height", "z");
        table("section", "name", "line");
        table("time", "end", "start", "step", "steady");
        table("output", "maps_every", "series_every", "volumes_every", "average_from", "checkpoint_every");
    }

    private Schema() {}

    private static void table(String name, String... keys) {
        KEYS.put(name, List.of(keys));
    }

    static boolean isTable(String name) {
        return !name.isEmpty() && KEYS.containsKey(name);
    }

    /** Whether a word after {@code tracer.} or {@code concentration.} is a tracer's name, and no key or option. */
    static boolean namesTracer(String word) {
        return !OPTIONS.contains(word)
                && !KEYS.getOrDefault("tracer", List.of()).contains(word);
    }

    /** A table's header as it is written. */
    static String header(String table) {
        return REPEATED.contains(table) ? "[[" + table + "]]" : isTable(table) ? "[" + table + "]" : table;
    }

    /** Refuses a key that the table does not have. */
    static void check(String table, String key, Origin origin) {
        List<String> known = KEYS.getOrDefault(table, OPTIONS);
        if (known.contains(key)) {
            return;
        }
        List<String> homes = KEYS.keySet().stream()
                .filter(other -> KEYS.getOrDefault(other, List.of()).contains(key))
                .map(other -> other.isEmpty() ? "above the first table" : "in " + header(other))
                .toList();
        String where = table.isEmpty() ? "" : " in " + header(table);
        String home = homes.isEmpty() ? "" : " It belongs " + String.join(" or ", homes) + ".";
        List<String> candidates = table.isEmpty()
                ? Stream.concat(known.stream(), KEYS.keySet().stream().skip(1)).toList()
                : known;
        throw origin.fault("unknown key " + Numbers.quote(key) + where + "." + home + " The nearest known key is \""
                + nearest(key, candidates) + "\".");
    }

    private static String nearest(String word, List<String> candidates) {
        String start = word.substring(0, Math.min(word.length(), 40)).toLowerCase(Locale.ROOT);
        return candidates.stream()
                .min(Comparator.comparingDouble(
                        candidate -> (double) edits(start, candidate) / Math.max(start.length(), candidate.length())))
                .orElseThrow();
    }

    /** Levenshtein's distance. */
    private static int edits(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.length(); j++) {
                int changed = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
