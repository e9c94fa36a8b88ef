package org.thalweg.io.terrain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Measure;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextTable;

/**
 * A table of points with a value each, such as soundings or measured water levels. Rows with no value are left out.
 *
 * @param unit that of the values as their heading spells it, or empty
 * @param depths whether their heading calls them depths
 * @param degrees whether the headings speak of longitude and latitude
 * @param mapUnit that of the positions as their heading spells it, or empty
 * @param remarkedUnit a unit of length other than metres that a line above the table names, or empty
 * @param reading how the file was understood
 */
public record Points(
        double[] x,
        double[] y,
        double[] z,
        String unit,
        boolean depths,
        boolean degrees,
        String mapUnit,
        String remarkedUnit,
        String reading) {
    private static final int MOST = 20_000_000;

    /** With the triangulation. */
    private static final int BYTES_PER_POINT = 400;

    private static final Pattern LONGITUDE = names("lon|long|lng|longitude");
    private static final Pattern X = names("x|e|east|easting|rechtswert|ost|ostwert|point.?x|x.?coord\\w*");
    private static final Pattern Y = names("y|n|north|northing|hochwert|nord|nordwert|point.?y|y.?coord\\w*");
    private static final Pattern Z = names(
            "z|h|el|elev\\w*|height|alt|altitude|bed\\w*|level|h(?:o|oe|\u00F6)he|cote|point.?z|wse|wsel|water.?level|stage|value");
    private static final Pattern DEPTH = names("(?:water.?)?depth|tiefe|profondeur|sounding");

    /** Not after a number, as in "every 50 ft", whose unit it would be. */
    private static final Pattern REMARKED_UNIT =
            Pattern.compile("(?i)(?<!\\d\\h?)\\b(?:ft|ftUS|feet|cm|mm|fathoms?)\\b");

    private static Pattern names(String choices) {
        return Pattern.compile("(?iu)(?:" + choices + ")(?!\\p{L}).*");
    }

    public static Points read(Path file, Hints hints) {
        return read(file, new RasterRequest(hints, null, false, null), 0);
    }

    /** {@code held} points of other files count towards the limit. */
    static Points read(Path file, RasterRequest request, long held) {
        Hints hints = request.hints();
        TextTable sheet = new TextTable(file, hints);
        List<Integer> named =
                hints.texts("columns", 3).stream().map(sheet::column).toList();
        List<Integer> columns = named.isEmpty() ? columns(sheet, hints) : named;
        if (!request.turnsDepths()
                && DEPTH.matcher(sheet.heading(columns.get(2))).matches()) {
            throw sheet.fault(sheet.name(columns.get(2)) + request.depthsRemedy());
        }
        double nodata = request.nodata();
        long most = Math.min(MOST, Runtime.getRuntime().maxMemory() / BYTES_PER_POINT);
        DoubleStream.Builder[] found = {DoubleStream.builder(), DoubleStream.builder(), DoubleStream.builder()};
        long[] count = {0};
        sheet.forEach(row -> {
            double[] point = {
                sheet.number(row, columns.get(0)), sheet.number(row, columns.get(1)), sheet.number(row, columns.get(2))
            };
            if (Pixels.missing(point[2], nodata)) {
                return;
            }
            if (Double.isNaN(point[0] + point[1])) {
                throw sheet.fault(row, "this point has no position. Correct or delete the row.");
            }
            for (int twin : columns.subList(3, columns.size())) {
                if (Math.abs(sheet.number(row, twin) - point[2]) > 0.01) {
                    throw unclear(sheet, hints);
                }
            }
            if (held + ++count[0] > most) {
                throw sheet.fault(
                        row,
                        "there are more than " + Numbers.count(most, "point")
                                + ". Thin them out, or grid them with gdal_grid"
                                + (most < MOST ? ", or raise -Xmx in JAVA_OPTS." : "."));
            }
            for (int n = 0; n < found.length; n++) {
                found[n].add(point[n]);
            }
        });
        return new Points(
                found[0].build().toArray(),
                found[1].build().toArray(),
                found[2].build().toArray(),
                Measure.unitIn(sheet.heading(columns.get(2))).orElse(""),
                DEPTH.matcher(sheet.heading(columns.get(2))).matches(),
                LONGITUDE.matcher(sheet.heading(columns.get(0))).matches(),
                Measure.unitIn(sheet.heading(columns.get(0))).orElse(""),
                remarkedUnit(sheet).orElse(""),
                Numbers.count(count[0], "point") + " " + sheet.dialect() + ", from "
                        + sheet.names(columns.subList(0, 3)));
    }

    private static Optional<String> remarkedUnit(TextTable sheet) {
        Matcher unit = REMARKED_UNIT.matcher(String.join("\n", sheet.preamble()));
        return unit.find() ? Optional.of(unit.group()) : Optional.empty();
    }

    /** The points of several files, which the first describes. */
    static Points joined(List<Points> parts) {
        Points first = parts.get(0);
        if (parts.size() == 1) {
            return first;
        }
        double[] z =
                parts.stream().map(Points::z).flatMapToDouble(Arrays::stream).toArray();
        return new Points(
                parts.stream().map(Points::x).flatMapToDouble(Arrays::stream).toArray(),
                parts.stream().map(Points::y).flatMapToDouble(Arrays::stream).toArray(),
                z,
                first.unit,
                first.depths,
                first.degrees,
                first.mapUnit,
                parts.stream().map(Points::remarkedUnit).reduce("", (a, b) -> a.isEmpty() ? b : a),
                Numbers.count(z.length, "point") + " in " + parts.size() + " files, the first with " + first.reading);
    }

    /** Those of x, y and the value, then any others that claim to hold the value and so must agree with it. */
    private static List<Integer> columns(TextTable sheet, Hints hints) {
        List<Integer> numeric = sheet.numeric();
        List<Integer> x = headed(sheet, numeric, X);
        List<Integer> y = headed(sheet, numeric, Y);
        if (x.isEmpty() && y.isEmpty()) {
            x = headed(sheet, numeric, LONGITUDE);
            y = headed(sheet, numeric, names("lat|latitude"));
        }
        if (x.isEmpty() && y.isEmpty() && numeric.size() == 3) {
            return numeric;
        }
        List<Integer> rest = new ArrayList<>(numeric);
        rest.removeAll(x);
        rest.removeAll(y);
        List<Integer> z = rest.size() == 1 ? rest : headed(sheet, rest, Z);
        z = z.isEmpty() ? headed(sheet, rest, DEPTH) : z;
        if (x.size() != 1 || y.size() != 1 || z.isEmpty()) {
            throw unclear(sheet, hints);
        }
        List<Integer> columns = new ArrayList<>(Arrays.asList(x.get(0), y.get(0)));
        columns.addAll(z);
        return columns;
    }

    private static List<Integer> headed(TextTable sheet, List<Integer> columns, Pattern names) {
        return columns.stream()
                .filter(n -> names.matcher(sheet.heading(n)).matches())
                .toList();
    }

    private static RuntimeException unclear(TextTable sheet, Hints hints) {
        if (sheet.numeric().size() < 3) {
            return sheet.fault(
                    "this is no raster, and it lacks the three columns of numbers that points need. Is it the right file?");
        }
        return sheet.fault("it is not clear which are x, y and the elevation among " + sheet.names(sheet.numeric())
                + ". To list them by heading or number, " + hints.advice("columns", "[\"...\", \"...\", \"...\"]"));
    }
}
