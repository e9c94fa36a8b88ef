package org.thalweg.solver.transport;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.Supply;
import org.thalweg.solver.field.CellField;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Relief;
import org.thalweg.solver.geometry.Soffits;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Tracer;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Scalar;

/**
 * Carries the concentration with exactly the discharges that moved the level, so it is conserved and makes no new
 * extremes.
 *
 * <p>First, sources and rain are mixed in, and cells too thin for what will leave them are mixed with their neighbours in the column. Then the layers trade
 * water sideways, with van Leer's limited slopes, and swell or shrink. Last, each column is cut back into the grid's
 * layers and diffused, which holds at any vertical speed.
 */
final class ScalarTransport {
    private static final double ROUND_OFF = 1e-6;

    private final Tile tile;
    private final FlowState state;
    private final Domain domain;
    private final Scalar scalar;
    private final Tracer tracer;
    private final EddyDiffusivity eddies;
    private final Supply supply;
    private final double step;

    /** The share of the tracer that its decay leaves in a step. */
    private final double surviving;

    private final float[] c;
    private final float[] courant;
    private final float[] lastLayer;
    private final float[] z;
    private final float[] fluid;
    private final float[] cellHeight;
    private final float[] nu;
    private final double[] bed;
    private final double[] areas;
    private final Faces[] faces;
    private final float[] lowest;
    private final Map<Integer, Soffits.CoveredColumn> decks = new HashMap<>();
    private final Water before;
    private final Water now;
    private @Nullable VerticalRemap lifted;

    private record Water(double[] level, double[] storageLevel) {}

    /** The fields of one family of faces. */
    private record Faces(
            Direction normal,
            int step,
            float[] velocity,
            float[] wet,
            float[] mean,
            float[] top,
            float[] bottom,
            double[] flow) {
        Faces(Tile tile, FlowState state, Direction normal) {
            this(
                    normal,
                    tile.step(normal),
                    state.velocity.components.along(normal).values(tile),
                    state.geometry.heights.along(normal).values(tile),
                    state.velocity.mean.along(normal).values(tile),
                    state.geometry.openTop.along(normal).values(tile),
                    state.geometry.sill.along(normal).values(tile),
                    state.velocity.columnDischarge.along(normal).values(tile));
        }
    }

    /** {@code drained} is the share of each cell's water that leaves it in a step. */
    ScalarTransport(
            Tile tile, FlowState state, Scalar scalar, EddyDiffusivity eddies, Supply supply, CellField drained) {
        this.supply = supply;
        this.tile = tile;
        this.state = state;
        this.scalar = scalar;
        this.eddies = eddies;
        domain = state.geometry.domain;
        tracer = scalar.tracer();
        step = state.step.seconds;
        surviving = StrictMath.exp(-tracer.decay() * step);
        c = scalar.concentration().values(tile);
        courant = drained.values(tile);
        lastLayer = scalar.topLayer().values(tile);
        z = domain.stack.plane;
        fluid = state.geometry.fluid.values(tile);
        cellHeight = state.geometry.heights.z().values(tile);
        nu = eddies.viscosity().values(tile);
        bed = state.geometry.exactBed.values(tile);
        areas = state.geometry.relief.openArea.values(tile);
        lowest = state.geometry.lowest.values(tile);
        state.geometry
                .soffits
                .columns(tile)
                .forEach(deck -> decks.put(deck.under().column(), deck));
        before = new Water(state.levelBefore.values(tile), state.storageLevelBefore.values(tile));
        now = new Water(state.level.values(tile), state.storageLevel.values(tile));
        faces = new Faces[] {new Faces(tile, state, X), new Faces(tile, state, Y)};
    }

    private float width(Faces f, int p) {
        return state.geometry.width(new Cell(tile, p, 0), f.normal);
    }

