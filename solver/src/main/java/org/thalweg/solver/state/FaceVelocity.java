package org.thalweg.solver.state;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;

/** A velocity on the faces, and what follows from it alone. */
public class FaceVelocity {
    public final Components<CellField> components;
    public final Geometry geometry;

    /** Checkpoints hold its components as U, V and W, each with the suffix. */
    FaceVelocity(Geometry geometry, Fields fields, String suffix) {
        this.geometry = geometry;
        components = fields.onFaces(
                "m/s",
                (field, axis) -> field.withHalo()
                        .storedAs("UVW".charAt("XYZ".indexOf(axis)) + suffix)
                        .perCell());
    }

    public final float at(Cell at, Direction component) {
        return components.along(component).at(at);
    }

    public final void set(Cell at, Direction component, float value) {
        components.along(component).set(at, value);
    }

    /** Through a face, m3/s. */
    public final float discharge(Cell at, Direction normal) {
        return at(at, normal) * geometry.faceArea(at, normal);
    }

    /** What flows into a cell through its upright faces, m3/s. */
    public final float sideInflow(Cell at) {
        return (discharge(at.previous(X), X) - discharge(at, X)) + (discharge(at.previous(Y), Y) - discharge(at, Y));
    }

    /** The part of that which passes above the cell's lid, and so moves the surface sideways, m3/s. */
    public final float inflowOverLid(Cell at) {
        return (overLid(at, at.previous(X), X) - overLid(at, at, X))
                + (overLid(at, at.previous(Y), Y) - overLid(at, at, Y));
    }

    private float overLid(Cell column, Cell face, Direction normal) {
        float top = min(geometry.faceLevel.along(normal).at(face), geometry.layers.ceiling(face));
        float height = min(max(0, top - geometry.lid.at(column)), geometry.height(face, normal));
        return at(face, normal) * height * geometry.width(face, normal);
    }

    /** Takes w from continuity, going up a column: adds an inflow to what passes the cell's top. */
    public final void raise(Cell at, ColumnField upwardDischarge, float inflow) {
        upwardDischarge.add(at, inflow);
        float w = upwardDischarge.at(at) * (1 / geometry.faceArea(at, Z));
        set(at, Z, geometry.isWet(at) && geometry.fluid.at(at) > 0 ? w : 0);
    }

    /** The next node's value less this one's. It is zero towards a dry node, so steps in a bed or a bank add no drag. */
    public final float difference(Cell at, Direction component, Direction along) {
        return geometry.isJoined(at, component, along) ? at(at.next(along), component) - at(at, component) : 0;
    }

    /** The size of the whole vector at a face. */
    public final float speed(Cell at, Direction normal) {
        float horizontal = square(atFace(at, normal, X)) + square(atFace(at, normal, Y));
        return sqrt(at.isDepthAveraged() ? horizontal : horizontal + square(atFace(at, normal, Z)));
    }

    /** Any component at a face: its own, or the mean of the four nodes around. */
    public final float atFace(Cell at, Direction normal, Direction component) {
        if (component == normal) {
            return at(at, normal);
        }
        Cell behind = at.previous(component);
        return 0.25f
                * (at(at, component)
                        + at(at.next(normal), component)
                        + at(behind, component)
                        + at(behind.next(normal), component));
    }
}
