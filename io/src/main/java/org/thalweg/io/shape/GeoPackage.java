package org.thalweg.io.shape;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Numbers;

/** One layer of features in an OGC GeoPackage, which is an SQLite database. The file is never written to. */
final class GeoPackage {
    static final String START = "SQLi";

    private static final int MOST_LAYERS = 1000;

    /** A layer may be a view, whose query need never end. This many of SQLite's steps take about a second. */
    private static final int MOST_STEPS = 100_000_000;

    /** What each cell counts towards the limit, beside its content. */
    private static final int BYTES_PER_CELL = 8;

    private static final List<String> TYPES = List.of(
            "(?i)(?:multi)?point", "(?i)(?:multi)?linestring|.*curve|circularstring", "(?i).*polygon|.*surface");

    private record Layer(String table, String column, String type, int system) {
        boolean mayHold(int dimension) {
            return type.matches(TYPES.get(dimension)) || TYPES.stream().noneMatch(type::matches);
        }
    }

    private final Path file;
    private final Connection database;

    private GeoPackage(Path file, Connection database) {
        this.file = file;
        this.database = database;
    }

    /** Without the hint {@code layer}, the only one that may hold shapes of this dimension. */
    static Features read(Path file, Hints hints, int dimension) {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        // Opened as immutable, it leaves no files beside it. But edits that a GIS has not yet merged lie in such files.
        boolean edited = Stream.of("-wal", "-journal")
                .anyMatch(ending -> file.resolveSibling(file.getFileName() + ending)
                                .toFile()
                                .length()
                        > 0);
        try (Connection database =
                config.createConnection("jdbc:sqlite:" + file.toUri() + (edited ? "?mode=ro" : "?immutable=1"))) {
            limit(database.unwrap(SQLiteConnection.class));
            GeoPackage reader = new GeoPackage(file, database);
            Layer layer = reader.layer(hints, dimension);
            return new Features(
                    reader.features(layer),
                    hints.text("crs").isEmpty() ? reader.reference(layer, hints) : null,
                    "the GeoPackage layer " + Numbers.quote(layer.table()));
        } catch (SQLException e) {
            throw refusal(file, e);
        }
    }

    private static void limit(SQLiteConnection database) throws SQLException {
        database.setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, Features.mostMegabytes() << 20);
        ProgressHandler.setHandler(database, MOST_STEPS, new ProgressHandler() {
            @Override
            protected int progress() {
                return 1;
            }
        });
        try (Statement statement = database.createStatement()) {
            statement.execute("PRAGMA trusted_schema = OFF");
        }
    }

    private static InputException refusal(Path file, SQLException cause) {
        int code = cause.getErrorCode() & 0xFF;
        if (code == SQLiteErrorCode.SQLITE_TOOBIG.code) {
            return Features.tooLarge(file);
        }
        if (code == SQLiteErrorCode.SQLITE_INTERRUPT.code) {
            return new InputException(
                    file, "its layer is a query that takes too long. Save it as a plain one: ogr2ogr OUT.gpkg IN.gpkg");
        }
        if (code == SQLiteErrorCode.SQLITE_OK.code) {
            return new InputException(
                    file,
                    "SQLite, which reads GeoPackages, does not start on this machine. Allow programs to run from the"
                            + " folder for temporary files, or convert the file: ogr2ogr OUT.geojson IN.gpkg");
        }
        return new InputException(
                file,
                "this is no GeoPackage of shapes, or it is damaged, or a program has locked it. Close that program, or"
                        + " export the layer again.");
    }

    private Layer layer(Hints hints, int dimension) throws SQLException {
        List<Layer> layers = new ArrayList<>();
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT substr(table_name, 1, 500), substr(column_name, 1, 500), substr(geometry_type_name, 1, 50),"
                                + " srs_id FROM gpkg_geometry_columns")) {
            while (rows.next()) {
                if (layers.size() == MOST_LAYERS) {
                    throw new InputException(
                            file,
                            "it has more than " + Numbers.count(MOST_LAYERS, "layer")
                                    + ". Export the one that is meant.");
                }
                layers.add(new Layer(text(rows, 1), text(rows, 2), text(rows, 3), rows.getInt(4)));
            }
        }
        if (layers.isEmpty()) {
            throw new InputException(file, "this GeoPackage has no layer of shapes. Is it the right file?");
        }
        String given = hints.text("layer");
        List<Layer> chosen = layers.stream()
                .filter(layer -> given.isEmpty()
                        ? layers.size() == 1 || layer.mayHold(dimension)
                        : layer.table().equalsIgnoreCase(given))
                .toList();
        if (chosen.size() != 1) {
            throw new InputException(
                    file,
                    "this GeoPackage has the layers "
                            + Numbers.quoteAll((chosen.isEmpty() ? layers : chosen)
                                    .stream().map(Layer::table).toList())
                            + ". To choose one, " + hints.ask("layer"));
        }
        return chosen.get(0);
    }

    private static String text(ResultSet row, int column) throws SQLException {
        return Objects.requireNonNullElse(row.getString(column), "");
    }

    private @Nullable Reference reference(Layer layer, Hints hints) throws SQLException {
        try (PreparedStatement statement = database.prepareStatement(
                "SELECT organization, organization_coordsys_id, definition, srs_name FROM gpkg_spatial_ref_sys WHERE srs_id = ?")) {
            statement.setInt(1, layer.system());
            try (ResultSet row = statement.executeQuery()) {
                // The standard keeps 0 and -1 for layers with no system, and GDAL adds one by this name.
                if (layer.system() <= 0 || !row.next() || text(row, 4).equalsIgnoreCase("Undefined SRS")) {
                    return null;
                }
                String definition = text(row, 3);
                String name = text(row, 4);
                return (text(row, 1).equalsIgnoreCase("EPSG")
                                ? Reference.registered(row.getInt(2))
                                : Optional.<Reference>empty())
                        .or(() -> Reference.named(definition))
                        .orElseThrow(() -> new InputException(
                                file,
                                "its coordinate system " + Numbers.quote(name) + " is not one that Thalweg knows."
                                        + " Export the layer in the terrain's system, or to name its own, "
                                        + hints.ask("crs")));
            }
        }
    }

    private List<Feature> features(Layer layer) throws SQLException {
        List<Feature> features = new ArrayList<>();
        long room = (long) Features.mostMegabytes() << 20;
        int number = 0;
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(
                        "SELECT * FROM \"" + layer.table().replace("\"", "\"\"") + '"')) {
            List<String> names = new ArrayList<>();
            for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                names.add(rows.getMetaData().getColumnName(column));
            }
            while (rows.next()) {
                number++;
                Geometry shape = Outlines.FACTORY.createPoint();
                Map<String, String> attributes = new LinkedHashMap<>();
                for (int column = 0; column < names.size(); column++) {
                    byte[] cell = Objects.requireNonNullElse(rows.getBytes(column + 1), new byte[0]);
                    room -= cell.length + BYTES_PER_CELL;
                    if (room < 0) {
                        throw Features.tooLarge(file);
                    }
                    if (!names.get(column).equalsIgnoreCase(layer.column())) {
                        attributes.put(names.get(column), text(rows, column + 1).strip());
                    } else if (cell.length > 0) {
                        shape = WellKnownBinary.inGeoPackage(cell);
                    }
                }
                if (!shape.isEmpty()) {
                    features.add(new Feature(shape, attributes));
                }
            }
        } catch (MalformedShape e) {
            throw new InputException(file, "feature " + number + " " + e.getMessage() + ". Export the layer again.");
        }
        return features;
    }
}
