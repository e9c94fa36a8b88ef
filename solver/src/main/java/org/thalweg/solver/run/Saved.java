package org.thalweg.solver.run;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.thalweg.solver.Layout;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.exchange.Link;
import org.thalweg.solver.exchange.Placement;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.setup.SetupException;

/** The part of a saved state that all nodes share: the format, the tiles and their loads, the clock and the survey. */
public final class Saved {
    private static final int FORMAT = 1;

    private final ByteBuffer in;
    private final int side;
    private final int across;
    private final int[] tiles;
    private final long[] loads;

    public Saved(byte[] shared) {
        in = ByteBuffer.wrap(shared);
        int format = in.getInt();
        if (format != FORMAT) {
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

    static byte[] shared(Flow flow) {
        long rounds = flow.post.rounds();
        int[] tiles = flow.tiles();
        long[] loads = flow.loads();
        flow.post.countRounds(rounds - flow.post.rounds());
        Stepper stepper = flow.stepper;
        Tiling tiling = stepper.territory.mosaic.tiling();
        ByteBuffer out =
                ByteBuffer.allocate(1024 + 12 * tiles.length + stepper.survey.tally.bytes() + stepper.gates.bytes());
        out.putInt(FORMAT).putInt(tiling.side()).putInt(tiling.across()).putInt(tiles.length);
        for (int t = 0; t < tiles.length; t++) {
            out.putInt(tiles[t]).putLong(loads[t]);
        }
        out.putInt(tiling.nx())
                .putInt(tiling.ny())
                .putInt(stepper.gates.count())
                .putLong(rounds);
        stepper.clock.write(out);
        stepper.survey.tally.write(out);
        stepper.gates.write(out);
        out.putDouble(stepper.throttle.learnt).putDouble(stepper.throttle.tilt);
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The owner of each tile in use. */
    public int[] place(double[] shares) {
        return Placement.of(tiles, loads, across, shares);
    }

    /** Goes on from this state, with the saved side of the tiles. */
    public Flow resume(Domain domain, Link link, int threads, double[] shares, IntFunction<byte[]> savedTile) {
        Tiling tiling = domain.tiling(side);
        if (in.getInt() != tiling.nx() || in.getInt() != tiling.ny() || in.getInt() != domain.gates.size()) {
            throw new SetupException(
                    "grid",
                    0,
                    "the grid or the open boundaries differ from the saved run's. Restore them, or start anew.");
        }
        Flow flow = new Flow(domain, link, new Layout(side, threads));
        try {
            Stepper stepper = flow.stepper;
            flow.post.countRounds(in.getLong());
            stepper.clock.read(in);
            stepper.survey.tally.merge(in);
            stepper.survey.end();
            stepper.gates.read(in);
            stepper.throttle.learnt = in.getDouble();
            stepper.throttle.tilt = in.getDouble();
            stepper.territory.settle(tiles, place(shares));
            for (Tile tile : stepper.territory.mosaic.tiles()) {
                SavedTile.read(savedTile.apply(tile.number), tile);
            }
            return flow;
        } catch (RuntimeException failure) {
            flow.close();
            throw failure;
        }
    }
}
