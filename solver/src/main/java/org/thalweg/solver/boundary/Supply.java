package org.thalweg.solver.boundary;

import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.TINY;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.Communicator;
import org.thalweg.solver.parallel.Reduction;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.WaterSource;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.ModelPart;
import org.thalweg.solver.state.Scalar;

/**
 * The water that sources and rain add to each column in a step, which is {@link FlowState#supplied}. It arrives at rest, and what
 * is taken out leaves with the flow's velocity. Every node holds the same totals.
 */
public final class Supply extends ModelPart implements Force {
    /** The Courant number of a long wave in the water that one step adds to dry ground. */
    private static final double WAVE_COURANT = 0.35;

    public final boolean isActive = setup.hasSupply();

    /** What each source gave in the last step, m3/s. */
    public final double[] discharge = new double[setup.sources().size()];

    /** All that a column gains, over its plan area. */
    final ColumnField arriving = fields.atCentres("m/s").perColumn();

    /** A column's water before the step, and what the sources add to it and take from it. */
    private final ExactColumnField held = fields.atCentres("m3").exactPerColumn();

    final ExactColumnField added = fields.atCentres("m3/s").exactPerColumn();
    final ExactColumnField taken = fields.atCentres("m3/s").exactPerColumn();

    /** Of each tracer, the discharge added times its concentration. */
    private final List<ExactColumnField> loads = state.scalars.stream()
            .map(scalar -> fields.atCentres("m3/s").exactPerColumn())
            .toList();

    private final SourceColumns columns = new SourceColumns(geometry.domain);
    private final double rainedArea = columns.rainedArea();
    private final double narrowest =
            Math.min(setup.grid().x().narrowest(), setup.grid().y().narrowest());
    private final PerTile<List<Place>> places = fields.perTile(this::findPlaces);
    private final Reduction withdrawals = new Reduction(0, discharge.length);

    /** m/s. */
    double rain;

    private record Place(int column, int source, double share) {}

    public Supply(FlowState state) {
        super(state);
        Arrays.setAll(
                discharge, source -> setup.sources().get(source).discharge().at(0));
    }

    private List<Place> findPlaces(Tile tile) {
        List<Place> found = new ArrayList<>();
        for (int p : tile.columns(Tile.HALO)) {
            columns.at(tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p))
                    .forEach(at -> found.add(new Place(p, at.source(), at.share())));
        }
        return found;
    }

    /** Reads the records for the step that begins. */
    public void beginStep() {
        double from = step.middle - 0.5 * step.seconds;
        rain = setup.rain().mean(from, from + step.seconds);
        for (int source = 0; source < discharge.length; source++) {
            discharge[source] = setup.sources().get(source).discharge().mean(from, from + step.seconds);
        }
        withdrawals.reset();
    }

    /** Fills a tile and its halo, before the step's cells are cut. */
    public void fill(Tile tile) {
        if (!isActive) {
            return;
        }
        List<Place> sources = places.of(tile);
        for (Place place : sources) {
            Cell at = new Cell(tile, place.column(), 0);
            held.set(at, state.depth(at) * geometry.relief.openArea.at(at));
            added.set(at, 0);
            taken.set(at, 0);
            loads.forEach(load -> load.set(at, 0));
        }
        for (Place place : sources) {
            Cell at = new Cell(tile, place.column(), 0);
            double wanted = place.share() * discharge[place.source()];
            if (wanted >= 0) {
                add(at, setup.sources().get(place.source()), wanted);
                continue;
            }
            double given = Math.min(-wanted, Math.max(0, held.at(at) / step.seconds - taken.at(at)));
            taken.add(at, given);
            if (tile.within(place.column(), 0)) {
                withdrawals.add(place.source(), given);
            }
        }
        if (rainedArea > 0 || !sources.isEmpty()) {
            SupplyKernels.sum(this, tile.everywhere.columns);
        }
    }

    private void add(Cell at, WaterSource source, double flow) {
        added.add(at, flow);
        for (int tracer = 0;
                tracer < Math.min(loads.size(), source.concentrations().size());
                tracer++) {
            loads.get(tracer).add(at, flow * source.concentrations().get(tracer).at(step.middle));
        }
    }

    @Kernel
    void sum(Cell at) {
        double gained = added.at(at) + rain * metrics.exactArea.at(at) * geometry.fluid.at(at);
        state.supplied.set(at, gained - taken.at(at));
        arriving.set(at, (float) gained / metrics.area(at));
    }

    /** Collective. Finds what the sources that take water out have got. */
    public void endStep(Communicator nodes) {
        boolean takes = false;
        for (double flow : discharge) {
            takes |= flow < 0;
        }
        if (takes) {
            nodes.reduce(withdrawals);
            Arrays.setAll(discharge, source -> discharge[source] < 0 ? -withdrawals.sum(source) : discharge[source]);
        }
    }

    /** The last step's rain on all columns, m3/s. */
    public double rainfall() {
        return rain * rainedArea;
    }

    /** The inverse of the longest step, 1/s, in which the records between two times would not flood dry ground too deeply. */
    public double rate(double from, double to) {
        if (!isActive) {
            return 0;
        }
        double rise = strongest(setup.rain(), from, to);
        for (int source = 0; source < discharge.length; source++) {
            rise = Math.max(rise, strongest(setup.sources().get(source).discharge(), from, to) / columns.area(source));
        }
        double reach = WAVE_COURANT * narrowest;
        return StrictMath.cbrt(GRAVITY * rise / (reach * reach));
    }

    private static double strongest(Table record, double from, double to) {
        return Math.max(Math.abs(record.mean(from, to)), Math.max(Math.abs(record.at(from)), Math.abs(record.at(to))));
    }

    @Override
    public void add(Tile tile, int layer, Direction component) {
        if (isActive && component != Z && arriving.isIn(tile)) {
            SupplyKernels.dilute(this, tile.wet.own, layer, component);
        }
    }

    /** The flow must bring the new water up to its own speed. */
    @Kernel
    void dilute(Cell at, @Horizontal Direction c) {
        terms.drag().add(at, 0.5f * (arriving.at(at) + arriving.at(at.next(c))) / (geometry.depth(at, c) + TINY));
    }

    /** What becomes of a layer's water, m3. A source acts on the whole depth alike, and rain on the top. */
    public double water(Tile tile, int column, double volume, boolean top) {
        if (!isActive) {
            return volume;
        }
        Cell at = new Cell(tile, column, 0);
        double fallen = top ? rain * metrics.exactArea.at(at) : 0;
        return Math.max(0, volume + step.seconds * (share(at, volume, top) * (added.at(at) - taken.at(at)) + fallen));
    }

    /** The same of its volume times its concentration. */
    public double content(Tile tile, int column, double volume, boolean top, Scalar scalar, double concentration) {
        if (!isActive) {
            return volume * concentration;
        }
        Cell at = new Cell(tile, column, 0);
        double seconds = step.seconds * share(at, volume, top);
        return Math.max(0, volume - seconds * taken.at(at)) * concentration
                + seconds * loads.get(scalar.index()).at(at);
    }

    private double share(Cell at, double volume, boolean top) {
        return held.at(at) > 0 ? volume / held.at(at) : top ? 1 : 0;
    }

    public void write(ByteBuffer out) {
        Arrays.stream(discharge).forEach(out::putDouble);
    }

    public void read(ByteBuffer in) {
        Arrays.setAll(discharge, source -> in.getDouble());
    }
}
