package org.thalweg.solver.sediment;

import java.util.List;
import java.util.stream.Stream;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.turbulence.Closure;

/** The moving bed of a case with sediment, assembled from its parts. */
final class SedimentTransport implements MovingBed {
    private final ErodibleBed bed;
    private final BedShift shift;
    private final GrainStress stress;
    private final BedLoad bedLoad;
    private final BedExchange exchange;
    private final SuspendedLoad suspended;
    private final SedimentBoundaries boundaries;
    private final Exner exner;
    private final boolean suspends;

    SedimentTransport(FlowState state, Sediment sediment, BedFriction friction, Closure closure, OpenBoundaries open) {
        bed = new ErodibleBed(state, sediment);
        shift = new BedShift(bed);
        stress = new GrainStress(bed, friction, closure);
        bedLoad = new BedLoad(stress);
        exchange = new BedExchange(stress, closure);
        suspended = new SuspendedLoad(exchange, closure.viscosity());
        boundaries = new SedimentBoundaries(bedLoad, suspended, open);
        exner = new Exner(bedLoad, suspended, boundaries);
        suspends = sediment.suspended();
    }

    @Override
    public void build(Tile tile) {
        bed.build(tile);
        shift.build(tile);
    }

    @Override
    public void restore(Tile tile) {
        shift.restore(tile);
    }

    @Override
    public void beginStep() {
        bed.beginStep();
        boundaries.beginStep();
    }

    @Override
    public void moveGround(Tile tile) {
        if (bed.seconds > 0) {
            shift.apply(tile);
        }
    }

    @Override
    public void takeFlow(Tile tile) {
        stress.takeFlow(tile);
    }

    @Override
    public void findCapacity(Tile tile) {
        bed.findShape(tile);
        stress.find(tile);
        bedLoad.findCapacity(tile);
        if (suspends) {
            exchange.find(tile);
        }
        if (bed.seconds > 0) {
            shift.find(tile);
        }
    }

    @Override
    public List<Field> exchangedWithCapacity() {
        return Stream.of(
                        bedLoad.exchanged(),
                        stress.spiral.exchanged(),
                        shift.exchanged(),
                        suspends ? exchange.exchanged() : List.<Field>of())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void transport(Tile tile) {
        if (suspends) {
            boundaries.fillGhosts(tile);
            suspended.advance(tile);
        }
        bedLoad.findFluxes(tile);
        boundaries.setFluxes(tile);
        exner.advance(tile);
    }

    @Override
    public List<Field> exchangedWithTransport() {
        return Stream.concat(Stream.of(bed.change), suspends ? suspended.exchanged().stream() : Stream.empty())
                .toList();
    }

    @Override
    public boolean hasChanged(Cell column) {
        return bed.change.at(column) != 0;
    }

    @Override
    public double value(Quantity quantity, Cell at) {
        double density = bed.sediment.grains().density();
        return switch (quantity) {
            case BED_CHANGE -> shift.present.at(at);
            case BED_LOAD_X -> density * exner.onBed.x().at(at);
            case BED_LOAD_Y -> density * exner.onBed.y().at(at);
            case SUSPENDED_LOAD_X -> density * exner.inSuspension.x().at(at);
            case SUSPENDED_LOAD_Y -> density * exner.inSuspension.y().at(at);
            case SEDIMENT_CONCENTRATION -> suspends ? density * suspended.concentration.at(at) : 0;
            default -> throw new IllegalArgumentException(quantity + " is not of the sediment");
        };
    }

    @Override
    public SedimentReadings read(TileSet tiles) {
        return exner.ledger.read(tiles);
    }

    @Override
    public List<String> warnings(double time, double speed) {
        return exner.ledger.warnings(time, speed);
    }
}
