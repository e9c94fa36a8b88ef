package org.thalweg.io.crs;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.text.Numbers;

/**
 * A step of the build, which copies what {@link Epsg} looks up from Apache SIS's EPSG database into text files. The
 * database takes seconds to start, and nearly every terrain names its system by a code.
 */
public final class EpsgExtract {
    private static final int SEXAGESIMAL = 9110;
    private static final Pattern POLAR = Pattern.compile("(north|south) along ([\\d.]+).?([ew]?)");

    private final Connection database;
    private final Map<String, StringBuilder> files = new TreeMap<>();
    private final Map<Integer, Unit> units = new HashMap<>();
    private final Map<Integer, Datum> datums = new HashMap<>();
    private final Map<Integer, Wkt> conversions = new HashMap<>();
    private final Map<Integer, List<Wkt>> axes = new HashMap<>();
    private final Map<Integer, Wkt> systems = new HashMap<>();

    private record Unit(int code, String name, String kind, double size) {
        double degrees(double value) {
            if (code != SEXAGESIMAL) {
                return Math.abs(Math.toDegrees(size) - 1) < 1e-9
                        ? value
                        : Numbers.round(Math.toDegrees(value * size), 14);
            }
            BigDecimal digits = BigDecimal.valueOf(Math.abs(value));
            BigDecimal minutes = digits.remainder(BigDecimal.ONE).movePointRight(2);
            double seconds = minutes.remainder(BigDecimal.ONE).movePointRight(2).doubleValue();
            return Math.copySign(digits.intValue() + (60 * minutes.intValue() + seconds) / 3600, value);
        }

        Wkt wkt() {
            if (kind.equals("angle")) {
                return size > 0 && degrees(1) != 1 ? Wkt.of("ANGLEUNIT", name, size) : Wkt2.degree();
            }
            return Wkt.of(kind.equals("length") ? "LENGTHUNIT" : "SCALEUNIT", name, size);
        }
    }

    private interface RowAction {
        void on(ResultSet row) throws SQLException;
    }

    private EpsgExtract(Connection database) {
        this.database = database;
    }

    /** The argument is the folder of this package's classes. */
    public static void main(String[] arguments) throws IOException, SQLException {
        Path folder = Path.of(arguments[0], Epsg.FOLDER);
        Path last = folder.resolve("shifts.txt");
        Path program = Path.of(arguments[0], "EpsgExtract.class");
        if (Files.exists(last) && Files.getLastModifiedTime(last).compareTo(Files.getLastModifiedTime(program)) > 0) {
            return;
        }
        try (Connection database = Sis.database().getConnection()) {
            EpsgExtract extract = new EpsgExtract(database);
            extract.units();
            extract.datums();
            extract.conversions();
            extract.axes();
            extract.systems();
            extract.shifts();
            Files.createDirectories(folder);
            for (Map.Entry<String, StringBuilder> file : extract.files.entrySet()) {
                Files.writeString(folder.resolve(file.getKey()), file.getValue());
            }
        }
    }

    private void units() throws SQLException {
        each(
                "SELECT UOM_CODE, UNIT_OF_MEAS_NAME, UNIT_OF_MEAS_TYPE, FACTOR_B / FACTOR_C FROM `Unit of Measure`",
                row -> units.put(
                        row.getInt(1), new Unit(row.getInt(1), row.getString(2), row.getString(3), row.getDouble(4))));
    }

