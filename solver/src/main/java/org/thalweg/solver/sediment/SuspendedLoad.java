package org.thalweg.solver.sediment;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.HUGE;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import java.util.List;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.LayerBuffer;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.geometry.Soffits;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.CellSet;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.ModelPart;

/**
 * The grains that the water carries.
 *
 * <p>Each column's content is kept in doubles, and changes by what crosses its faces and its bed, so none is lost. The cells'
 * concentrations tell how it is spread. They are carried upwind, which bears the flow's long step, then settle and mix implicitly with
 * the exponential fitting of Scharfetter and Gummel (1969), and are last scaled to the content.
 */
final class SuspendedLoad extends ModelPart {
    /** The conductance, m in a step, that makes two cells one. */
    private static final float RIGID = 1e6f;

    /** A concentration under this, or a content under this many metres, is none. */
    private static final float TRACE = 1e-13f;

    /** The greatest share of a cell's water that a step replaces. Nearer to one, ripples in the concentration would not fade. */
    private static final float MOST_RENEWED = 0.8f;

    final BedExchange exchange;
    final CellField viscosity;

    /** By volume. */
    final CellField concentration =
            fields.atCentres("1").withHalo().storedAs("SEDIMENT").perCell();

    final ExactColumnField content =
            fields.atCentres("m3").withHalo().storedAs("SEDIMENT_CONTENT").exactPerColumn();

    /** The grains that cross a column's low and high faces, along their axes. They last for a stage, as does all below. */
    final Components<ColumnField> before = fields.facePlanes("m3/s");

    final Components<ColumnField> after = fields.facePlanes("m3/s");

    /** One where a column may have any grains, and where it or a neighbour may. */
    final ColumnField laden = fields.unclearedPlane("1");

    final ColumnField reached = fields.unclearedPlane("1");

    /** A face passes, for each metre of height, its width times the velocity and this; and swaps this times two viscosities. */
    final Components<ColumnField> drift = fields.unclearedFacePlanes("m2/s");

    final Components<ColumnField> swapping = fields.unclearedFacePlanes("1");

    /** The bottom and the top of a column's water and its faces, and the top of its own water. */
    final ColumnField low = fields.unclearedPlane("m");

    final ColumnField high = fields.unclearedPlane("m");
    final ColumnField top = fields.unclearedPlane("m");

    /** The water that enters a cell from the sides, and that times what its concentration exceeds the cell's by. */
    final LayerBuffer entering = fields.atCentres("m3/s").layerBuffer();

    final LayerBuffer gained = fields.atCentres("m3/s").layerBuffer();

    /** The heights of water whose grains go up and down through a cell's top in a step. */
    final LayerBuffer rising = fields.atCentres("m").layerBuffer();

    final LayerBuffer sinking = fields.atCentres("m").layerBuffer();

    /** Thomas's algorithm: a cell's concentration is {@code own} plus {@code following} times that above. */
    final CellField own = fields.atCentres("1").temporary().perCell();

    final CellField following = fields.atCentres("1").temporary().perCell();
    final ColumnField held = fields.plane("m");
    final ColumnField brought = fields.plane("m");

    /** The concentration of the last cell solved, the depth integral, and what scales that to the content. */
    final ColumnField last = fields.plane("1");

    final ColumnField integral = fields.plane("m");
    final ColumnField factor = fields.unclearedPlane("1");

    /** The grains that the bed has got in this step, and the change of the content. */
    final ExactColumnField settled = fields.atCentres("m3").temporary().exactPerColumn();

    final ExactColumnField increase = fields.atCentres("m3").temporary().exactPerColumn();

    private final PerTile<CellSet> cells = fields.perTile(CellSet::new);

    SuspendedLoad(BedExchange exchange, CellField viscosity) {
        super(exchange.state);
        this.exchange = exchange;
        this.viscosity = viscosity;
    }

    /** What must be exchanged after {@link #advance}. */
    List<Field> exchanged() {
        return List.of(concentration, content);
    }

    /** Once the step's discharges are known, and the ghosts have been filled. */
    void advance(Tile tile) {
        CellSet active = findActive(tile);
        Region columns = active.ownColumns;
        if (!columns.isEmpty()) {
            for (Direction normal : Direction.HORIZONTAL) {
                SuspendedLoadKernels.prepareFace(this, tile.wet.columns, normal);
            }
            SuspendedLoadKernels.span(this, columns);
            for (Soffits.CoveredColumn column : geometry.soffits.columns(tile)) {
                if (geometry.soffits.regime(column.under()) == Soffits.Regime.SEALED) {
                    top.set(column.under(), column.soffit());
                }
            }
            for (int layer = active.own.first(); layer < active.own.end(); layer++) {
                SuspendedLoadKernels.carry(this, active.own, layer, X);
                SuspendedLoadKernels.carry(this, active.own, layer, Y);
                SuspendedLoadKernels.link(this, active.own, layer);
                SuspendedLoadKernels.eliminate(this, active.own, layer);
            }
            SuspendedLoadKernels.substitute(this, active.own);
        }
        SuspendedLoadKernels.balance(this, tile.everywhere.ownColumns);
        SuspendedLoadKernels.rescale(this, active.own);
    }

