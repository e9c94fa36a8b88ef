package org.thalweg.solver.run;

import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.setup.Tracer;
import org.thalweg.solver.tracer.Transport;

/** The tracer's part of a step, which follows the move of the level. */
record Carrier(Domain domain, Tracer tracer, Territory territory) {
    private static final Field[] FLOWS = {Field.X_FLOW, Field.Y_FLOW};
    private static final Field[] GATHERED = {Field.CONCENTRATION, Field.DRAINED};
    private static final Field[] CARRIED = {Field.CONCENTRATION, Field.TRACER_TOP};

    /** Collective. */
    void begin() {
        territory.mosaic.each((tile, scratch) -> {
            new Transport(tile, domain, tracer, 0).begin();
            territory.of(tile).rim().setConcentrations(tracer, 0);
        });
        territory.mosaic.exchange(CARRIED, null);
    }

    /** Collective. */
    void advance(double time, double step) {
        Mosaic mosaic = territory.mosaic;
        mosaic.exchange(FLOWS, null);
        mosaic.exchange(GATHERED, null, (tile, scratch) -> {
            new Transport(tile, domain, tracer, step).gather();
            territory.of(tile).rim().setConcentrations(tracer, time);
        });
        mosaic.exchange(CARRIED, null, (tile, scratch) -> new Transport(tile, domain, tracer, step).carry(scratch));
    }
}
