package org.thalweg.solver.sediment;

import static org.thalweg.solver.numerics.Arithmetic.TINY;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.Reduction;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.state.ModelPart;

/** The account of the grains, in the bed's time. Each column keeps its own part, so a step needs no sum over the nodes. */
final class SedimentLedger extends ModelPart {
    /** An acceleration is doubted if more of the bed load than this share was too fast. */
    private static final double MOST_LIMITED = 0.25;

    /** Or if the bed has changed by more than this share of the distance that the fastest water has gone meanwhile. */
    private static final double FASTEST_BED = 1e-3;

    /** A hole behind fixed ground is doubted once it is this share of the water's depth in it. */
    private static final double DEEP_HOLE = 0.2;

    private static final int IN = 0;
    private static final int OUT = 1;
    private static final int DEPOSITED = 2;
    private static final int ERODED = 3;
    private static final int SUSPENDED = 4;
    private static final int MOVED = 5;
    private static final int LIMITED = 6;
    private static final int SUMS = 7;

    /** The maxima, after which come the bodies' scours. */
    private static final int CHANGE = 0;

    private static final int BOTTOMED = 1;
    private static final int BEHIND_SILL = 2;
    private static final int SCOURS = 3;

    /** What has gone into a column's suspension. */
    final ExactColumnField suspended = volume("SEDIMENT_SUSPENDED");

    private final ExactColumnField in = volume("SEDIMENT_IN");
    private final ExactColumnField out = volume("SEDIMENT_OUT");
    private final ErodibleBed bed;
    private final BedLoad bedLoad;
    private final Reduction totals = new Reduction(SCOURS + setup.bodies().size(), SUMS);

    SedimentLedger(BedLoad bedLoad) {
        super(bedLoad.state);
        this.bedLoad = bedLoad;
        bed = bedLoad.bed;
    }

    private ExactColumnField volume(String name) {
        return fields.atCentres("m3").storedAs(name).exactPerColumn();
    }

    /** Notes grains that have entered a column from outside, m3, or left it. */
    void cross(Cell at, double volume) {
        (volume > 0 ? in : out).add(at, Math.abs(volume));
    }

    /** Collective. */
    SedimentReadings read(TileSet tiles) {
        totals.reset();
        tiles.each(tile -> {
            // Runs of 16 columns lie in one tile however the grid is cut, so their sums round alike.
            for (int j = 0; j < tile.ny; j++) {
                for (int i = 0; i < tile.nx; i += 16) {
                    take(tile, tile.column(i, j), Math.min(16, tile.nx - i));
                }
            }
            for (int n = 0; n < setup.bodies().size(); n++) {
                int slot = SCOURS + n;
                geometry.domain.eachColumn(setup.bodies().get(n), tile, at -> totals.offer(slot, -bed.change.at(at)));
            }
        });
        tiles.nodes.reduce(totals);
        double density = bed.sediment.grains().density();
        return new SedimentReadings(
                density * totals.sum(IN),
                density * totals.sum(OUT),
                density * totals.sum(DEPOSITED),
                density * totals.sum(ERODED),
                density * totals.sum(SUSPENDED),
                IntStream.range(0, setup.bodies().size())
                        .mapToDouble(n -> Math.max(0, totals.max(SCOURS + n)))
                        .toArray());
    }

    private void take(Tile tile, int first, int count) {
        double[] sums = new double[SUMS];
        double greatest = 0;
        for (int p = first; p < first + count; p++) {
            Cell at = new Cell(tile, p, 0);
            double change = bed.change.at(at);
            sums[IN] += in.isIn(tile) ? in.at(at) : 0;
            sums[OUT] += out.isIn(tile) ? out.at(at) : 0;
            sums[change > 0 ? DEPOSITED : ERODED] += Math.abs(change) * geometry.relief.openArea.at(at) * bed.solids;
            sums[SUSPENDED] += suspended.at(at);
            sums[MOVED] += bedLoad.moved.at(at);
            sums[LIMITED] += bedLoad.limited.at(at);
            greatest = Math.max(greatest, Math.abs(change));
            if (change < 0 && geometry.lowest.at(at) < 2 * Geometry.FILM) {
                totals.offer(BOTTOMED, -change);
            }
            if (-change > DEEP_HOLE * Math.max(0, geometry.depth(at)) && isBehindFixedGround(at)) {
                totals.offer(BEHIND_SILL, -change);
            }
        }
        totals.offer(CHANGE, greatest);
        IntStream.range(0, SUMS).forEach(slot -> totals.add(slot, sums[slot]));
    }

    /** Whether water comes into a column from one that cannot erode. */
    private boolean isBehindFixedGround(Cell at) {
        for (Direction normal : Direction.HORIZONTAL) {
            for (int side = -1; side <= 1; side += 2) {
                Cell face = side < 0 ? at.previous(normal) : at;
                if (bed.joined.along(normal).at(face) > 0
                        && bed.thickness.at(at.shifted(normal, side)) == 0
                        && side * velocity.mean.along(normal).at(face) < 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** From the last {@link #read}, at a simulated second at which the fastest water has a speed. */
    List<String> warnings(double time, double speed) {
        List<String> warnings = new ArrayList<>();
        double acceleration = bed.sediment.acceleration();
        double limited = totals.sum(LIMITED) / (totals.sum(MOVED) + TINY);
        double pace = totals.max(CHANGE) / (speed * Math.max(0, time - bed.sediment.start()) + TINY);
        if (limited > MOST_LIMITED || (acceleration > 1 && pace > FASTEST_BED)) {
            String sign = limited > MOST_LIMITED
                    ? String.format(
                            Locale.ROOT, "%.0f%% of the bed load moved too fast for the flow to follow", 100 * limited)
                    : String.format(Locale.ROOT, "the bed changed by %.3g m in so short a flow", totals.max(CHANGE));
            warnings.add(String.format(
                    Locale.ROOT,
                    "sediment.acceleration = %.4g is too great to trust: %s. Halve it, double the time, and compare the beds.",
                    acceleration,
                    sign));
        }
        if (totals.max(BOTTOMED) > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The bed eroded by %.3g m to the lowest level that this grid holds, which then acted as a floor. Give"
                            + " sediment.thickness if there is a real one, or use thicker layers.",
                    totals.max(BOTTOMED)));
        }
        if (totals.max(BEHIND_SILL) > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "The bed eroded by %.3g m just behind ground that is fixed. Below a sill the measured scour is about twice the"
                            + " computed one, so do not size an apron or a footing there by it.",
                    totals.max(BEHIND_SILL)));
        }
        return warnings;
    }
}
