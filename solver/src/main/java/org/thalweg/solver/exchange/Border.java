package org.thalweg.solver.exchange;

import static jdk.incubator.vector.FloatVector.fromArray;
import static org.thalweg.solver.grid.Lanes.F;
import static org.thalweg.solver.grid.Lanes.LANES;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Tile;

/**
 * The seams, both ways, between two tiles of this node, or between a tile and itself. Whichever tile ends a stage last
 * copies them, while it is still in cache.
 */
final class Border {
    private final List<Way> ways = new ArrayList<>();
    private final AtomicLong reached = new AtomicLong(-1);

    void add(Seam seam, Tile from, Tile to) {
        ways.add(new Way(seam, from, to));
    }

    /** Tells that one of the tiles has ended the stage of a round, and copies the fields if the other has too. */
    void reach(long round, Field[] fields) {
        boolean alone = ways.get(0).from == ways.get(0).to;
        if (!alone && reached.getAndSet(round) != round) {
            return;
        }
        for (Field field : fields) {
            for (int w = 0; w < ways.size(); w++) {
                ways.get(w).copy(field);
            }
        }
    }

    /** One seam, and the layers of each of its runs. */
    private static final class Way {
        final Tile from;
        final Tile to;
        private final Seam seam;
        private final int[] runs;
        private final int[] spans;
        private long measured = -1;

        Way(Seam seam, Tile from, Tile to) {
            this.seam = seam;
            this.from = from;
            this.to = to;
            runs = seam.runs();
            spans = new int[runs.length];
        }

        private void measure() {
            if (measured == from.version() + to.version()) {
                return;
            }
            measured = from.version() + to.version();
            for (int r = 0; r < runs.length; r += 3) {
                spans[r] = Math.max(seam.lowest(from, r), to.firstLayer());
                spans[r + 1] = Math.min(seam.highest(from, r), to.firstLayer() + to.layers());
            }
        }

        void copy(Field field) {
            if (field.exact()) {
                exact(from.doubles(field), to.doubles(field));
            } else if (field.layered()) {
                measure();
                layers(from.floats(field), to.floats(field));
            } else {
                plane(from.floats(field), to.floats(field));
            }
        }

        private void exact(double[] source, double[] target) {
            for (int r = 0; r < runs.length; r += 3) {
                if (runs[r + 2] == Tile.HALO) {
                    target[runs[r + 1]] = source[runs[r]];
                    target[runs[r + 1] + 1] = source[runs[r] + 1];
                } else {
                    System.arraycopy(source, runs[r], target, runs[r + 1], runs[r + 2]);
                }
            }
        }

        private void plane(float[] source, float[] target) {
            for (int r = 0; r < runs.length; r += 3) {
                copyRun(source, runs[r], target, runs[r + 1], runs[r + 2]);
            }
        }

        private void layers(float[] source, float[] target) {
            int plane = from.plane;
            for (int r = 0; r < runs.length; r += 3) {
                int s = from.cell(runs[r], spans[r]);
                int t = to.cell(runs[r + 1], spans[r]);
                int length = runs[r + 2];
                int count = spans[r + 1] - spans[r];
                // Most runs are this short, and a call for each would cost more than the copy.
                if (length == Tile.HALO) {
                    for (int k = 0; k < count; k++, s += plane, t += plane) {
                        target[t] = source[s];
                        target[t + 1] = source[s + 1];
                    }
                } else {
                    for (int k = 0; k < count; k++, s += plane, t += plane) {
                        copyRun(source, s, target, t, length);
                    }
                }
            }
        }

        private static void copyRun(float[] source, int s, float[] target, int t, int length) {
            if (length == Tile.HALO) {
                target[t] = source[s];
                target[t + 1] = source[s + 1];
            } else if (length == Seam.LONGEST) {
                for (int n = 0; n < Seam.LONGEST; n += LANES) {
                    fromArray(F, source, s + n).intoArray(target, t + n);
                }
            } else {
                System.arraycopy(source, s, target, t, length);
            }
        }
    }
}