    private void datums() throws SQLException {
        Map<Integer, List<String>> names = new HashMap<>();
        Map<Integer, List<String>> aliases = new HashMap<>();
        each("""
                SELECT DATUM_CODE, COORD_REF_SYS_NAME FROM `Coordinate Reference System`
                WHERE COORD_REF_SYS_KIND = 'geographic 2D' ORDER BY DEPRECATED, COORD_REF_SYS_CODE""", row -> add(names, row.getInt(1), row.getString(2)));
        each("""
                SELECT OBJECT_CODE, ALIAS FROM `Alias` WHERE OBJECT_TABLE_NAME = 'Datum'
                UNION ALL SELECT DATUM_CODE, ALIAS FROM `Alias`
                JOIN `Coordinate Reference System` ON OBJECT_CODE = COORD_REF_SYS_CODE
                WHERE OBJECT_TABLE_NAME = 'Coordinate Reference System' AND COORD_REF_SYS_KIND = 'geographic 2D'""", row -> add(aliases, row.getInt(1), Datum.key(row.getString(2))));
        // An ensemble has its members' ellipsoid. A name that two datums share means the older, numbered from 6000.
        each("""
                SELECT d.DATUM_CODE, d.DATUM_NAME, ELLIPSOID_NAME, SEMI_MAJOR_AXIS, SEMI_MINOR_AXIS, INV_FLATTENING,
                       e.UOM_CODE, PRIME_MERIDIAN_NAME, GREENWICH_LONGITUDE, p.UOM_CODE
                FROM `Datum` d
                LEFT JOIN `Datum Ensemble Member` m ON m.DATUM_ENSEMBLE_CODE = d.DATUM_CODE AND DATUM_SEQUENCE = 1
                JOIN `Datum` r ON r.DATUM_CODE = COALESCE(m.DATUM_CODE, d.DATUM_CODE)
                JOIN `Ellipsoid` e ON e.ELLIPSOID_CODE = r.ELLIPSOID_CODE
                JOIN `Prime Meridian` p ON p.PRIME_MERIDIAN_CODE = r.PRIME_MERIDIAN_CODE
                ORDER BY d.DEPRECATED, CASE WHEN d.DATUM_CODE > 6000 THEN 0 ELSE 1 END, d.DATUM_CODE""", row -> {
            int code = row.getInt(1);
            double major = row.getDouble(4);
            double minor = row.getDouble(5);
            Datum datum = new Datum(
                    code,
                    row.getString(2).replaceFirst(" ensemble$", ""),
                    names.getOrDefault(code, List.of(row.getString(2))).get(0),
                    row.getString(3),
                    major * at(units, row.getInt(7)).size(),
                    row.getDouble(6) > 0 || minor == major ? row.getDouble(6) : major / (major - minor),
                    row.getString(8),
                    at(units, row.getInt(10)).degrees(row.getDouble(9)),
                    List.of());
            datums.put(code, datum);
            line(
                    "datums.txt",
                    code,
                    datum.name(),
                    datum.system(),
                    datum.ellipsoid(),
                    datum.semiMajor(),
                    datum.inverseFlattening(),
                    datum.meridianName(),
                    datum.meridian(),
                    " " + Datum.key(datum.name()) + " " + Datum.key(datum.system()) + " ",
                    " " + String.join(" ", aliases.getOrDefault(code, List.of())) + " ");
        });
    }

    private void conversions() throws SQLException {
        Map<Integer, List<Wkt>> parameters = new HashMap<>();
        each("""
                SELECT v.COORD_OP_CODE, PARAMETER_NAME, v.PARAMETER_CODE, PARAMETER_VALUE, UOM_CODE
                FROM `Coordinate_Operation Parameter Value` v
                JOIN `Coordinate_Operation Parameter` p ON p.PARAMETER_CODE = v.PARAMETER_CODE
                JOIN `Coordinate_Operation Parameter Usage` u
                  ON u.PARAMETER_CODE = v.PARAMETER_CODE AND u.COORD_OP_METHOD_CODE = v.COORD_OP_METHOD_CODE
                WHERE UOM_CODE IS NOT NULL AND PARAMETER_VALUE IS NOT NULL ORDER BY SORT_ORDER""", row -> {
            Unit unit = at(units, row.getInt(5));
            boolean angle = unit.kind().equals("angle");
            add(
                    parameters,
                    row.getInt(1),
                    Wkt.of(
                            "PARAMETER",
                            row.getString(2),
                            angle ? unit.degrees(row.getDouble(4)) : row.getDouble(4),
                            angle ? Wkt2.degree() : unit.wkt(),
                            Wkt2.id(row.getInt(3))));
        });
        each("""
                SELECT COORD_OP_CODE, COORD_OP_NAME, COORD_OP_METHOD_NAME, m.COORD_OP_METHOD_CODE, o.DEPRECATED
                FROM `Coordinate_Operation` o
                JOIN `Coordinate_Operation Method` m ON m.COORD_OP_METHOD_CODE = o.COORD_OP_METHOD_CODE
                WHERE COORD_OP_TYPE = 'conversion'""", row -> {
            int code = row.getInt(1);
            Wkt conversion =
                    Wkt.of("CONVERSION", row.getString(2), Wkt.of("METHOD", row.getString(3), Wkt2.id(row.getInt(4))));
            conversion.parts().addAll(parameters.getOrDefault(code, List.of()));
            conversions.put(code, conversion);
            if (!row.getBoolean(5)) {
                line(Epsg.file("conversions", code), code, conversion);
            }
        });
    }

