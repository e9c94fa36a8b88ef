package org.thalweg.cluster.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Effort;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.result.SedimentReadings;
import org.thalweg.solver.result.StructureReadings;

/** A flow with a fixed step whose level is the square of time, so that a reading shows which step it came from. */
final class ScriptedFlow implements Simulation {
    static final int TILES = 12;

    final List<Double> stepLengths = new ArrayList<>();
    volatile int tilesCopied;
    private final double step;
    private final Link link;
    private double time;

    ScriptedFlow(double step, Link link) {
        this.step = step;
        this.link = link;
    }

    @Override
    public double time() {
        return time;
    }

    @Override
    public long steps() {
        return stepLengths.size();
    }

    @Override
    public double nextStep(double until) {
        return Math.min(step, until - time);
    }

    @Override
    public void step(double until) {
        stepLengths.add(nextStep(until));
        time = Math.min(until, time + step);
    }

    @Override
    public Readings readings() {
        double[] none = {};
        double[] level = {time * time, time > 0 ? 7 : Double.NaN};
        SedimentReadings sediment = new SedimentReadings(
                time, 2 * time, time * time, 4 * time + time * time, 3 * time, new double[] {time * time});
        return new Readings(
                time,
                level,
                level,
                level,
                none,
                none,
                none,
                none,
                none,
                StructureReadings.NONE,
                sediment,
                1 + time * time,
                1,
                time * time,
                0);
    }

    @Override
    public String stateSha256() {
        return "at " + time;
    }

    @Override
    public Effort effort() {
        return new Effort(0, 0, 0, 0, 0, 0);
    }

    @Override
    public LayerRange layers(Product product) {
        return new LayerRange(0, 1);
    }

    @Override
    public double averagedSeconds() {
        return time / 2;
    }

    @Override
    public int[] tiles() {
        return IntStream.range(0, TILES).toArray();
    }

    @Override
    public int owner(int tile) {
        return tile * link.size() / TILES;
    }

    @Override
    public List<Block> blocks(Product product, int tile) {
        tilesCopied++;
        return List.of(new Block(Quantity.LEVEL, tile, 0, 0, 1, 1, 1, new double[] {link.rank()}));
    }

    @Override
    public byte[] saveShared() {
        throw new UnsupportedOperationException();
    }

    @Override
    public byte[] saveTile(int tile) {
        return new byte[] {(byte) tile};
    }

    @Override
    public long[] loads() {
        return new long[TILES];
    }

    @Override
    public long[] wetCells() {
        return new long[TILES];
    }

    @Override
    public double residual() {
        return time > 120 && time < 125 ? 0 : 1 / time;
    }

    @Override
    public void close() {}
}
