package org.thalweg.solver.state;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.setup.Tracer;

/**
 * The fields of one tracer.
 *
 * @param index its place among the setup's tracers
 * @param topLayer the layer that holds the tracer of all water above it
 * @param roundOff the tracer of a column, times m, that rounding its concentrations to floats has left over
 */
public record Scalar(Tracer tracer, int index, CellField concentration, ColumnField topLayer, ColumnField roundOff) {
    static Scalar declare(Tracer tracer, int index, Fields fields) {
        String suffix = index == 0 ? "" : "_" + (index + 1);
        return new Scalar(
                tracer,
                index,
                fields.atCentres("1")
                        .withHalo()
                        .outlastingWater()
                        .storedAs("CONCENTRATION" + suffix)
                        .perCell(),
                fields.atCentres("1").withHalo().storedAs("TRACER_TOP" + suffix).perColumn(),
                fields.atCentres("m").storedAs("TRACER_REST" + suffix).perColumn());
    }
}