    private void axes() throws SQLException {
        each("""
                SELECT COORD_SYS_CODE, COORD_AXIS_NAME, COORD_AXIS_ABBREVIATION, COORD_AXIS_ORIENTATION, UOM_CODE
                FROM `Coordinate Axis` a
                JOIN `Coordinate Axis Name` n ON n.COORD_AXIS_NAME_CODE = a.COORD_AXIS_NAME_CODE
                WHERE UOM_CODE IS NOT NULL AND COORD_AXIS_ORDER <= 2 ORDER BY COORD_AXIS_ORDER""", row -> {
            String direction = row.getString(4).toLowerCase(Locale.ROOT);
            Matcher polar = POLAR.matcher(direction);
            Wkt axis = Wkt.of("AXIS", row.getString(2).toLowerCase(Locale.ROOT) + " (" + row.getString(3) + ")");
            if (polar.matches()) {
                double meridian =
                        Double.parseDouble(polar.group(2)) * (polar.group(3).equals("w") ? -1 : 1);
                axis.parts().addAll(List.of(Wkt.of(polar.group(1)), Wkt.of("MERIDIAN", meridian, Wkt2.degree())));
            } else {
                axis.parts().add(Wkt.of(Wkt.plain(direction)));
            }
            axis.parts().add(at(units, row.getInt(5)).wkt());
            add(axes, row.getInt(1), axis);
        });
    }

    /** Compound systems come last, after their parts. */
    private void systems() throws SQLException {
        each("""
                SELECT s.COORD_REF_SYS_CODE, s.COORD_REF_SYS_NAME, s.COORD_REF_SYS_KIND, s.COORD_SYS_CODE,
                       COALESCE(s.DATUM_CODE, b.DATUM_CODE), s.BASE_CRS_CODE, b.COORD_REF_SYS_NAME,
                       s.PROJECTION_CONV_CODE, s.CMPD_HORIZCRS_CODE, s.CMPD_VERTCRS_CODE
                FROM `Coordinate Reference System` s
                LEFT JOIN `Coordinate Reference System` b ON b.COORD_REF_SYS_CODE = s.BASE_CRS_CODE
                ORDER BY s.CMPD_HORIZCRS_CODE NULLS FIRST""", row -> {
            String name = row.getString(2);
            String kind = row.getString(3);
            Datum datum = datums.get(row.getInt(5));
            List<Wkt> directions = axes.getOrDefault(row.getInt(4), List.of());
            Wkt system;
            if (kind.startsWith("geographic") && datum != null) {
                system = Wkt2.geographic(name, datum, directions);
            } else if (kind.equals("projected") && datum != null) {
                Wkt base = Wkt2.base(row.getString(7), datum);
                base.parts().add(Wkt2.id(row.getInt(6)));
                system = Wkt2.projected(name, base, at(conversions, row.getInt(8)), directions);
            } else if (kind.equals("vertical")) {
                system = Wkt.of("VERTCRS", name, directions.get(0));
            } else if (systems.containsKey(row.getInt(9)) && systems.containsKey(row.getInt(10))) {
                system = Wkt.of("COMPOUNDCRS", name, at(systems, row.getInt(9)), at(systems, row.getInt(10)));
            } else {
                return;
            }
            system.parts().add(Wkt2.id(row.getInt(1)));
            systems.put(row.getInt(1), system);
            line(Epsg.file("registered", row.getInt(1)), row.getInt(1), system);
        });
    }

