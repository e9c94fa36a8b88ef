package org.thalweg.solver.geometry;

import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Forces;

/** Where vegetation stands. */
public final class Canopy {
    /** The stems' height above the bed, and their frontal area a in each unit of volume. */
    public final ColumnField height;

    public final ColumnField density;
    public final float dragCoefficient;
    public final Geometry geometry;

    public Canopy(Geometry geometry, Fields fields) {
        this.geometry = geometry;
        Forces.Vegetation plants = geometry.domain.setup.forces().vegetation();
        dragCoefficient = plants == null ? 0 : (float) plants.dragCoefficient();
        height = fields.atCentres("m").perColumn();
        density = fields.atCentres("1/m").perColumn();
    }

    public void build(Tile tile) {
        Forces.Vegetation plants = geometry.domain.setup.forces().vegetation();
        if (plants != null) {
            geometry.sample(plants.height(), height, tile);
            geometry.sample(plants.density(), density, tile);
        }
    }

    /** Cd a / 2 times the height of the stems that stand between an elevation and so far above it. */
    public float resistance(Cell at, float floor, float thickness) {
        float stems = min(max(0, geometry.bed.at(at) + height.at(at) - floor), thickness);
        return height.at(at) > 0 ? 0.5f * dragCoefficient * max(0, density.at(at)) * stems : 0;
    }
}
