package org.thalweg.solver.model;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.thalweg.solver.field.ExactField;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.FloatField;
import org.thalweg.solver.grid.Tile;

/**
 * One tile's state as bytes. For the tile, and then for each of its coarser levels: the stored layers, each column's ranges, and
 * the stored fields by name, up to an empty name. Columns go row by row, whatever the tile's own layout.
 *
 * <p>Format 1 has no coarser levels and no empty name, and holds the halo of every field.
 */
record SavedTile(Fields fields) {
    byte[] write(Tile tile) {
        int bytes = 0;
        for (Tile level : levels(tile)) {
            int columns = level.columns(Tile.HALO).length;
            bytes += 2 * Integer.BYTES + 4 * Integer.BYTES * columns + 1;
            for (Field field : stored(level, level == tile)) {
                int[] count = {0};
                each(level, field, field.hasHalo, index -> count[0]++);
                bytes += 1 + name(field).length + count[0] * (field instanceof ExactField ? Double.BYTES : Float.BYTES);
            }
        }
        ByteBuffer out = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        levels(tile).forEach(level -> write(level, stored(level, level == tile), out));
        return out.array();
    }

    /** The tile and those of its coarser levels that have been used. */
    private static List<Tile> levels(Tile tile) {
        return Stream.iterate(
                        tile,
                        Objects::nonNull,
                        level -> level.hasCoarser() && level.level(1).version() > 0 ? level.level(1) : null)
                .toList();
    }

    private List<Field> stored(Tile tile, boolean finest) {
        return fields.stored().stream()
                .filter(field -> field.storedCoarse != finest && field.isIn(tile))
                .toList();
    }

    private static byte[] name(Field field) {
        return Objects.requireNonNull(field.storedName).getBytes(StandardCharsets.US_ASCII);
    }

    private static void write(Tile tile, List<Field> stored, ByteBuffer out) {
        out.putInt(tile.firstLayer()).putInt(tile.layers());
        for (int[] range : List.of(tile.from, tile.to, tile.wetFrom, tile.wetTo)) {
            Arrays.stream(tile.columns(Tile.HALO)).forEach(p -> out.putInt(range[p]));
        }
        for (Field field : stored) {
            out.put((byte) name(field).length).put(name(field));
            if (field instanceof ExactField exact) {
                double[] values = exact.values(tile);
                each(tile, field, field.hasHalo, n -> out.putDouble(values[n]));
            } else if (field instanceof FloatField single) {
                float[] values = single.values(tile);
                each(tile, field, field.hasHalo, n -> out.putFloat(values[n]));
            }
        }
        out.put((byte) 0);
    }

    void read(byte[] bytes, int format, Tile tile) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int level = 0; in.hasRemaining(); level++) {
            read(in, format, tile.level(level));
        }
    }

    private void read(ByteBuffer in, int format, Tile tile) {
        int first = in.getInt();
        tile.store(first, first + in.getInt());
        for (int[] range : List.of(tile.from, tile.to, tile.wetFrom, tile.wetTo)) {
            Arrays.stream(tile.columns(Tile.HALO)).forEach(p -> range[p] = in.getInt());
        }
        tile.follow();
        for (String name = nextName(in); !name.isEmpty(); name = nextName(in)) {
            Field field = fields.stored(name);
            if (field instanceof ExactField exact) {
                double[] values = exact.values(tile);
                each(tile, field, field.hasHalo || format == 1, n -> values[n] = in.getDouble());
            } else if (field instanceof FloatField single) {
                float[] values = single.values(tile);
                each(tile, field, field.hasHalo || format == 1, n -> values[n] = in.getFloat());
            } else if (format == 1 && name.endsWith("_RATE")) {
                // The last accelerations. Without the last change in their place, the first step is of first order.
                each(tile, Objects.requireNonNull(fields.stored("U")), true, n -> in.getFloat());
            } else {
                throw new IllegalArgumentException(
                        "the saved state holds " + name + ", which this case does not compute");
            }
        }
    }

    private static String nextName(ByteBuffer in) {
        byte[] name = new byte[in.hasRemaining() ? in.get() : 0];
        in.get(name);
        return new String(name, StandardCharsets.US_ASCII);
    }

    /** The indices of a field that may hold a value. Sums outlast the water, so all of theirs do. */
    private static void each(Tile tile, Field field, boolean withHalo, IntConsumer index) {
        boolean sums = field instanceof ExactField;
        for (int p : tile.columns(withHalo ? Tile.HALO : 0)) {
            int column = field.index(tile, p);
            if (!field.layered) {
                index.accept(column);
                continue;
            }
            int to = sums ? tile.firstLayer() + tile.layers() : tile.to[p];
            for (int k = sums ? tile.firstLayer() : tile.from[p]; k < to; k++) {
                index.accept(tile.cell(column, k));
            }
        }
    }
}