    /**
     * The columns are those of {@link DatumShift}. A spatial shift needs heights, and is left out. Methods
     * 9603, 9606 and 9607 are the Helmert shifts, which can always be computed in place of those they supersede.
     */
    private void shifts() throws SQLException {
        RowAction copy = row -> {
            if (datums.containsKey(row.getInt(3)) && !row.getString(6).startsWith("SPATIAL")) {
                Object[] columns = new Object[row.getMetaData().getColumnCount()];
                for (int n = 0; n < columns.length; n++) {
                    columns[n] = row.getString(n + 1).strip();
                }
                line("shifts.txt", columns);
            }
        };
        each("""
                SELECT o.COORD_OP_CODE, COORD_OP_NAME, s.DATUM_CODE, t.DATUM_CODE, COALESCE(COORD_OP_ACCURACY, 999),
                  CASE WHEN EXISTS (SELECT 1 FROM `Coordinate_Operation Parameter Value` v
                                    WHERE v.COORD_OP_CODE = o.COORD_OP_CODE AND PARAM_VALUE_FILE_REF <> '') THEN 'GRID'
                       WHEN NOT EXISTS (SELECT 1 FROM `Coordinate_Operation Parameter Value` v
                                    WHERE v.COORD_OP_CODE = o.COORD_OP_CODE AND PARAMETER_VALUE <> 0) THEN 'NONE'
                       WHEN s.COORD_REF_SYS_KIND <> 'geographic 2D' THEN 'SPATIAL'
                       WHEN COORD_OP_METHOD_CODE = 9601 THEN 'MERIDIAN' ELSE 'FORMULA' END,
                  EXISTS (SELECT 1 FROM `Supersession` x
                          LEFT JOIN `Coordinate_Operation` y ON y.COORD_OP_CODE = x.SUPERSEDED_BY
                          WHERE x.OBJECT_CODE = o.COORD_OP_CODE AND x.OBJECT_TABLE_NAME = 'Coordinate_Operation'
                            AND y.SOURCE_CRS_CODE = o.SOURCE_CRS_CODE AND y.TARGET_CRS_CODE = o.TARGET_CRS_CODE
                            AND y.COORD_OP_METHOD_CODE IN (9603, 9606, 9607)),
                  BBOX_WEST_BOUND_LON, BBOX_EAST_BOUND_LON, BBOX_SOUTH_BOUND_LAT, BBOX_NORTH_BOUND_LAT
                FROM `Usage` u
                LEFT JOIN `Coordinate_Operation` o ON o.COORD_OP_CODE = u.OBJECT_CODE
                LEFT JOIN `Coordinate Reference System` s ON s.COORD_REF_SYS_CODE = SOURCE_CRS_CODE
                LEFT JOIN `Coordinate Reference System` t ON t.COORD_REF_SYS_CODE = TARGET_CRS_CODE
                LEFT JOIN `Extent` e ON e.EXTENT_CODE = u.EXTENT_CODE
                WHERE u.OBJECT_TABLE_NAME = 'Coordinate_Operation' AND COORD_OP_TYPE = 'transformation'
                  AND NOT o.DEPRECATED AND s.DATUM_CODE <> t.DATUM_CODE AND BBOX_WEST_BOUND_LON IS NOT NULL
                ORDER BY 1""", copy);
        each("""
                SELECT 0, DATUM_NAME, m.DATUM_CODE, m.DATUM_ENSEMBLE_CODE, ENSEMBLE_ACCURACY, 'NONE', 'false',
                       -180, 180, -90, 90
                FROM `Datum Ensemble Member` m
                JOIN `Datum Ensemble` e ON e.DATUM_ENSEMBLE_CODE = m.DATUM_ENSEMBLE_CODE
                JOIN `Datum` d ON d.DATUM_CODE = m.DATUM_ENSEMBLE_CODE""", copy);
    }

    /** The names of tables stand between backticks. */
    private void each(String query, RowAction action) throws SQLException {
        try (Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(query.replaceAll("`([^`]+)`", "EPSG.\"$1\""))) {
            while (rows.next()) {
                action.on(rows);
            }
        }
    }

    private void line(String file, Object... columns) {
        StringBuilder text = files.computeIfAbsent(file, name -> new StringBuilder());
        for (int n = 0; n < columns.length; n++) {
            text.append(columns[n]).append(n + 1 < columns.length ? '\t' : '\n');
        }
    }

    private static <T> void add(Map<Integer, List<T>> lists, int code, T value) {
        lists.computeIfAbsent(code, key -> new ArrayList<>()).add(value);
    }

    private static <T> T at(Map<Integer, T> table, int code) {
        return Objects.requireNonNull(table.get(code), () -> "EPSG lacks " + code);
    }
}
