package org.thalweg.solver.exchange;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;

/**
 * The columns of one tile that another tile's halo mirrors, as runs along x. Of a layered field only the layers that
 * the source visits are copied: the rest is zero on both sides.
 *
 * @param runs for each run its first column in the source, its first column in the target, and its length
 */
record Seam(int source, int target, int[] runs) {
    static final int LONGEST = 16;

    /** The seams that fill a tile's halo, by rising source. */
    static List<Seam> into(int target, Tiling tiling) {
        Map<Integer, List<Integer>> found = new TreeMap<>();
        int side = tiling.side();
        int nx = tiling.columnsX(target);
        int ny = tiling.columnsY(target);
        for (int j = -Tile.HALO; j < ny + Tile.HALO; j++) {
            for (int i = -Tile.HALO; i < nx + Tile.HALO; i++) {
                int x = tiling.wrapX(tiling.firstI(target) + i);
                int y = tiling.wrapY(tiling.firstJ(target) + j);
                if (x >= 0 && y >= 0 && (i < 0 || i >= nx || j < 0 || j >= ny)) {
                    extend(
                            found.computeIfAbsent(tiling.tileAt(x, y), source -> new ArrayList<>()),
                            Tile.column(side, x % side, y % tiling.rows()),
                            Tile.column(side, i, j));
                }
            }
        }
        List<Seam> seams = new ArrayList<>();
        found.forEach((source, runs) -> seams.add(
                new Seam(source, target, runs.stream().mapToInt(n -> n).toArray())));
        return seams;
    }

    private static void extend(List<Integer> runs, int from, int to) {
        int last = runs.size() - 3;
        int length = last < 0 ? LONGEST : runs.get(last + 2);
        if (length < LONGEST && runs.get(last) + length == from && runs.get(last + 1) + length == to) {
            runs.set(last + 2, length + 1);
        } else {
            runs.addAll(List.of(from, to, 1));
        }
    }

    int lowest(Tile tile, int run) {
        int low = Tile.NONE;
        for (int p = runs[run]; p < runs[run] + runs[run + 2]; p++) {
            low = Math.min(low, tile.from[p]);
        }
        return low;
    }

    int highest(Tile tile, int run) {
        int high = 0;
        for (int p = runs[run]; p < runs[run] + runs[run + 2]; p++) {
            high = Math.max(high, tile.to[p]);
        }
        return high;
    }

    /** Writes a field for a target on another node. */
    void write(Tile from, Field field, Post post) {
        for (int r = 0; r < runs.length; r += 3) {
            int length = runs[r + 2];
            if (field.exact()) {
                ByteBuffer out = post.room(Double.BYTES * length);
                double[] values = from.doubles(field);
                for (int p = runs[r]; p < runs[r] + length; p++) {
                    out.putDouble(values[p]);
                }
            } else if (field.layered()) {
                int low = lowest(from, r);
                int layers = Math.max(0, highest(from, r) - low);
                ByteBuffer out = post.room(Float.BYTES * (1 + length * layers));
                out.putShort((short) low).putShort((short) layers);
                for (int k = low; k < low + layers; k++) {
                    put(out, from.floats(field), from.cell(runs[r], k), length);
                }
            } else {
                put(post.room(Float.BYTES * length), from.floats(field), runs[r], length);
            }
        }
    }

    private static void put(ByteBuffer out, float[] values, int first, int length) {
        for (int n = first; n < first + length; n++) {
            out.putFloat(values[n]);
        }
    }

    /** Reads what {@link #write} wrote. */
    void read(Tile to, Field field, ByteBuffer in) {
        for (int r = 0; r < runs.length; r += 3) {
            int length = runs[r + 2];
            if (field.exact()) {
                double[] values = to.doubles(field);
                for (int p = runs[r + 1]; p < runs[r + 1] + length; p++) {
                    values[p] = in.getDouble();
                }
            } else if (field.layered()) {
                int low = in.getShort();
                for (int k = low, high = low + in.getShort(); k < high; k++) {
                    if (k >= to.firstLayer() && k < to.firstLayer() + to.layers()) {
                        get(in, to.floats(field), to.cell(runs[r + 1], k), length);
                    } else {
                        in.position(in.position() + Float.BYTES * length);
                    }
                }
            } else {
                get(in, to.floats(field), runs[r + 1], length);
            }
        }
    }

    private static void get(ByteBuffer in, float[] values, int first, int length) {
        for (int n = first; n < first + length; n++) {
            values[n] = in.getFloat();
        }
    }
}