    /** Clear water far from any pick-up stays clear, and is left out. */
    private CellSet findActive(Tile tile) {
        SuspendedLoadKernels.findLaden(this, tile.everywhere.ring);
        SuspendedLoadKernels.findReached(this, tile.everywhere.ownColumns);
        CellSet active = cells.of(tile);
        active.takeWhere(tile.wet, tile.everywhere.ownColumns, reached.read(tile));
        return active;
    }

    @Kernel
    void findLaden(Cell at) {
        boolean ghost = geometry.fluid.at(at) == 0 && geometry.depth(at) > 0;
        laden.set(at, ghost || exchange.pickUp.at(at) > 0 || content.at(at) != 0 ? 1 : 0);
    }

    @Kernel
    void findReached(Cell at) {
        float beside =
                laden.at(at.previous(X)) + laden.at(at.next(X)) + laden.at(at.previous(Y)) + laden.at(at.next(Y));
        reached.set(at, laden.at(at) + beside);
    }

    @Kernel
    void prepareFace(Cell at, @Horizontal Direction normal) {
        float depth = geometry.openDepth(at, normal);
        float width = geometry.widths.along(normal).at(at);
        float mean = (float) velocity.columnDischarge.along(normal).at(at) / (depth + TINY);
        drift.along(normal)
                .set(at, depth > 0 ? mean - width * velocity.mean.along(normal).at(at) : 0);
        swapping.along(normal)
                .set(
                        at,
                        0.5f
                                * width
                                * metrics.perGap(at, normal)
                                * exchange.bed.joined.along(normal).at(at));
    }

    @Kernel
    void span(Cell at) {
        boolean wet = geometry.depth(at) > 0;
        float bottom = wet ? geometry.bed.at(at) : HUGE;
        float surface = wet ? geometry.surface.at(at) : -HUGE;
        for (int side = 0; side < 4; side++) {
            Direction normal = side < 2 ? X : Y;
            Cell face = at.shifted(normal, side == 1 || side == 3 ? -1 : 0);
            bottom = min(bottom, geometry.ifWet(face, normal, geometry.sill, HUGE));
            surface = max(surface, geometry.ifWet(face, normal, geometry.faceLevel, -HUGE));
        }
        low.set(at, geometry.fluid.at(at) > 0 ? bottom : HUGE);
        high.set(at, surface);
        top.set(at, geometry.surface.at(at));
    }

    /** The water that crosses a face in one direction, by the flow and by the eddies, m3/s. */
    private float crossing(Cell face, Direction normal, int sign) {
        float flow = drift.along(normal).at(face) + geometry.width(face, normal) * velocity.at(face, normal);
        float swapped = swapping.along(normal).at(face) * (viscosity.at(face) + viscosity.at(face.next(normal)));
        float height = geometry.height(face, normal);
        return height > 0 ? height * (max(0, sign * flow) + swapped) : 0;
    }

    /** The columns on both sides of a face add up the same terms, so they agree on its flux to the bit. */
    @Kernel
    void carry(Cell at, @Horizontal Direction normal) {
        Cell previous = at.previous(normal);
        float behind = concentration.at(previous);
        float here = concentration.at(at);
        float ahead = concentration.at(at.next(normal));
        float fromBehind = crossing(previous, normal, 1);
        float fromAhead = crossing(at, normal, -1);
        before.along(normal).add(at, fromBehind * behind - crossing(previous, normal, -1) * here);
        after.along(normal).add(at, crossing(at, normal, 1) * here - fromAhead * ahead);
        float gain = fromBehind * (behind - here) + fromAhead * (ahead - here);
        gained.set(at, normal == X ? gain : gained.at(at) + gain);
        entering.set(at, normal == X ? fromBehind + fromAhead : entering.at(at) + (fromBehind + fromAhead));
    }

    private boolean isLive(Cell at) {
        return layers.ceiling(at) > low.at(at) && layers.floor(at) < high.at(at);
    }

    private float thickness(Cell at) {
        return max(0, min(layers.ceiling(at), top.at(at)) - max(layers.floor(at), geometry.bed.at(at)));
    }