    /** Gives the tile's own columns their first concentrations. */
    void begin() {
        for (int p : tile.columns(0)) {
            if (tile.to[p] > 0) {
                double here = domain.sample(tracer.initial(), tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p));
                for (int k = tile.from[p]; k < tile.to[p]; k++) {
                    double middle = domain.stack.depthAveraged
                            ? 0.5 * (bed[p] + state.level.values(tile)[p])
                            : 0.5 * (z[k] + z[k + 1]);
                    c[tile.cell(p, k)] = (float) ((Double.isNaN(here) ? 0 : here)
                            + tracer.byElevation().at(middle + domain.stack.datum));
                }
                lastLayer[p] = tile.to[p] - 1;
            }
        }
    }

    /** Gives the layers that columns have just gained the concentration of their surface, in the halo too. */
    void extend() {
        for (int p = tile.firstColumn; p < tile.endColumn; p++) {
            int old = (int) lastLayer[p];
            for (int k = Math.max(old + 1, tile.from[p]); k < tile.to[p]; k++) {
                c[tile.cell(p, k)] = old >= tile.from[p] ? c[tile.cell(p, old)] : 0;
            }
        }
    }

    /** The water of a layer over the column's open area, m, where {@code last} takes all above it. */
    private double thickness(int p, int k, int last, Water water) {
        return thickness(p, k, last, water, 0);
    }

    /** The same with the layers lifted by a height. */
    private double thickness(int p, int k, int last, Water water, double lift) {
        double stored = water.storageLevel[p];
        Soffits.CoveredColumn deck = decks.isEmpty() ? null : decks.get(p);
        double level = deck == null ? water.level[p] : Math.min(water.level[p], stored);
        double floor = level < stored ? Math.min(bed[p], Relief.wetBed(lowest[p], bed[p], level, stored)) : bed[p];
        double height = Math.max(
                0,
                (k == last ? level : Math.min(level, plane(k + 1, deck) + lift))
                        - Math.max(floor, plane(k, deck) + lift));
        return level < stored && height > 0 ? height * (stored - bed[p]) / (level - floor) : height;
    }

    /** The floor of a layer, were the column's deck taken out and the water over it lowered onto that under it. */
    private double plane(int k, Soffits.@Nullable CoveredColumn deck) {
        return deck == null || z[k] <= deck.soffit() ? z[k] : deck.soffit() + Math.max(0, z[k] - deck.top());
    }

    /** The volume that crosses a face in a layer, m3. A face less than two layers deep moves as one. */
    private double crossing(Faces f, int p, int n, int k) {
        if (f.wet[n] == 0) {
            return 0;
        }
        float depth = f.top[p] - f.bottom[p];
        double shear = depth > 2 * (z[k + 1] - z[k]) ? (f.velocity[n] - f.mean[p]) * width(f, p) * fits(f, p) : 0;
        return step * f.wet[n] * (f.flow[p] / depth + shear);
    }

    /** The volume that eddies swap across a face, m3. */
    private double swapped(Faces f, int p, int n) {
        if (f.wet[n] == 0 || cellHeight[n] == 0 || cellHeight[n + f.step] == 0) {
            return 0;
        }
        double diffusivity = tracer.diffusivity() + 0.5 * (nu[n] + nu[n + f.step]) / EddyDiffusivity.SCHMIDT;
        double perGap = state.geometry.metrics.perGap(new Cell(tile, p, 0), f.normal);
        return step * diffusivity * f.wet[n] * width(f, p) * perGap * fits(f, p);
    }

    /** The share of a face's two-way exchange that both its columns have water for. One that the ground nearly fills has little. */
    private double fits(Faces f, int p) {
        if (!state.geometry.relief.isResolved) {
            return 1;
        }
        double swept =
                width(f, p) * (f.top[p] - f.bottom[p]) * state.geometry.metrics.gap(new Cell(tile, p, 0), f.normal);
        return Math.min(1, Math.min(held(p), held(p + f.step)) / swept);
    }

    double content(int p) {
        double sum = 0;
        for (int k = tile.from[p], last = (int) lastLayer[p]; k <= last; k++) {
            sum += thickness(p, k, last, now) * c[tile.cell(p, k)];
        }
        return sum * areas[p];
    }

    /** A column's water before the step, m3. */
    private double held(int p) {
        return (before.storageLevel[p] - bed[p]) * areas[p];
    }

    /** Mixes each run of cells that is just thick enough for its outflow, and notes the share of it that leaves. */
    void mixThinCells() {
        for (int j = 0; j < tile.ny; j++) {
            for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                if (tile.to[p] > 0 && fluid[p] > 0) {
                    followBed(p);
                    refit(p);
                    mixThinCells(p, areas[p]);
                }
            }
        }
    }

    /** A moving bed takes a column's water up or down with it, which is then cut back into layers. */
    private void followBed(int p) {
        if (domain.setup.sediment() == null || tile.depthAveraged) {
            return;
        }
        float rise = state.geometry.bedRise.read(tile)[p];
        int first = tile.from[p];
        int last = Math.min((int) lastLayer[p], tile.to[p] - 1);
        if (rise == 0 || last <= first) {
            return;
        }
        if (lifted == null) {
            lifted = new VerticalRemap(tile.layers());
        }
        for (int k = first; k <= last; k++) {
            lifted.value[k - first] = c[tile.cell(p, k)];
            lifted.water[k - first] = thickness(p, k, last, before, rise);
            lifted.content[k - first] = lifted.water[k - first] * c[tile.cell(p, k)];
            lifted.layer[k - first] = thickness(p, k, last, before);
            lifted.mixing[k - first] = 0;
        }
        lifted.solve(last - first + 1);
        round(p, last + 1, lifted, c);
    }

    /** Moves the concentrations from the layers that the column had onto those that it has. */
    private void refit(int p) {
        int old = (int) lastLayer[p];
        int last = tile.to[p] - 1;
        double content = 0;
        double water = 0;
        for (int k = last; k <= old; k++) {
            water += thickness(p, k, old, before);
            content += thickness(p, k, old, before) * c[tile.cell(p, k)];
        }
        if (old > last && water > 0) {
            c[tile.cell(p, last)] = (float) (content / water);
        }
        lastLayer[p] = last;
    }

    private void mixThinCells(int p, double area) {
        int last = tile.to[p] - 1;
        MixedCells run = new MixedCells(tile.from[p], null);
        for (int k = tile.from[p]; k <= last; k++) {
            int n = tile.cell(p, k);
            run = run.isThickEnough() ? new MixedCells(k, run) : run;
            double volume = area * thickness(p, k, last, before);
            run.water += supply.water(tile, p, volume, k == last);
            run.content += supply.content(tile, p, volume, k == last, scalar, c[n]);
            for (Faces f : faces) {
                run.leaving += Math.max(0, crossing(f, p, n, k)) + Math.max(0, -crossing(f, p - f.step, n - f.step, k));
                run.leaving += swapped(f, p, n) + swapped(f, p - f.step, n - f.step);
            }
        }
        for (run = run.thickened(); run != null; last = run.first - 1, run = run.below) {
            mix(p, run, last);
        }
    }

    /** Any one cell of a run may have to stand in for all that leaves it. */
    private void mix(int p, MixedCells run, int last) {
        for (int k = run.first; k <= last; k++) {
            double water = k == last && k == run.first ? run.water : areas[p] * thickness(p, k, tile.to[p] - 1, before);
            c[tile.cell(p, k)] = (float) (run.water > 0 ? run.content / run.water : 0);
            courant[tile.cell(p, k)] = (float) (water > run.leaving ? run.leaving / water : 1);
        }
    }

    /** The concentration of the water that leaves cell n through the face towards n + way. */
    private double leaving(Faces f, int p, int n, int way) {
        int behind = way > 0 ? n - f.step : n;
        double next = c[n + way] - c[n];
        double last = c[n] - c[n - way];
        boolean smooth =
                next * last > 0 && f.wet[behind] > 0 && fluid[p] > 0 && courant[n + way] < 1 && courant[n - way] < 1;
        return smooth ? c[n] + Math.max(0, 1 - courant[n]) * next * last / (next + last) : c[n];
    }

    /** Trades the water of the tile's own columns, and cuts them back into layers. */
    void carry(CellField temporary) {
        float[] result = temporary.values(tile);
        VerticalRemap remap = new VerticalRemap(tile.layers());
        for (int pass = 0; pass < 2; pass++) {
            for (int j = 0; j < tile.ny; j++) {
                for (int p = tile.column(0, j), end = p + tile.nx; p < end; p++) {
                    if (tile.to[p] == 0 || fluid[p] == 0) {
                        continue;
                    }
                    if (pass == 0) {
                        column(p, remap);
                        round(p, tile.to[p], remap, result);
                    }
                    for (int k = tile.from[p]; pass == 1 && k < tile.to[p]; k++) {
                        c[tile.cell(p, k)] = result[tile.cell(p, k)];
                    }
                }
            }
        }
    }

    /** What rounding takes from a cell goes to the next that it changes by no more than round-off, now or later. */
    private void round(int p, int end, VerticalRemap remap, float[] result) {
        float[] rests = scalar.roundOff().values(tile);
        double rest = rests[p];
        for (int k = tile.from[p]; k < end; k++) {
            double water = remap.layer[k - tile.from[p]];
            double value = remap.value[k - tile.from[p]];
            boolean fits = Math.abs(rest) < ROUND_OFF * Math.abs(value) * water;
            float rounded = (float) (fits ? value + rest / water : value);
            rest += (value - rounded) * water;
            result[tile.cell(p, k)] = rounded;
        }
        rests[p] = (float) rest;
    }

    private void column(int p, VerticalRemap remap) {
        double area = areas[p];
        Soffits.CoveredColumn deck = decks.isEmpty() ? null : decks.get(p);
        int last = tile.to[p] - 1;
        for (int k = tile.from[p]; k <= last; k++) {
            int n = tile.cell(p, k);
            double water = supply.water(tile, p, area * thickness(p, k, last, before), k == last);
            double content = water * c[n];
            double kept = water;
            for (Faces f : faces) {
                for (int way = -f.step; way <= f.step; way += 2 * f.step) {
                    int back = Math.min(0, way);
                    double out = Integer.signum(way) * crossing(f, p + back, n + back, k);
                    if (f.wet[n + back] > 0) {
                        water -= out;
                        content -= out * (out > 0 ? leaving(f, p, n, way) : leaving(f, p + way, n + way, -way));
                        double swapped = swapped(f, p + back, n + back);
                        content += swapped * (c[n + way] - c[n]);
                        kept -= Math.max(0, out) + swapped;
                    }
                }
            }
            int place = k - tile.from[p];
            remap.water[place] = water / area;
            remap.kept[place] = kept / area;
            remap.value[place] = surviving * c[n];
            remap.content[place] = surviving * content / area;
            remap.layer[place] = thickness(p, k, last, now);
            remap.mixing[place] =
                    k < last && (deck == null || k != deck.under().layer()) ? step * diffusivity(p, k) : 0;
        }
        remap.solve(last - tile.from[p] + 1);
    }

    /** At the top of a layer, m2/s. */
    private double diffusivity(int p, int k) {
        return tracer.diffusivity() + eddies.verticalViscosity(new Cell(tile, p, k)) / EddyDiffusivity.SCHMIDT;
    }
}
