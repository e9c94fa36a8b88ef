package org.thalweg.io.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The EPSG dataset, as {@link EpsgExtract} wrote it out during the build. A look-up starts no database. */
final class Epsg {
    static final String FOLDER = "epsg";

    private static final Map<String, Optional<String>> FOUND = new ConcurrentHashMap<>();
    private static final Map<String, List<List<String>>> TABLES = new ConcurrentHashMap<>();

    private Epsg() {}

    /** A geographic, projected, vertical or compound system. */
    static Optional<Wkt> system(int code) {
        return lookUp("registered", code);
    }

    /** A map projection with its parameters, such as a UTM zone, on no datum in particular. */
    static Optional<Wkt> conversion(int code) {
        return lookUp("conversions", code);
    }

    /** The rows of "datums" or "shifts". */
    static List<List<String>> table(String name) {
        return TABLES.computeIfAbsent(
                name,
                key -> read(key + ".txt")
                        .orElseThrow(() -> new IllegalStateException("The build has not written out the EPSG " + key))
                        .lines()
                        .map(line -> List.of(line.split("\t", -1)))
                        .toList());
    }

    /** The files are small, so that a look-up reads little. */
    static String file(String table, int code) {
        return table + "-" + code / 200 + ".txt";
    }

    private static Optional<Wkt> lookUp(String table, int code) {
        String start = code + "\t";
        return FOUND.computeIfAbsent(
                        table + code,
                        key -> read(file(table, code))
                                .flatMap(text -> text.lines()
                                        .filter(line -> line.startsWith(start))
                                        .findFirst()))
                .flatMap(line -> Wkt.parse(line.substring(start.length())))
                .map(root -> root.parts().get(0));
    }

    private static Optional<String> read(String file) {
        try (InputStream in = Epsg.class.getResourceAsStream(FOLDER + "/" + file)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
