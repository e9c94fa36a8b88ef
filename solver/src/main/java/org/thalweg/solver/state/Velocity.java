package org.thalweg.solver.state;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.geometry.Geometry;

/** The flow's velocity, with its means and discharges over the depth. */
public final class Velocity extends FaceVelocity {
    /** The mean over the depth, now and a step ago. */
    public final Components<ColumnField> mean;

    public final Components<ColumnField> meanBefore;

    /** What passed a column's face during the last step. */
    public final Components<ExactColumnField> columnDischarge;

    /** The change of a face's velocity for a unit difference of the pressure correction. Drag lessens it. */
    public final Components<ColumnField> mobility;

    Velocity(Geometry geometry, Fields fields) {
        super(geometry, fields, "");
        mean = fields.onFaces(
                "m/s",
                (field, axis) -> field.withHalo().storedAs(axis + "_MEAN").perColumn());
        meanBefore = fields.onFaces(
                "m/s",
                (field, axis) ->
                        field.withHalo().storedAs(axis + "_MEAN_BEFORE").perColumn());
        columnDischarge = fields.onFaces(
                "m3/s",
                (field, axis) -> field.withHalo().storedAs(axis + "_FLOW").exactPerColumn());
        mobility = fields.onFaces("1/m", (field, axis) -> field.withHalo().perColumn());
    }
}
