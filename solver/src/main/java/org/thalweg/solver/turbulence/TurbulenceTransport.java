package org.thalweg.solver.turbulence;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.max;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.LayerBuffer;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.ModelPart;
import org.thalweg.solver.transport.VerticalDiffusion;

/** dq/dt = gain - loss q for a closure's positive quantity. Advection is upwind and losses are implicit, so it stays positive. */
final class TurbulenceTransport extends ModelPart {
    final CellField quantity;
    final CellField viscosity;
    final LayerBuffer gain;
    final LayerBuffer loss = fields.atCentres("1/s").layerBuffer();
    final float sigma;
    final VerticalDiffusion vertical;

    /** The diffusivity is {@code viscosity} over {@code sigma}. */
    TurbulenceTransport(ClosureInputs inputs, String name, String unit, CellField viscosity, float sigma) {
        super(inputs.state());
        this.viscosity = viscosity;
        this.sigma = sigma;
        quantity = fields.atCentres(unit).withHalo().storedAs(name).perCell();
        gain = fields.atCentres(unit + "/s").layerBuffer();
        vertical = new VerticalDiffusion(state, quantity);
    }

    /** Takes in one layer, from the bed up, once its gain and loss are set. */
    void advance(Tile tile, int layer) {
        TurbulenceTransportKernels.renew(this, tile.wet.own, layer, X);
        TurbulenceTransportKernels.renew(this, tile.wet.own, layer, Y);
        TurbulenceTransportKernels.eliminate(this, tile.wet.own, layer);
    }

    /** A wet cell counts as a whole layer, so that slivers cannot overshoot. */
    private float thickness(Cell at) {
        return at.isDepthAveraged() ? 2 * geometry.height(at, Z) : layers.thickness(at);
    }

    @Kernel
    void renew(Cell at, @Horizontal Direction along) {
        float perVolume = 1 / (thickness(at) * metrics.area(at));
        for (int sign = -1; sign <= 1; sign += 2) {
            float rate = renewal(at, along, sign) * perVolume;
            gain.add(at, rate * quantity.at(at.shifted(along, sign)));
            loss.add(at, rate);
        }
    }

    /** Ghost columns end as zero. */
    @Kernel
    void eliminate(Cell at) {
        boolean wet = geometry.isWet(at);
        boolean joined = geometry.isJoined(at, Z, Z);
        float value = (quantity.at(at) + vertical.step.dt() * gain.at(at)) * geometry.fluid.at(at);
        float conductance = diffusivity(at, Z) * metrics.perGap(at, Z);
        vertical.eliminate(
                at,
                wet ? value : 0,
                wet ? thickness(at) : 0,
                joined ? conductance : 0,
                joined ? velocity.at(at, Z) : 0,
                wet ? loss.at(at) : 0);
    }

    private float diffusivity(Cell at, Direction along) {
        return (viscosity.at(at) + viscosity.at(at.next(along))) * (0.5f / sigma);
    }

    /** The water that a cell gets from a neighbour, by flow and by diffusion, m3/s. */
    private float renewal(Cell at, Direction along, int sign) {
        Cell face = sign > 0 ? at : at.previous(along);
        float swapped = diffusivity(face, along) * geometry.faceArea(face, along) * metrics.perGap(face, along);
        return geometry.isJoined(face, Z, along) ? max(0, -sign * velocity.discharge(face, along)) + swapped : 0;
    }
}
