package org.thalweg.solver.run;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Tile;

/** One tile's state as bytes: its layers, each column's ranges, and its kept fields by name, halo included. */
final class SavedTile {
    private SavedTile() {}

    static byte[] write(Tile tile) {
        int[] columns = columns(tile);
        int cells = 0;
        for (int p : columns) {
            cells += Math.max(0, tile.to[p] - tile.from[p]);
        }
        List<Field> fields = Arrays.stream(Field.values())
                .filter(field -> field.kept() && tile.has(field))
                .toList();
        int bytes = 2 * Integer.BYTES + 4 * Integer.BYTES * columns.length;
        for (Field field : fields) {
            int count = !field.layered() ? columns.length : field.exact() ? tile.layers() * columns.length : cells;
            bytes += 1 + field.name().length() + count * (field.exact() ? Double.BYTES : Float.BYTES);
        }
        ByteBuffer out = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(tile.firstLayer()).putInt(tile.layers());
        for (int[] range : List.of(tile.from, tile.to, tile.wetFrom, tile.wetTo)) {
            Arrays.stream(columns).forEach(p -> out.putInt(range[p]));
        }
        for (Field field : fields) {
            out.put((byte) field.name().length());
            field.name().chars().forEach(letter -> out.put((byte) letter));
            if (field.exact()) {
                double[] values = tile.doubles(field);
                each(tile, columns, field, n -> out.putDouble(values[n]));
            } else {
                float[] values = tile.floats(field);
                each(tile, columns, field, n -> out.putFloat(values[n]));
            }
        }
        return out.array();
    }

    static void read(byte[] bytes, Tile tile) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int[] columns = columns(tile);
        int first = in.getInt();
        tile.store(first, first + in.getInt());
        for (int[] range : List.of(tile.from, tile.to, tile.wetFrom, tile.wetTo)) {
            Arrays.stream(columns).forEach(p -> range[p] = in.getInt());
        }
        tile.follow();
        while (in.hasRemaining()) {
            StringBuilder name = new StringBuilder();
            for (int left = in.get(); left > 0; left--) {
                name.append((char) in.get());
            }
            Field field = Field.valueOf(name.toString());
            if (field.exact()) {
                double[] values = tile.doubles(field);
                each(tile, columns, field, n -> values[n] = in.getDouble());
            } else {
                float[] values = tile.floats(field);
                each(tile, columns, field, n -> values[n] = in.getFloat());
            }
        }
    }

    /** Row by row, whatever the tile's own padding. */
    private static int[] columns(Tile tile) {
        return IntStream.range(0, tile.plane)
                .filter(p -> tile.within(p, Tile.HALO))
                .toArray();
    }

    /** The indices of a field that may hold a value. Sums outlast the water, so all of theirs do. */
    private static void each(Tile tile, int[] columns, Field field, IntConsumer index) {
        for (int p : columns) {
            if (!field.layered()) {
                index.accept(p);
                continue;
            }
            int to = field.exact() ? tile.firstLayer() + tile.layers() : tile.to[p];
            for (int k = field.exact() ? tile.firstLayer() : tile.from[p]; k < to; k++) {
                index.accept(tile.cell(p, k));
            }
        }
    }
}