    /** Grains mix as momentum does. Cells that hold only the water of faces have the concentration of the nearest with their own. */
    @Kernel
    void link(Cell at) {
        if (at.isDepthAveraged()) {
            rising.set(at, 0);
            sinking.set(at, 0);
        } else {
            float ceiling = layers.ceiling(at);
            float height = ceiling - geometry.bed.at(at);
            float share = max(exchange.unresolved.at(at), WallLaw.unresolvedShare(metrics.area(at), height));
            float parabola = share * exchange.parabola.at(at) * height * (exchange.depth.at(at) - height);
            float eddies = (0.5f - 0.25f * exchange.unresolved.at(at)) * (viscosity.at(at) + viscosity.at(at.above()));
            float diffusivity = max(parabola, eddies) + 1e-9f;
            float gap = ceiling == exchange.blockTop.at(at)
                    ? exchange.blockGap.at(at)
                    : 0.5f * (min(layers.ceiling(at.above()), top.at(at)) - layers.floor(at));
            float speed = velocity.at(at, Z) - exchange.settling;
            float peclet = min(50, abs(speed) * gap / diffusivity);
            float mixed = diffusivity / (gap * (1 + peclet * (0.5f + peclet * (1f / 6 + peclet * (1f / 24)))));
            boolean rigid = ceiling < exchange.blockTop.at(at) || ceiling >= top.at(at);
            boolean linked = ceiling < high.at(at);
            rising.set(at, linked ? (rigid ? RIGID : step.dt() * (mixed + max(0, speed))) : 0);
            sinking.set(at, linked ? (rigid ? RIGID : step.dt() * (mixed - min(0, speed))) : 0);
        }
    }

    /** A cell that gets too much water in a step counts as a larger one. That slows its changes, and leaves a steady state alone. */
    @Kernel
    void eliminate(Cell at) {
        float perArea = step.dt() / (geometry.wetArea.at(at) + TINY);
        float water = max(thickness(at), (1 / MOST_RENEWED) * perArea * entering.at(at));
        float lost = layers.ceiling(at) < high.at(at) ? 0 : step.dt() * exchange.deposition.at(at);
        float given = layers.floor(at) > low.at(at) ? brought.at(at) : step.dt() * exchange.pickUp.at(at);
        float diagonal = water + lost + held.at(at);
        float inverse = 1 / (diagonal + sinking.at(at) + TINY);
        float value = (water * concentration.at(at) + perArea * gained.at(at) + given) * inverse;
        own.set(at, value);
        following.set(at, sinking.at(at) * inverse);
        held.set(at, isLive(at) ? rising.at(at) * (diagonal * inverse) : 0);
        brought.set(at, isLive(at) ? rising.at(at) * value : 0);
    }

    @Kernel(downward = true)
    void substitute(Cell at) {
        float value = isLive(at) ? max(0, own.at(at) + following.at(at) * last.at(at)) : 0;
        concentration.set(at, value);
        last.set(at, isLive(at) ? value : last.at(at));
        integral.add(at, isLive(at) ? value * thickness(at) : 0);
    }

    private float leaving(Cell at, Direction along) {
        ExactColumnField discharge = velocity.columnDischarge.along(along);
        return (float) (max(0, discharge.at(at)) - min(0, discharge.at(at.previous(along))));
    }

    /**
     * What a column's cells could not hold at twice their concentrations settles, as all does when it dries. A column that is flushed
     * in less than a step is scaled only in part, or it would overshoot.
     */
    @Kernel
    void balance(Cell at) {
        float area = geometry.wetArea.at(at);
        double inflow = (double) before.x().at(at)
                - after.x().at(at)
                + before.y().at(at)
                - after.y().at(at);
        double carried = content.at(at) + step.seconds * inflow * geometry.fluid.at(at);
        double lifted = step.dt() * area * (exchange.pickUp.at(at) - exchange.deposition.at(at) * last.at(at));
        double room = integral.at(at) * area;
        double kept = min(max(carried + lifted, min(0, carried)), 2 * room);
        double now = abs(kept) > TRACE * area ? kept : 0;
        float weight =
                min(1, max(0, geometry.depth(at)) * area / (step.dt() * (leaving(at, X) + leaving(at, Y)) + TINY));
        factor.set(at, now != 0 ? 1 + weight * ((float) (max(0, now) / (room + TINY)) - 1) : 0);
        settled.set(at, carried - now);
        increase.set(at, now - content.at(at));
        content.set(at, now);
    }

    @Kernel
    void rescale(Cell at) {
        float value = concentration.at(at) * factor.at(at);
        concentration.set(at, value > TRACE ? value : 0);
    }
}
