package org.thalweg.solver.geometry;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.square;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.LayerStack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.numerics.Elementary;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;

/** The sizes of the grid's cells, whatever they hold. */
public final class Metrics {
    public final LayerStack layers;

    /** The size of every column of an evenly spaced grid, m. */
    public final float evenX;

    public final float evenY;
    public final float evenAreaPower;

    /** A column's size, m, and the inverse distance to the next one's centre, 1/m. */
    public final Components<ColumnField> sizes;

    public final Components<ColumnField> perGaps;

    /** The plan area, exactly, m2, and to the power of two thirds. */
    public final ExactColumnField exactArea;

    public final ColumnField areaPowers;

    /** One in a tile's own columns, and zero in its halo, on every level of the multigrid. */
    public final ColumnField own;

    private final Domain domain;

    Metrics(Domain domain, Fields fields) {
        this.domain = domain;
        layers = domain.stack;
        evenX = (float) domain.setup.grid().x().width(0);
        evenY = (float) domain.setup.grid().y().width(0);
        evenAreaPower = Elementary.cbrt(square(evenX * evenY));
        sizes = Components.of(along -> fields.atCentres("m").perColumn());
        perGaps = fields.onFaces("1/m", (field, axis) -> field.perColumn());
        exactArea = fields.atCentres("m2").exactPerColumn();
        areaPowers = fields.atCentres("m4/3").perColumn();
        own = fields.atCentres("1").perColumn();
    }

    void build(Tile tile) {
        Axis x = domain.setup.grid().x();
        Axis y = domain.setup.grid().y();
        for (int p = 0; p < tile.planeLength(); p++) {
            int i = tile.i0 + tile.localI(p) - domain.padX;
            int j = tile.j0 + tile.localJ(p) - domain.padY;
            double area = x.width(i) * y.width(j);
            exactArea.values(tile)[p] = area;
            own.values(tile)[p] = tile.within(p, 0) ? 1 : 0;
            if (!tile.evenlySpaced) {
                sizes.x().values(tile)[p] = (float) x.width(i);
                sizes.y().values(tile)[p] = (float) y.width(j);
                perGaps.x().values(tile)[p] = (float) (2 / (x.width(i) + x.width(i + 1)));
                perGaps.y().values(tile)[p] = (float) (2 / (y.width(j) + y.width(j + 1)));
                areaPowers.values(tile)[p] = Elementary.cbrt((float) (area * area));
            }
        }
    }

    /** A cell's size in a direction, m. */
    public float size(Cell at, Direction along) {
        if (along == Z) {
            return layers.thickness(at);
        }
        return at.isEvenlySpaced()
                ? (along == X ? evenX : evenY)
                : sizes.along(along).at(at);
    }

    /** The inverse distance from a cell's centre to the next one's, 1/m. */
    public float perGap(Cell at, Direction along) {
        if (along == Z) {
            return layers.perGap(at.layer());
        }
        return at.isEvenlySpaced() ? 1 / size(at, along) : perGaps.along(along).at(at);
    }

    /** That distance, m. */
    public float gap(Cell at, Direction along) {
        return at.isEvenlySpaced() ? size(at, along) : 0.5f * (size(at, along) + size(at.next(along), along));
    }

    /** The width of an upright face, m. */
    public float width(Cell at, Direction normal) {
        return size(at, normal.across());
    }

    /** A column's plan area, m2. */
    public float area(Cell at) {
        return size(at, X) * size(at, Y);
    }

    /** The plan area of the control volume around a face, m2. */
    public float area(Cell at, Direction normal) {
        return normal == Z ? area(at) : gap(at, normal) * width(at, normal);
    }

    /** The square of the filter's width: of the cube root of a cell's volume, or in one layer of the root of its area, m2. */
    public float filterWidthSquared(Cell at) {
        if (at.isDepthAveraged()) {
            return area(at);
        }
        return (at.isEvenlySpaced() ? evenAreaPower : areaPowers.at(at)) * layers.power(at.layer());
    }

    /** Zero along an axis of one cell, where nothing can vary, and otherwise one. */
    public float extent(Direction along) {
        Grid grid = domain.setup.grid();
        return (along == X ? grid.x() : grid.y()).cells() > 1 ? 1 : 0;
    }
}
