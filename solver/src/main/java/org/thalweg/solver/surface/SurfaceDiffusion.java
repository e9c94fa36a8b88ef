package org.thalweg.solver.surface;

import static org.thalweg.solver.numerics.Arithmetic.min;

import java.util.Arrays;
import java.util.List;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/** The sub-grid diffusion of the level (Hodges and Street 1999): a discharge down its slope, by the viscosity under it. */
public final class SurfaceDiffusion extends ModelPart {
    final CellField eddyViscosity;

    /** That of a column's top cell; negative if it is dry or a ghost. */
    final ColumnField topViscosity = fields.plane("m2/s");

    final Components<ColumnField> discharge =
            fields.onFaces("m3/s", (field, axis) -> field.withHalo().perColumn());

    public SurfaceDiffusion(FlowState state, CellField eddyViscosity) {
        super(state);
        this.eddyViscosity = eddyViscosity;
    }

    private boolean isOn() {
        return setup.forces().surfaceDiffusion() > 0;
    }

    /** What must be exchanged between {@link #find} and {@link #add}. */
    public List<Field> exchanged() {
        return isOn() ? List.of(discharge.x(), discharge.y()) : List.of();
    }

    public void find(Tile tile) {
        if (isOn()) {
            Arrays.fill(topViscosity.values(tile), -1);
            SurfaceDiffusionKernels.findTop(this, tile.wet.ring);
            Direction.HORIZONTAL.forEach(
                    normal -> SurfaceDiffusionKernels.diffuse(this, tile.everywhere.ownColumns, normal));
        }
    }

    /** Adds to the faces' discharges after the pressure, so that it moves the level alone. */
    public void add(Tile tile) {
        if (isOn()) {
            Direction.HORIZONTAL.forEach(
                    normal -> SurfaceDiffusionKernels.addDischarge(this, tile.everywhere.columns, normal));
        }
    }

    @Kernel
    void findTop(Cell at) {
        topViscosity.set(
                at, geometry.isWet(at) && geometry.fluid.at(at) > 0 ? eddyViscosity.at(at) : topViscosity.at(at));
    }

    @Kernel
    void diffuse(Cell at, @Horizontal Direction normal) {
        Cell next = at.next(normal);
        boolean joined = geometry.depth(at, normal) > 0
                && min(state.level.at(at), state.level.at(next))
                        > geometry.sill.along(normal).at(at)
                && min(topViscosity.at(at), topViscosity.at(next)) >= 0;
        double viscosity = setup.physics().viscosity() + 0.5 * (topViscosity.at(at) + topViscosity.at(next));
        double slope = (state.level.at(at) - state.level.at(next)) * metrics.perGap(at, normal);
        double flow = setup.forces().surfaceDiffusion() * viscosity * slope * geometry.width(at, normal);
        discharge.along(normal).set(at, joined ? (float) flow : 0);
    }

    @Kernel
    void addDischarge(Cell at, @Horizontal Direction normal) {
        velocity.columnDischarge.along(normal).add(at, discharge.along(normal).at(at));
    }
}
