package org.thalweg.solver.model;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.thalweg.solver.Layout;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.parallel.Placement;
import org.thalweg.solver.setup.SetupException;

/** The part of a saved state that all nodes share: the format, the tiles and their loads, the clock, and what
 * the boundaries and the solvers remember. Format 1 lacks the multigrid's part, which then starts afresh. */
final class SavedState {
    private static final int FORMAT = 3;

    private final ByteBuffer in;
    private final int format;
    private final int side;
    private final int across;
    private final int[] tiles;
    private final long[] loads;

    SavedState(byte[] shared) {
        in = ByteBuffer.wrap(shared);
        format = in.getInt();
        if (format > FORMAT) {
            throw new IllegalArgumentException(
                    "the saved state has format " + format + ", which a later release wrote. Resume it with that one.");
        }
        side = in.getInt();
        across = in.getInt();
        tiles = new int[in.getInt()];
        loads = new long[tiles.length];
        for (int t = 0; t < tiles.length; t++) {
            tiles[t] = in.getInt();
            loads[t] = in.getLong();
        }
    }

    static byte[] shared(RunningSimulation flow) {
        long rounds = flow.model.tiles.nodes.rounds();
        int[] tiles = flow.tiles();
        long[] loads = flow.loads();
        flow.model.tiles.nodes.countRounds(rounds - flow.model.tiles.nodes.rounds());
        Model model = flow.model;
        Tiling tiling = model.tiles.tiling(0);
        ByteBuffer out = ByteBuffer.allocate(1024
                + 12 * tiles.length
                + model.extremes.reduction.bytes()
                + model.boundaries.bytes()
                + model.supply.bytes());
        out.putInt(FORMAT).putInt(tiling.side()).putInt(tiling.across()).putInt(tiles.length);
        for (int t = 0; t < tiles.length; t++) {
            out.putInt(tiles[t]).putLong(loads[t]);
        }
        out.putInt(tiling.nx())
                .putInt(tiling.ny())
                .putInt(model.boundaries.count())
                .putLong(rounds);
        model.clock.write(out);
        model.extremes.reduction.write(out);
        model.boundaries.write(out);
        model.supply.write(out);
        model.tiltedGravity.write(out);
        model.pressure.write(out);
        if (flow.unsteadyAfter > 0) {
            out.putDouble(flow.unsteadyAfter);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The owner of each tile in use. */
    int[] place(double[] shares) {
        return Placement.of(tiles, loads, across, shares);
    }

    /** Goes on from this state, with the saved side of the tiles. */
    RunningSimulation resume(Domain domain, Link link, Layout layout, double[] shares, IntFunction<byte[]> savedTile) {
        Tiling tiling = domain.tiling(side);
        if (in.getInt() != tiling.nx() || in.getInt() != tiling.ny() || in.getInt() != domain.boundaries.size()) {
            throw new SetupException(
                    "grid",
                    0,
                    "the grid or the open boundaries differ from the saved run's. Restore them, or start anew.");
        }
        RunningSimulation flow = new RunningSimulation(domain, link, layout.withTile(side));
        try {
            Model model = flow.model;
            flow.model.tiles.nodes.countRounds(in.getLong());
            model.clock.read(in);
            model.extremes.reduction.merge(in);
            model.extremes.end();
            model.boundaries.read(in);
            model.supply.read(in);
            model.tiltedGravity.read(in);
            if (format > 1) {
                model.pressure.read(in);
            }
            flow.unsteadyAfter = in.hasRemaining() ? in.getDouble() : 0;
            model.activeTiles.add(tiles, place(shares));
            model.tiles.visit(tile -> {
                new SavedTile(model.fields).read(savedTile.apply(tile.number), format, tile);
                model.bed.restore(tile);
            });
            return flow;
        } catch (RuntimeException failure) {
            flow.close();
            throw failure;
        }
    }
}
