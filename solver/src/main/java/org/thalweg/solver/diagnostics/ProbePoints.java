package org.thalweg.solver.diagnostics;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.thalweg.solver.Layout;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.parallel.Reduction;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.state.FlowState;

/**
 * Reads u, v, w and p at the probes' points, each between the eight nearest of its own nodes that are under water. Each tile adds the
 * nodes that it owns, so no halo is read.
 */
public final class ProbePoints {
    /** The quantities of a point, in the order of {@link Readings#probePoints}. */
    private static final int QUANTITIES = 4;

    /** For each a weighted sum and its weight, and then one if the point is under water. */
    private static final int SUMS = 2 * QUANTITIES + 1;

    private final Domain domain;
    private final Tiling tiling;
    private final List<Probe> probes;

    /** @throws SetupException if a point lies under the ground */
    public ProbePoints(Domain domain) {
        this.domain = domain;
        tiling = domain.tiling(Layout.DEFAULT_TILE);
        probes = domain.setup.probes().stream().anyMatch(Probe::hasPoint) ? domain.setup.probes() : List.of();
        for (int n = 0; n < probes.size(); n++) {
            Probe probe = probes.get(n);
            double lowest = domain.lowest(i(probe), j(probe)) + domain.stack.datum;
            if (probe.elevation(domain.setup) < lowest) {
                throw new SetupException(
                        "probe",
                        n,
                        String.format(
                                Locale.ROOT,
                                "the probe \"%s\" lies under the bed, which is at %.3f m there. z is an elevation on the terrain's datum; height counts from the bed.",
                                probe.name(),
                                lowest));
            }
        }
    }

    private int i(Probe probe) {
        return domain.setup.grid().x().cellAt(probe.at().x()) + domain.padX;
    }

    private int j(Probe probe) {
        return domain.setup.grid().y().cellAt(probe.at().y()) + domain.padY;
    }

    /** Collective, if any probe has a point. */
    public double[] read(TileSet tiles, FlowState state) {
        Reduction sums = new Reduction(0, SUMS * probes.size());
        if (!probes.isEmpty()) {
            tiles.each(tile -> IntStream.range(0, probes.size())
                    .filter(n -> probes.get(n).hasPoint())
                    .forEach(n -> take(tile, state, n, sums)));
            tiles.nodes.reduce(sums);
        }
        double[] values = new double[QUANTITIES * probes.size()];
        Arrays.setAll(values, n -> {
            int first = SUMS * (n / QUANTITIES);
            double weight = sums.sum(first + 2 * (n % QUANTITIES) + 1);
            double value = weight > 0 ? sums.sum(first + 2 * (n % QUANTITIES)) / weight : 0;
            return sums.sum(first + SUMS - 1) > 0 ? value : Double.NaN;
        });
        return values;
    }

    private void take(Tile tile, FlowState state, int n, Reduction sums) {
        Probe probe = probes.get(n);
        double z = probe.elevation(domain.setup) - domain.stack.datum;
        int home = Gauges.column(tile, i(probe), j(probe));
        if (home >= 0
                && state.depth(new Cell(tile, home, 0)) > Geometry.FILM
                && state.level.values(tile)[home] >= z) {
            sums.add(SUMS * n + SUMS - 1, 1);
        }
        Grid grid = domain.setup.grid();
        for (int quantity = 0; quantity < QUANTITIES; quantity++) {
            double east = place(grid.x(), probe.at().x(), quantity == X.ordinal()) + domain.padX;
            double north = place(grid.y(), probe.at().y(), quantity == Y.ordinal()) + domain.padY;
            for (int corner = 0; corner < 4; corner++) {
                int i = (int) Math.floor(east) + corner % 2;
                int j = (int) Math.floor(north) + corner / 2;
                int p = Gauges.column(tile, tiling.wrapX(i), tiling.wrapY(j));
                double value = p < 0 ? Double.NaN : inColumn(state, tile, p, quantity, z);
                double weight = (1 - Math.abs(east - i)) * (1 - Math.abs(north - j));
                if (!Double.isNaN(value)) {
                    sums.add(SUMS * n + 2 * quantity, weight * value);
                    sums.add(SUMS * n + 2 * quantity + 1, weight);
                }
            }
        }
    }

    /** A position as a fractional number of the cells' centres, or of their high faces. */
    private static double place(Axis axis, double position, boolean onFaces) {
        int cell = axis.cellAt(position);
        if (onFaces) {
            return cell - 1 + (position - axis.edges()[cell]) / axis.width(cell);
        }
        int before = position < axis.centre(cell) ? cell - 1 : cell;
        return before + (position - axis.centre(before)) / (axis.centre(before + 1) - axis.centre(before));
    }

    /** Linear between a column's wet nodes, and level beyond them; NaN if it has none. */
    private static double inColumn(FlowState state, Tile tile, int p, int quantity, double z) {
        Geometry geometry = state.geometry;
        boolean isPressure = quantity == QUANTITIES - 1;
        Direction normal = isPressure ? Z : Direction.values()[quantity];
        if (normal == Z && tile.depthAveraged) {
            return 0;
        }
        double value = Double.NaN;
        double below = Double.NaN;
        for (int k = tile.wetFrom[p]; k < tile.wetTo[p] && !(below >= z); k++) {
            Cell at = new Cell(tile, p, k);
            if (geometry.heights.along(normal).at(at) > 0) {
                double low = Math.max(
                        geometry.layers.floor(at),
                        normal == Z
                                ? geometry.bed.at(at)
                                : geometry.sill.along(normal).at(at));
                double high = Math.min(
                        geometry.layers.ceiling(at),
                        normal == Z
                                ? geometry.lid.at(at)
                                : geometry.faceLevel.along(normal).at(at));
                double height = normal == Z && !isPressure ? high : 0.5 * (low + high);
                double here = isPressure ? Physics.DENSITY * state.pressure.at(at) : state.velocity.at(at, normal);
                value = height > z && height > below ? value + (here - value) * (z - below) / (height - below) : here;
                below = height;
            }
        }
        return value;
    }
}
