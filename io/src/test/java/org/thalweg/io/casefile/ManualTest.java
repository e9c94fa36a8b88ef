package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.text.Dimension;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;

/** Holds the manual to the parser. */
class ManualTest {
    private static String page(String name) throws IOException {
        return Files.readString(Path.of("..", "docs", name));
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** The cells of each key's row, by table and key. */
    private static Map<String, Map<String, String[]>> rows() throws IOException {
        Map<String, Map<String, String[]>> tables = new HashMap<>();
        String[] parts = page("case-file.md").split("\n### ");
        for (String part : Arrays.copyOfRange(parts, 1, parts.length)) {
            Map<String, String[]> rows = new HashMap<>();
            matches("(?m)^\\| (`.*) \\|$", part).stream()
                    .map(row -> row.split(" ?\\| ?"))
                    .forEach(cells -> rows.put(cells[0].replace("`", ""), cells));
            List<String> names = matches("\\[(\\w+)]", part.lines().findFirst().orElseThrow());
            (names.isEmpty() ? List.of("") : names).forEach(name -> tables.put(name, rows));
        }
        return tables;
    }

    @Test
    void everyKeyAndOptionHasItsRow() throws IOException {
        Map<String, Map<String, String[]>> rows = rows();
        assertEquals(Schema.KEYS.keySet(), rows.keySet());
        Schema.KEYS.forEach((table, keys) ->
                assertEquals(new TreeSet<>(keys), new TreeSet<>(rows.get(table).keySet()), table));
        assertEquals(
                new TreeSet<>(Schema.OPTIONS),
                new TreeSet<>(
                        matches("(?m)^\\| `(\\w+)` \\|", page("input-files.md").split("## Options")[1])));
    }

    @Test
    void everyChoiceAndUnitIsListed() throws IOException {
        Map<String, Map<String, String[]>> rows = rows();
        assertChoices(Physics.Turbulence.values(), rows.get("physics").get("turbulence"));
        assertChoices(Closing.Form.values(), rows.get("physics").get("k_epsilon"));
        assertChoices(Inlet.Eddies.values(), rows.get("inflow").get("eddies"));
        assertChoices(OutflowTable.ControlKind.values(), rows.get("outflow").get("kind"));
        assertChoices(Numerics.Advection.values(), rows.get("numerics").get("advection"));
        assertChoices(Numerics.Pressure.values(), rows.get("numerics").get("pressure"));
        assertChoices(Sediment.BedLoad.values(), rows.get("sediment").get("bed_load"));
        for (Dimension dimension : Dimension.values()) {
            List<String> row =
                    matches("(?m)^\\| " + dimension.name().toLowerCase(Locale.ROOT) + " \\|(.*)", page("case-file.md"));
            assertEquals(
                    dimension == Dimension.NONE ? List.of() : dimension.units(),
                    matches("`([^`]+)`", String.join("", row)));
        }
    }

    private static void assertChoices(Enum<?>[] choices, String[] row) {
        List<String> names = Arrays.stream(choices)
                .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        assertEquals(Set.copyOf(names), Set.copyOf(matches("`\"([^\"]+)\"`", row[2])));
    }

    @Test
    void firstExampleReadsAndStatedDefaultsChangeNothing(@TempDir Path path) throws IOException {
        Folder folder = new Folder(path);
        folder.write(
                "case.toml",
                matches("(?s)```toml\n(.*?)```", page("case-file.md")).get(0));
        List<String> defaults = new ArrayList<>();
        for (String table : List.of("physics", "numerics")) {
            rows().get(table).forEach((key, cells) -> {
                if (cells[1].matches("`.*`|[\\d.e-]+")) {
                    defaults.add(table + "." + key + "=" + cells[1].replace("`", ""));
                }
            });
        }
        Setup plain = folder.read().setup();
        Setup spelled = folder.read(defaults.toArray(String[]::new)).setup();
        assertEquals(plain.physics(), spelled.physics());
        assertEquals(plain.numerics(), spelled.numerics());
        assertEquals(plain.closing(), spelled.closing());
        assertEquals(1800, folder.read().schedule().end());
    }
}
