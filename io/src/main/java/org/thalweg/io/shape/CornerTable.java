package org.thalweg.io.shape;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Measure;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;
import org.thalweg.io.text.TextTable;
import org.thalweg.io.text.TextTable.Row;

/** Shapes as a table with a row for each corner. A new name begins a new shape, as does the closing of a polygon. */
final class CornerTable {
    private static final int MOST_CORNERS = 100_000;
    private static final String UNIT = "(?:[ _(\\[].*)?";
    private static final String EAST = "(?:x|e|east(?:ing)?|rechtswert|ost(?:wert)?|point.?x|x.?coord\\w*)" + UNIT;
    private static final String NORTH = "(?:y|n|north(?:ing)?|hochwert|nord(?:wert)?|point.?y|y.?coord\\w*)" + UNIT;
    private static final String LONGITUDE = "(?:long?|lng|longitude)" + UNIT;
    private static final Pattern NAMES = Pattern.compile(
            "(?i)|(?:.*[ _])?(?:name|f?id|shape|feature|polygon|line|building|pier|label|zone|part|group|type|class|use)");

    private final TextTable sheet;
    private final int dimension;
    private final int x;
    private final int y;

    private CornerTable(TextTable sheet, Hints hints, int dimension) {
        this.sheet = sheet;
        this.dimension = dimension;
        List<Integer> columns = columns(sheet, hints);
        x = columns.get(0);
        y = columns.get(1);
    }

    static Features read(Path file, Hints hints, Crs target, int dimension) {
        TextFile.checkSize(file, Features.mostMegabytes());
        TextTable sheet = new TextTable(file, hints);
        CornerTable table = new CornerTable(sheet, hints, dimension);
        Optional<Reference> stated = sheet.headed(LONGITUDE) == table.x
                ? Reference.beside(file).filter(own -> own.crs().inDegrees()).or(() -> Optional.of(Reference.wgs84()))
                : Reference.beside(file);
        double unit = Measure.unitIn(sheet.heading(table.x))
                .map(name -> Dimension.LENGTH.inSi(name).orElse(Double.NaN))
                .orElse(Double.NaN);
        // The two kinds of foot differ by two parts in a million, and headings seldom tell them apart.
        if (stated.isEmpty() && hints.text("crs").isEmpty() && Math.abs(unit / target.metresPerUnit() - 1) > 1e-5) {
            throw sheet.fault(
                    sheet.name(table.x) + " is not in the unit of the terrain's coordinates. Convert it, or to"
                            + " name its coordinate system, " + hints.ask("crs"));
        }
        return new Features(
                table.features(),
                stated.orElse(null),
                "a table " + sheet.dialect() + ", with x and y in " + sheet.names(List.of(table.x, table.y)) + ",");
    }

    private static List<Integer> columns(TextTable sheet, Hints hints) {
        List<String> given = hints.texts("columns", 2);
        if (!given.isEmpty()) {
            return given.stream().map(sheet::column).toList();
        }
        // Plain x and y go first, for an "n" beside them is Manning's.
        for (List<String> names : List.of(
                List.of("x" + UNIT, "y" + UNIT), List.of(EAST, NORTH), List.of(LONGITUDE, "lat(?:itude)?" + UNIT))) {
            List<Integer> found = names.stream().map(sheet::headed).toList();
            // A second x puts a whole line in each row.
            if (!found.contains(-1) && sheet.headed("x[ _]?(?:2|end|to|max)") < 0) {
                return found;
            }
        }
        if (sheet.numeric().size() != 2) {
            throw sheet.fault("it is not clear which are x and y among " + sheet.names(sheet.numeric())
                    + ". Give each corner a row, under the headings x and y; or to list the two by heading or number, "
                    + hints.advice("columns", "[\"...\", \"...\"]"));
        }
        return sheet.numeric();
    }

    private List<Feature> features() {
        List<Row> rows = new ArrayList<>();
        sheet.forEach(row -> {
            if (rows.size() == MOST_CORNERS) {
                throw sheet.fault(
                        row,
                        "there are more than " + Numbers.count(MOST_CORNERS, "corner") + ". Is it the right file?");
            }
            rows.add(row);
        });
        List<Integer> names = IntStream.range(0, sheet.width())
                .filter(n -> n != x && n != y && NAMES.matcher(sheet.heading(n)).matches())
                .filter(n -> namesShapes(rows, n))
                .boxed()
                .toList();
        List<Feature> features = new ArrayList<>();
        int first = 0;
        for (int n = 1; n <= rows.size(); n++) {
            Row start = rows.get(first);
            Row next = rows.get(Math.min(n, rows.size() - 1));
            boolean renamed = names.stream()
                    .anyMatch(name ->
                            !next.cell(name).isEmpty() && !next.cell(name).equals(start.cell(name)));
            boolean closed = dimension == 2 && n - first > 3 && corner(start).equals2D(corner(rows.get(n - 1)));
            if (n == rows.size() || dimension == 0 || renamed || closed) {
                features.add(new Feature(shape(rows.subList(first, n), names.isEmpty() && !closed), attributes(start)));
                first = n;
            }
        }
        return features;
    }

    /** A column that changes in every row names the corners instead. One of bare numbers may be their heights. */
    private boolean namesShapes(List<Row> rows, int column) {
        boolean heights = sheet.heading(column).isEmpty() && sheet.numeric().contains(column) && column > x;
        return !heights
                && IntStream.range(1, rows.size())
                        .anyMatch(n -> rows.get(n).cell(column).isEmpty()
                                || rows.get(n)
                                        .cell(column)
                                        .equals(rows.get(n - 1).cell(column)));
    }

    private Coordinate corner(Row row) {
        Coordinate corner = new Coordinate(sheet.number(row, x), sheet.number(row, y));
        if (!corner.isValid()) {
            throw sheet.fault(row, "this corner has no position. Correct or delete the row.");
        }
        return corner;
    }

    /** With {@code unmarked}, nothing says that the rows are one shape. */
    private Geometry shape(List<Row> rows, boolean unmarked) {
        String remedy = " If these are several shapes, add a column \"name\" that tells them apart.";
        int step = IntStream.range(1, rows.size())
                .map(n -> rows.get(n).line() - rows.get(n - 1).line())
                .min()
                .orElse(1);
        for (int n = dimension + 1; unmarked && n < rows.size() - dimension; n++) {
            if (rows.get(n).line() - rows.get(n - 1).line() > step) {
                throw sheet.fault(
                        rows.get(n),
                        "an empty row or a remark above this one may end a shape. If not, delete it." + remedy);
            }
        }
        Coordinate[] corners = rows.stream().map(this::corner).toArray(Coordinate[]::new);
        try {
            if (dimension < 2) {
                return dimension == 0 ? Outlines.point(corners[0]) : Outlines.line(corners);
            }
            Geometry polygon = Outlines.polygon(List.<Coordinate[]>of(corners));
            if (!polygon.isValid()) {
                throw sheet.fault(
                        rows.get(0),
                        "the outline that begins here crosses itself or has no area. List its corners in order around it."
                                + remedy);
            }
            return polygon;
        } catch (MalformedShape e) {
            throw sheet.fault(
                    rows.get(0),
                    "the shape that begins here " + e.getMessage() + ". Keep the rows of each shape together.");
        }
    }

    private Map<String, String> attributes(Row row) {
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int column = 0; column < sheet.width(); column++) {
            if (column != x && column != y) {
                String heading = sheet.heading(column);
                attributes.put(heading.isEmpty() ? Integer.toString(column + 1) : heading, row.cell(column));
            }
        }
        return attributes;
    }
}
