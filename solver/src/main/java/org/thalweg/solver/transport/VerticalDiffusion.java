package org.thalweg.solver.transport;

import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.abs;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/**
 * The implicit vertical step of any quantity: m (q - q*) / dt = the fluxes c (q_next - q) from above and below, less m loss q,
 * with upwind advection. The tridiagonal elimination adds conductances in series and subtracts nothing, so cells joined by a huge
 * conductance lose no digits.
 */
public final class VerticalDiffusion extends ModelPart {

    /** What the cells below add to the next one's diagonal, and to its right-hand side. */
    public final ColumnField diagonalBelow;

    public final ColumnField sourceBelow;

    /** After elimination q = {@code offset} + {@code share} q_above. */
    public final CellField offset;

    public final CellField share;

    final CellField quantity;

    public VerticalDiffusion(FlowState state, CellField quantity) {
        super(state);
        this.quantity = quantity;
        diagonalBelow = fields.at(quantity.location, "m").temporary().perColumn();
        sourceBelow =
                fields.at(quantity.location, quantity.unit + " m").temporary().perColumn();
        offset = fields.at(quantity.location, quantity.unit).temporary().perCell();
        share = fields.at(quantity.location, "1").temporary().perCell();
    }

    /**
     * Takes in one cell, from the bed up. All of its arguments are zero where it is dry.
     *
     * @param mass the node's thickness, m
     * @param conductance to the node above, m/s
     * @param upward the speed towards that node, m/s
     * @param loss 1/s
     */
    public void eliminate(Cell at, float value, float mass, float conductance, float upward, float loss) {
        if (at.isDepthAveraged()) {
            offset.set(at, value / (1 + step.dt() * loss));
            return;
        }
        float diagonal = mass * (1 + step.dt() * loss) + diagonalBelow.at(at);
        float carried = 0.5f * step.dt() * upward;
        float mixed = step.dt() * conductance + abs(carried);
        float fromAbove = mixed - carried;
        float pivot = 1 / (diagonal + fromAbove + TINY);
        float own = (mass * value + sourceBelow.at(at)) * pivot;
        offset.set(at, own);
        share.set(at, fromAbove * pivot);
        diagonalBelow.set(at, (mixed + carried) * (diagonal * pivot));
        sourceBelow.set(at, (mixed + carried) * own);
    }

    /** Gives the quantity its new values, once all layers have been taken in. */
    public void finish(Tile tile) {
        VerticalDiffusionKernels.substitute(this, tile.wet.own);
    }

    @Kernel(downward = true)
    void substitute(Cell at) {
        quantity.set(at, at.isDepthAveraged() ? offset.at(at) : offset.at(at) + share.at(at) * quantity.at(at.above()));
    }
}
