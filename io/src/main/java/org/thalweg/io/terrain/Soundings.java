package org.thalweg.io.terrain;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Crs;
import org.thalweg.io.crs.Projection;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Numbers;
import org.tinfour.common.SimpleTriangle;
import org.tinfour.common.Vertex;
import org.tinfour.common.VertexMergerGroup;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;

/** Scattered points, joined by Delaunay triangles that are plane. A triangle with too long a side is left open. */
final class Soundings {
    private final Path file;
    private final RasterExtent box;
    private final IncrementalTin triangles;

    /** The library keeps floats, so its heights count from here, and its positions from the box's corner. */
    private final double datum;

    private Soundings(Path file, Points points) {
        this.file = file;
        box = box(points);
        datum = Math.floor(Arrays.stream(points.z()).min().orElseThrow());
        List<Vertex> vertices = new ArrayList<>();
        for (int n = 0; n < points.z().length; n++) {
            vertices.add(new Vertex(points.x()[n] - box.west(), points.y()[n] - box.south(), points.z()[n] - datum));
        }
        // Where four points lie on a circle the order decides the triangles, and it must not be the file's.
        vertices.sort(Comparator.comparingDouble(Vertex::getX)
                .thenComparingDouble(Vertex::getY)
                .thenComparingDouble(Vertex::getZ));
        triangles = new IncrementalTin(Math.max(1e-9, Math.min(1, Math.sqrt(box.dx() * box.dy() / vertices.size()))));
        triangles.setResolutionRuleForMergedVertices(VertexMergerGroup.ResolutionRule.MeanValue);
        new HilbertSort().sort(vertices);
        if (box.dx() * box.dy() == 0 || !triangles.add(vertices, null)) {
            throw flat(file);
        }
    }

    private static InputException flat(Path file) {
        return new InputException(file, "its points span no area. Give at least three that are not in one line.");
    }

    private static RasterExtent box(Points points) {
        DoubleSummaryStatistics x = Arrays.stream(points.x()).summaryStatistics();
        DoubleSummaryStatistics y = Arrays.stream(points.y()).summaryStatistics();
        return new RasterExtent(1, 1, x.getMin(), y.getMin(), x.getMax() - x.getMin(), y.getMax() - y.getMin());
    }

    static SurveyFile open(Path file, Hints hints, @Nullable Crs target) {
        Points points = Points.read(file, hints);
        if (points.z().length < 3) {
            throw flat(file);
        }
        Reference reference = RasterFile.reference(
                file,
                () -> Reference.beside(file)
                        .filter(stated -> !points.degrees() || stated.crs().inDegrees())
                        .orElseGet(() -> points.degrees() ? Reference.wgs84() : Reference.NONE),
                box(points),
                hints,
                target);
        Crs crs = RasterFile.delivered(file, reference, box(points), target);
        if (crs.contradicts(reference.crs())) {
            project(file, points, Projection.between(reference.crs(), crs));
        }
        Soundings soundings = new Soundings(file, points);
        double[] sides = StreamSupport.stream(soundings.triangles.triangles().spliterator(), false)
                .mapToDouble(Soundings::longestSide)
                .sorted()
                .toArray();
        // Well above the spacing of the survey's tracks, which most triangles span, and below the width of a meander's
        // neck.
        double usual = 3 * sides[(int) (0.95 * (sides.length - 1))] * crs.metresPerUnit();
        double gap = hints.number("max_gap", Dimension.LENGTH).orElse(Numbers.round(usual, 2)) / crs.metresPerUnit();
        RasterExtent box = soundings.box;
        RasterExtent frame = RasterExtent.over(
                box.west(),
                box.south(),
                box.east(),
                box.north(),
                Math.max(sides[sides.length / 2] / 2, Math.max(box.dx(), box.dy()) / 1e6));
        return new SurveyFile(
                frame,
                crs,
                reference,
                points.unit(),
                gap,
                points.reading() + RasterFile.where(reference, crs) + "; triangles bridge gaps of up to "
                        + Dimension.LENGTH.show(gap * crs.metresPerUnit()) + " (max_gap)",
                wanted -> soundings.raster(wanted.refined(frame.dx()), gap));
    }

    private static void project(Path file, Points points, Projection projection) {
        for (int n = 0; n < points.z().length; n++) {
            double[] point = projection.apply(points.x()[n], points.y()[n]);
            if (!Double.isFinite(point[0] + point[1])) {
                throw new InputException(
                        file,
                        "the point (" + Numbers.show(points.x()[n]) + ", " + Numbers.show(points.y()[n])
                                + ") lies off the map. Correct or delete it.");
            }
            points.x()[n] = point[0];
            points.y()[n] = point[1];
        }
    }

    private static double longestSide(SimpleTriangle triangle) {
        return Math.max(
                triangle.getEdgeA().getLength(),
                Math.max(triangle.getEdgeB().getLength(), triangle.getEdgeC().getLength()));
    }

    private MapRaster raster(RasterExtent frame, double gap) {
        MapRaster raster = MapRaster.empty(file, frame);
        for (SimpleTriangle triangle : triangles.triangles()) {
            if (longestSide(triangle) <= gap) {
                paint(raster, triangle.getVertexA(), triangle.getVertexB(), triangle.getVertexC());
            }
        }
        return raster;
    }

    /** Sets the pixels whose centres a triangle holds, by barycentric weights. */
    private void paint(MapRaster raster, Vertex a, Vertex b, Vertex c) {
        RasterExtent frame = raster.frame();
        double x0 = frame.x(0) - box.west();
        double y0 = frame.y(0) - box.south();
        double area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
        int west = (int) Math.max(0, Math.ceil((Math.min(a.x, Math.min(b.x, c.x)) - x0) / frame.dx() - 1e-6));
        int east = (int) Math.min(
                frame.columns() - 1, Math.floor((Math.max(a.x, Math.max(b.x, c.x)) - x0) / frame.dx() + 1e-6));
        int south = (int) Math.max(0, Math.ceil((Math.min(a.y, Math.min(b.y, c.y)) - y0) / frame.dy() - 1e-6));
        int north = (int) Math.min(
                frame.rows() - 1, Math.floor((Math.max(a.y, Math.max(b.y, c.y)) - y0) / frame.dy() + 1e-6));
        for (int j = south; j <= north; j++) {
            for (int i = west; i <= east; i++) {
                double x = x0 + i * frame.dx() - a.x;
                double y = y0 + j * frame.dy() - a.y;
                double toB = (x * (c.y - a.y) - (c.x - a.x) * y) / area;
                double toC = ((b.x - a.x) * y - x * (b.y - a.y)) / area;
                if (toB >= -1e-7 && toC >= -1e-7 && toB + toC <= 1 + 1e-7) {
                    raster.values()[j * frame.columns() + i] =
                            datum + a.getZ() + toB * (b.getZ() - a.getZ()) + toC * (c.getZ() - a.getZ());
                }
            }
        }
    }
}
