package org.thalweg.solver.sediment;

import static org.thalweg.solver.boundary.WallLaw.KAPPA;
import static org.thalweg.solver.numerics.Arithmetic.HUGE;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Elementary.exp;
import static org.thalweg.solver.numerics.Elementary.log;

import java.util.List;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.ModelPart;
import org.thalweg.solver.turbulence.Closure;

/**
 * What the bed gives to the suspension and takes from it.
 *
 * <p>Smith and McLean (1977) give the concentration at the top of the bed load, and Rouse's profile takes it up to a twentieth of the
 * depth. Under that it is uniform. The lowest cells form a block, at least that high and half a layer thick. With a flux F that is
 * the same at all heights the concentration is Rouse's less F / w, so F = w (the block's equilibrium concentration less its own),
 * whatever the block's thickness. One layer adapts as the slowest mode of a parabolic diffusivity does, at the rate w (1 + Z) / h.
 */
final class BedExchange extends ModelPart {
    /** The reference height over the depth. */
    static final float REFERENCE = 0.05f;

    /** Grains stay on the bed above this Rouse number, where u* is 0.4 of their fall velocity (van Rijn 1984). */
    private static final float HEAVIEST = 6;

    static final float LOG_REFERENCE = (float) StrictMath.log(REFERENCE);

    final ErodibleBed bed;
    final GrainStress stress;
    final float settling;
    final float d50;

    /** The equilibrium concentration by volume at the reference height, or in one layer its mean, and Rouse's number Z. */
    final ColumnField reference = fields.atCentres("1").withHalo().perColumn();

    final ColumnField rouse = fields.atCentres("1").withHalo().perColumn();

    /** The bed gives {@code pickUp}, and takes {@code deposition} times the block's concentration. */
    final ColumnField pickUp = fields.atCentres("m/s").withHalo().perColumn();

    final ColumnField deposition = fields.atCentres("m/s").perColumn();

    /** The elevation of the block's top, and the distance over which a parabolic diffusivity there mixes it with the next cell. */
    final ColumnField blockTop = fields.atCentres("m").perColumn();

    final ColumnField blockGap = fields.atCentres("m").perColumn();

    /** The depth under any deck, kappa u* / h, and the share of the parabola that the closure leaves unresolved at all heights. */
    final ColumnField depth = fields.atCentres("m").perColumn();

    final ColumnField parabola = fields.atCentres("1/s").perColumn();
    final ColumnField unresolved = fields.atCentres("1").perColumn();

    private final Closure closure;

    BedExchange(GrainStress stress, Closure closure) {
        super(stress.state);
        this.stress = stress;
        this.closure = closure;
        bed = stress.bed;
        settling = (float) bed.sediment.grains().fallVelocity(stress.viscosity);
        d50 = (float) bed.sediment.grains().d50();
    }

    /** What must be exchanged after {@link #find}. */
    List<Field> exchanged() {
        return List.of(reference, rouse, pickUp);
    }

    void find(Tile tile) {
        Region own = tile.everywhere.ownColumns;
        BedExchangeKernels.findReference(this, own);
        if (tile.depthAveraged) {
            BedExchangeKernels.overDepth(this, own);
        } else {
            findBlocks(tile);
            BedExchangeKernels.overBlock(this, own);
        }
    }

    /** Leaves the height of the next cell's middle in {@link #blockGap}. */
    private void findBlocks(Tile tile) {
        float[] beds = geometry.bed.read(tile);
        float[] depths = depth.read(tile);
        float[] tops = blockTop.values(tile);
        float[] gaps = blockGap.values(tile);
        float[] shares = unresolved.values(tile);
        float[] z = layers.plane;
        for (int j = 0; j < tile.ny; j++) {
            for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                tops[p] = HUGE;
                if (depths[p] > 0) {
                    int k = layers.layerAt(beds[p] + 0.999f * REFERENCE * depths[p], tile.wetFrom[p]);
                    k += z[k + 1] - beds[p] < 0.5f * (z[k + 1] - z[k]) ? 1 : 0;
                    tops[p] = z[k + 1];
                    gaps[p] = 0.5f * (z[k + 1] - beds[p] + min(depths[p], z[k + 2] - beds[p]));
                    shares[p] = (float) closure.unresolvedShare(new Cell(tile, p, 0));
                }
            }
        }
    }

    /** Rouse's concentration at a share of the depth, over that at the reference height. */
    static float profile(float height, float number) {
        return exp(number * log(min(1, (1 - height) / height * (REFERENCE / (1 - REFERENCE))) + 1e-6f));
    }

    /** The share of the depth at which the profile has about its mean from the bed up to another share. */
    static float middle(float top) {
        return max(REFERENCE, top * exp(min(1, REFERENCE / top) - 1));
    }

    @Kernel
    void findReference(Cell at) {
        float water = max(0, stress.depth.at(at)) * geometry.fluid.at(at);
        float excess = stress.excess.at(at);
        float lifted = 0.0024f * excess * (1 / stress.threshold);
        float hop = d50 * (26.3f * excess + 1f / 12);
        float number = min(HEAVIEST, settling / (KAPPA * stress.stirring.at(at)));
        float left = exp(number * log(min(1, hop * (1 / REFERENCE - 1) / (max(0, water - hop) + 1e-9f))));
        reference.set(at, number < HEAVIEST ? left * 0.65f * lifted / (1 + lifted) : 0);
        rouse.set(at, number);
        depth.set(at, water);
        parabola.set(at, KAPPA * stress.stirring.at(at) / (water + Geometry.FILM));
    }

    private void exchange(Cell at, float velocity, float equilibrium) {
        deposition.set(at, velocity);
        pickUp.set(at, min(velocity * equilibrium, 2 * bed.erodible(at) / (bed.bulk() + TINY)));
    }

    /** The load above the reference height is van Rijn's (1984) fit. The water under it moves at 0.6 of the mean. */
    @Kernel
    void overDepth(Cell at) {
        float number = rouse.at(at);
        float lighter = abs(1.2f - number) < 0.01f ? 0.01f : 1.2f - number;
        float above =
                (exp(-lighter * LOG_REFERENCE) - 1) / lighter * exp(1.2f * LOG_REFERENCE - number * log(1 - REFERENCE));
        reference.set(at, reference.at(at) * (above + 0.6f * REFERENCE));
        exchange(at, settling * (1 + number), reference.at(at));
    }

    @Kernel
    void overBlock(Cell at) {
        float water = depth.at(at) + 1e-9f;
        float top = max(REFERENCE, min(1, (blockTop.at(at) - geometry.bed.at(at)) / water));
        float low = middle(top);
        float high = max(top, min(1, blockGap.at(at) / water));
        float gap = water * top * (1 - top) * log(high * (1 - low) / (low * (1 - high) + 1e-6f) + 1e-6f);
        blockGap.set(at, max(gap, 0.01f * water));
        exchange(at, settling, reference.at(at) * profile(low, rouse.at(at)));
    }
}
