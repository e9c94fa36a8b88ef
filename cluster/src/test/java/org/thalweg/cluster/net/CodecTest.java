package org.thalweg.cluster.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.cluster.node.Job;
import org.thalweg.io.casefile.Schedule;
import org.thalweg.io.checkpoint.CaseDigests;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Patch;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;

class CodecTest {
    /** Declares nothing about what it holds. */
    public record Bag(List<?> items) {}

    @Test
    void aJobTravelsWhole() {
        Grid grid = new Grid(Axis.uniform(0, 1, 4, false), Axis.uniform(0, 2, 3, true), Layers.uniform(0.1));
        Line line = Line.of(0, 0, 0, 6);
        Survey terrain = Survey.of(grid, 2, (x, y) -> x > 3 ? Double.NaN : x / y);
        Patch pier = Patch.of(5, 2, 1, new double[] {0.25, Double.NaN});
        Survey survey = new Survey(terrain.pixels(), terrain.elevation(), List.of(pier), terrain.plainBed());
        for (Start start : List.of(Start.AUTOMATIC, Start.still(new Raster.Constant(2)))) {
            Setup setup = Setup.on(grid, survey)
                    .start(start)
                    .sediment(Sediment.of(Grains.quartz(0.001))
                            .withThickness(Raster.of(grid, (x, y) -> x))
                            .withFeed(start.water() == null ? null : Table.constant(2)))
                    .add(new Inflow("Zufluss \u00fc", line, Table.constant(3)))
                    .add(new Outflow("out", line, new Outflow.Level(Table.constant(1))))
                    .add(new Probe("gauge", new Point(1, 2)))
                    .build();
            Job job = new Job(
                    setup,
                    new Domain(Setup.on(grid, survey).build()).outline,
                    new Schedule(9, Instant.ofEpochSecond(77), 1, 2, 3, 4, 5),
                    64);
            SharedRasters coordinator = new SharedRasters();
            SharedRasters worker = new SharedRasters();
            List<Integer> asked = new ArrayList<>();
            worker.fetchFrom((raster, page) -> {
                asked.add(page);
                return coordinator.page(raster, page);
            });
            Job copy = new Codec<>(Job.class, worker).decode(new Codec<>(Job.class, coordinator).encode(job));
            assertEquals(List.of(), asked);
            assertEquals(job.outline().lowest(), copy.outline().lowest());
            assertEquals(job.schedule(), copy.schedule());
            assertEquals(start, copy.setup().start());
            assertEquals(setup.probes(), copy.setup().probes());
            assertEquals("Zufluss \u00fc", copy.setup().inflows().get(0).name());
            assertEquals(setup.bed().at(2, 1), copy.setup().bed().at(2, 1));
            assertEquals(List.of(0), asked);
            assertEquals(CaseDigests.of(setup), CaseDigests.of(copy.setup()));
        }
    }

    @Test
    void anUndeclaredClassIsRefused() {
        Bag bag = new Bag(List.of(new BitSet()));
        RuntimeException refusal = assertThrows(RuntimeException.class, () -> new Codec<>(Bag.class).encode(bag));
        assertTrue(refusal.toString().contains("not registered"), refusal::toString);
    }
}
