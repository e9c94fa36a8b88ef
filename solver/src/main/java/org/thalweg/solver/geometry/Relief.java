package org.thalweg.solver.geometry;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.max;

import java.util.stream.IntStream;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;

/** The ground within a tile's columns and along its faces, for kernels. Where the columns are level, only their faces' beds are read. */
public final class Relief {
    /** A column cut by a wall holds at least this share of what its second widest face could sweep through it. */
    private static final double LEAST_STORAGE = 0.7;

    /** Whether any column is not level. */
    public final boolean isResolved;

    /** The lowest point of a face; {@link Geometry#SOLID} if it is closed. */
    public final Components<ColumnField> faceBed;

    /** How far that stands above the ground before it, and above the ground after it. A slope has no steps. */
    public final Components<ColumnField> stepUp;

    public final Components<ColumnField> stepDown;

    /** The rise of the ground across a column. */
    public final Components<ColumnField> rise;

    /** One where the level's slope is carried to a face; zero where an open boundary has its column's own bed. */
    public final Components<ColumnField> sloping;

    /** See {@link FaceSection#crestShare}. */
    public final Components<ColumnField> crestShare;

    /** A column's plan area, and a face's width, less what is solid. */
    public final ExactColumnField openArea;

    public final Components<ColumnField> openWidth;

    public final Strips column;
    public final Components<Strips> faces;

    /** The rise of the ground along a face. */
    public final Components<ColumnField> faceRise;

    /** What a plane that rises by one metre across a column or along a face adds to its variance, over that variance. */
    public final Components<ColumnField> tiltWeight;

    public final Components<ColumnField> faceTiltWeight;

    private final Domain domain;
    private final Metrics metrics;

    Relief(Domain domain, Metrics metrics, Fields fields) {
        this.domain = domain;
        this.metrics = metrics;
        isResolved = domain.hasRelief;
        faceBed = planes(fields, "m");
        stepUp = planes(fields, "m");
        stepDown = planes(fields, "m");
        rise = Components.of(along -> fields.atCentres("m").perColumn());
        sloping = planes(fields, "1");
        crestShare = planes(fields, "1");
        openArea = isResolved ? fields.atCentres("m2").exactPerColumn() : metrics.exactArea;
        openWidth = planes(fields, "m");
        column = new Strips(fields, Location.CENTRE);
        faces = Components.of(normal -> new Strips(fields, Location.face(normal)));
        faceRise = planes(fields, "m");
        tiltWeight = Components.of(along -> fields.atCentres("1/m2").perColumn());
        faceTiltWeight = planes(fields, "1/m2");
    }

    private static Components<ColumnField> planes(Fields fields, String unit) {
        return fields.onFaces(unit, (field, axis) -> field.perColumn());
    }

    void build(Tile tile) {
        SubgridTerrain terrain = domain.terrain();
        for (int p = 0; p < tile.planeLength(); p++) {
            Cell at = new Cell(tile, p, 0);
            int i = tile.i0 + tile.localI(p);
            int j = tile.j0 + tile.localJ(p);
            boolean held = tile.within(p, Tile.HALO);
            for (Direction normal : Direction.HORIZONTAL) {
                buildFace(at, normal, terrain, held ? domain.face(terrain, i, j, normal) : FaceSection.CLOSED);
            }
            if (isResolved) {
                buildColumn(at, terrain, held);
            }
        }
    }

    private double rise(SubgridTerrain terrain, int i, int j, Direction along) {
        return domain.isFluid(i, j) ? terrain.rise(domain.gridI(i), domain.gridJ(j), along) : 0;
    }

    private int count(SubgridTerrain terrain, int i, int j, Direction along) {
        return domain.isFluid(i, j) ? terrain.samples(domain.gridI(i), domain.gridJ(j), along) : 0;
    }

    private void buildFace(Cell at, Direction normal, SubgridTerrain terrain, FaceSection face) {
        int i = at.tile().i0 + at.tile().localI(at.column());
        int j = at.tile().j0 + at.tile().localJ(at.column());
        int nextI = normal == X ? i + 1 : i;
        int nextJ = normal == Y ? j + 1 : j;
        Hypsometry profile = face.profile();
        float lowest = (float) profile.mean() + profile.offsets()[0];
        double ownRise = rise(terrain, i, j, normal);
        double before = domain.bed(i, j) + 0.5 * ownRise;
        double after = domain.bed(nextI, nextJ) - 0.5 * rise(terrain, nextI, nextJ, normal);
        boolean opening = domain.opening(i, j, normal) != null;
        faceBed.along(normal).set(at, lowest);
        stepUp.along(normal).set(at, opening ? 0 : (float) Math.max(face.stepUp(), lowest - before));
        stepDown.along(normal).set(at, opening ? 0 : (float) Math.max(face.stepDown(), lowest - after));
        rise.along(normal).set(at, (float) ownRise);
        sloping.along(normal).set(at, opening && !isResolved ? 0 : 1);
        crestShare.along(normal).set(at, (float) face.crestShare());
        if (isResolved) {
            faces.along(normal).set(at, profile);
            openWidth.along(normal).set(at, (float) profile.open() * metrics.width(at, normal));
            faceRise.along(normal).set(at, (float) face.rise());
            int rows = Math.max(count(terrain, i, j, normal.across()), count(terrain, nextI, nextJ, normal.across()));
            faceTiltWeight.along(normal).set(at, tiltWeight(profile, rows));
        }
    }

    private void buildColumn(Cell at, SubgridTerrain terrain, boolean held) {
        int i = at.tile().i0 + at.tile().localI(at.column());
        int j = at.tile().j0 + at.tile().localJ(at.column());
        Hypsometry ground = held ? domain.column(terrain, i, j) : Hypsometry.level(Geometry.SOLID);
        column.set(at, ground);
        for (Direction along : Direction.HORIZONTAL) {
            tiltWeight.along(along).set(at, tiltWeight(ground, count(terrain, i, j, along)));
        }
        double open = ground.open();
        if (open < 1) {
            double[] widths = IntStream.range(0, 4)
                    .mapToDouble(side -> domain.face(
                                    terrain,
                                    i - side / 2 * (1 - side % 2),
                                    j - side / 2 * (side % 2),
                                    side % 2 == 0 ? X : Y)
                            .profile()
                            .open())
                    .sorted()
                    .toArray();
            open = Math.max(open, LEAST_STORAGE * widths[2]);
        }
        openArea.set(at, open * metrics.exactArea.at(at));
    }

    private static float tiltWeight(Hypsometry ground, int samples) {
        return ground.variance() > 1e-12 && samples > 1
                ? (float) ((1 - 1.0 / samples / samples) / (12 * ground.variance()))
                : 0;
    }

    /**
     * The bed of the prism that stands for a column's water. It is the mean bed once all the ground is under water. Before that the
     * level lies below the storage level, and the bed four times as far below the mean, which fits a plane bank.
     */
    public static double wetBed(double lowest, double meanBed, double level, double storageLevel) {
        return max(lowest, meanBed - 4 * (storageLevel - level));
    }

    /** What a surface that rises by {@code tilt} adds to the variance of the depth over ground that rises by {@code rise}. */
    public static float tilted(float weight, float rise, float tilt) {
        return weight * tilt * (tilt - 2 * rise);
    }
}
