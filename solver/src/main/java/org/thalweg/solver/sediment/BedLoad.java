package org.thalweg.solver.sediment;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;
import static org.thalweg.solver.numerics.Arithmetic.square;
import static org.thalweg.solver.numerics.Elementary.exp;
import static org.thalweg.solver.numerics.Elementary.log;

import java.util.List;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.state.ModelPart;

/**
 * The grains that roll and hop, by van Rijn (1984, 1993) or by Meyer-Peter and Mueller (1948). A face takes the load of the column
 * upstream. A slope along the flow acts through the threshold, and one across it turns the grains downhill, by the angle whose tangent is that slope over the slope of repose (Engelund 1974).
 */
final class BedLoad extends ModelPart {
    /** With this much bed moving for each volume of water, its waves go at a fifth of the flow's speed, and stir up the surface's. */
    private static final float MOST_OF_WATER = 0.05f;

    final ErodibleBed bed;
    final GrainStress stress;
    final boolean isVanRijn;

    /** What the law's dimensionless load is multiplied by, m2/s. */
    final float scale;

    /** The volume of grains for each metre of width that a slope of one draws downhill, and that which the flow drives. */
    final ColumnField spreading = fields.atCentres("m2/s").withHalo().perColumn();

    final Components<ColumnField> driven =
            Components.of(along -> fields.atCentres("m2/s").withHalo().perColumn());

    /** The volume of grains that crosses a face. It lasts for a stage. */
    final Components<ColumnField> flux = fields.unclearedFacePlanes("m3/s");

    /** The load so far, and that of it which was too fast for the flow or for {@link ErodibleBed#mostMoved}. Late times weigh most. */
    final ColumnField moved =
            fields.atCentres("m4 s2").storedAs("BED_LOAD_MOVED").perColumn();

    final ColumnField limited =
            fields.atCentres("m4 s2").storedAs("BED_LOAD_LIMITED").perColumn();

    BedLoad(GrainStress stress) {
        super(stress.state);
        this.stress = stress;
        bed = stress.bed;
        Grains grains = bed.sediment.grains();
        isVanRijn = bed.sediment.bedLoad() == Sediment.BedLoad.VAN_RIJN;
        double factor = switch (bed.sediment.bedLoad()) {
            case VAN_RIJN -> StrictMath.pow(grains.dimensionlessSize(stress.viscosity), -0.3);
            case MEYER_PETER_MUELLER -> 8;
            case NONE -> 0;
        };
        scale = (float) (factor * Math.sqrt(stress.weight) * grains.d50());
    }

    /** What must be exchanged after {@link #findCapacity}. */
    List<Field> exchanged() {
        return List.of(spreading, driven.x(), driven.y());
    }

    void findCapacity(Tile tile) {
        BedLoadKernels.findCapacity(this, tile.everywhere.ownColumns);
    }

    void findFluxes(Tile tile) {
        for (Direction normal : Direction.HORIZONTAL) {
            BedLoadKernels.findFlux(this, tile.everywhere.fromBefore(normal), normal);
        }
    }

    float lateness() {
        double elapsed = step.middle - bed.sediment.start();
        return bed.seconds > 0 ? (float) (step.seconds * elapsed * elapsed) : 0;
    }

    private float law(float excess) {
        float stage = excess * (1 / stress.threshold);
        return isVanRijn
                ? min(0.053f * square(stage) * exp(0.1f * log(stage + 1e-9f)), 0.1f * stage * sqrt(stage))
                : excess * sqrt(excess);
    }

    /** Faces draw grains down every slope, which keeps the bed smooth, so the part along the flow is given back here. */
    @Kernel
    void findCapacity(Cell at) {
        float width = min(metrics.size(at, X), metrics.size(at, Y));
        float most = ErodibleBed.mostMoved(width, max(0, stress.depth.at(at))) * width / (bed.bulk() + TINY);
        float wanted = scale * law(stress.excess.at(at));
        float load = min(wanted, most);
        float up = bed.slope.x().at(at) * stress.heading.x().at(at)
                + bed.slope.y().at(at) * stress.heading.y().at(at);
        float carried = load * stress.following.at(at) * (1 + max(-1, min(1, up * (1 / bed.repose))));
        spreading.set(at, load * (1 / bed.repose));
        driven.x().set(at, carried * stress.heading.x().at(at));
        driven.y().set(at, carried * stress.heading.y().at(at));
        float weighed = bed.erodible(at) > 0 ? load * metrics.area(at) * lateness() : 0;
        moved.add(at, weighed);
        float water = stress.stirring.at(at) * stress.ratio.at(at) * stress.depth.at(at);
        limited.add(at, wanted > most || load * bed.bulk() > MOST_OF_WATER * water * step.dt() ? weighed : 0);
    }

    /** A column that a wall has cut small takes part in proportion. */
    @Kernel
    void findFlux(Cell at, @Horizontal Direction normal) {
        Cell next = at.next(normal);
        float slope = bed.rise(at, normal) * metrics.perGap(at, normal);
        float load = max(0, driven.along(normal).at(at))
                + min(0, driven.along(normal).at(next))
                - 0.5f * (spreading.at(at) + spreading.at(next)) * max(-1, min(1, slope));
        float width = min(
                geometry.widths.along(normal).at(at),
                2 * min(bed.area(at), bed.area(next)) * metrics.perGap(at, normal));
        float bulk = bed.bulk() + TINY;
        boolean passes = bed.joined.along(normal).at(at) * geometry.depth(at, normal) > 0;
        flux.along(normal).set(at, passes ? bed.afforded(at, normal, load * width * bulk) / bulk : 0);
    }
}
