package org.thalweg.solver.grid;

import static org.thalweg.solver.grid.Lanes.LANES;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of columns with a halo, and all index arithmetic. A layer is one flat plane with x fastest. Only the layers
 * that the tile's water spans are stored, and a field takes memory from its first use.
 */
public final class Tile {
    public static final int HALO = 2;

    /** The bed of a column that water never enters, m. */
    public static final double SOLID = 1e5;

    /** The first layer of a column that has none. */
    public static final int NONE = 1 << 20;

    /** Stencils reach this many layers past the water. */
    private static final int GUARD = 3;

    private static final Field[] FIELDS = Field.values();

    public final int number;

    /** The first column, and the numbers of columns, which are below the side at the far edges of the grid. */
    public final int i0;

    public final int j0;
    public final int nx;
    public final int ny;

    /** The steps of the index to the next row and the next layer. */
    public final int row;

    public final int plane;

    /** For each column, the layers to visit: from {@code from} up to, and without, {@code to}. */
    public final int[] from;

    public final int[] to;

    /** The same for the water of this step alone. The layers to visit add the last step's, so that those get zeroed. */
    public final int[] wetFrom;

    public final int[] wetTo;

    /** Whether any column still visits layers that it has left. */
    public boolean receding = true;

    /** The water of the tile's own rows, and of all. What a kernel writes into the halo is replaced by an exchange. */
    public final Walk inner;

    public final Walk wide;

    private final float[] @Nullable [] floats = new float[FIELDS.length][];
    private final double[] @Nullable [] doubles = new double[FIELDS.length][];
    private final int[] rowFrom;
    private final int[] rowTo;
    private final int origin;
    private int firstLayer;
    private int layers;
    private long version;

    public Tile(int number, int side, int rows, int i0, int j0, int nx, int ny) {
        this.number = number;
        this.i0 = i0;
        this.j0 = j0;
        this.nx = nx;
        this.ny = ny;
        row = side + 2 * HALO;
        origin = origin(side);
        int columns = row * (rows + 2 * HALO);
        plane = (origin + (columns + 15) / 16 * 16 + 15) / 16 * 16;
        rowFrom = new int[rows + 2 * HALO];
        rowTo = new int[rows + 2 * HALO];
        from = new int[plane];
        to = new int[plane];
        wetFrom = new int[plane];
        wetTo = new int[plane];
        Arrays.fill(from, NONE);
        Arrays.fill(wetFrom, NONE);
        wide = new Walk(this, vectors(origin, origin + columns - 1));
        inner = new Walk(this, vectors(column(-1, 0), column(nx - 1, ny - 1)));
    }

    /** The first columns of the vectors that cover a run of columns. */
    private int[] vectors(int first, int last) {
        return IntStream.rangeClosed((first - origin) / LANES, (last - origin) / LANES)
                .map(v -> origin + v * LANES)
                .toArray();
    }

    /** The index in a plane of the column (i, j), counted from the tile's first. */
    public int column(int i, int j) {
        return origin + (j + HALO) * row + i + HALO;
    }

    /** The same in any tile of a given side. */
    public static int column(int side, int i, int j) {
        return origin(side) + (j + HALO) * (side + 2 * HALO) + i + HALO;
    }

    /** A plane starts with a margin, which lets a vector read one row before the halo. With an array's header of four floats, it ends on a cache line. */
    private static int origin(int side) {
        return (side + 2 * HALO + 4) / 16 * 16 + 12;
    }

    public int localI(int column) {
        return Math.floorMod(column - origin, row) - HALO;
    }

    public int localJ(int column) {
        return Math.floorDiv(column - origin, row) - HALO;
    }

    /** Whether a column is the tile's own or within {@code rings} of that. */
    public boolean within(int column, int rings) {
        int i = localI(column);
        int j = localJ(column);
        return i >= -rings && i < nx + rings && j >= -rings && j < ny + rings;
    }

    public int cell(int column, int layer) {
        return (layer - firstLayer) * plane + column;
    }

    /** The step of the index across a family of faces. */
    public int step(Side side) {
        return side == Side.X ? 1 : row;
    }

    public int firstLayer() {
        return firstLayer;
    }

    /** The number of stored layers. */
    public int layers() {
        return layers;
    }

    /** The length of a plane's array, which lets a vector read two rows past the end. */
    public int planeLength() {
        return plane + 2 * row + 2 * 16;
    }

    public boolean has(Field field) {
        return field.exact() ? doubles[field.ordinal()] != null : floats[field.ordinal()] != null;
    }

    /** Gives a field its memory now. */
    public void make(Field field) {
        if (field.exact()) {
            doubles(field);
        } else {
            floats(field);
        }
    }

    /** A field's array. A layered one is replaced when {@link #follow} needs more layers. */
    public float[] floats(Field field) {
        float[] values = floats[field.ordinal()];
        if (values == null) {
            values = new float[field.layered() ? layers * plane : planeLength()];
            floats[field.ordinal()] = values;
        }
        return values;
    }

    public double[] doubles(Field field) {
        double[] values = doubles[field.ordinal()];
        if (values == null) {
            values = new double[field.layered() ? layers * plane : planeLength()];
            doubles[field.ordinal()] = values;
        }
        return values;
    }

    /** Takes another tile's arrays for those planes, never written again, that are equal to its own. They stay in cache. */
    public void share(Tile other, List<Field> fixed) {
        for (Field field : fixed) {
            if (field.exact() && Arrays.equals(doubles(field), other.doubles(field))) {
                doubles[field.ordinal()] = other.doubles(field);
            } else if (!field.exact() && Arrays.equals(floats(field), other.floats(field))) {
                floats[field.ordinal()] = other.floats(field);
            }
        }
    }

    /** Makes the storage and the walks cover {@link #from} and {@link #to}. */
    public void follow() {
        version++;
        int lowest = NONE;
        int highest = 0;
        for (int p = 0; p < plane; p++) {
            lowest = Math.min(lowest, from[p]);
            highest = Math.max(highest, to[p]);
        }
        for (int j = 0; j < rowFrom.length; j++) {
            int low = NONE;
            int high = 0;
            for (int p = origin + j * row, end = p + row; p < end; p++) {
                low = Math.min(low, from[p]);
                high = Math.max(high, to[p]);
            }
            rowFrom[j] = low;
            rowTo[j] = high;
        }
        boolean moved = lowest < highest && (lowest - GUARD < firstLayer || highest + GUARD > firstLayer + layers);
        if (moved) {
            int end = Math.max(highest + GUARD + (highest - lowest > 1 ? 1 : 0), firstLayer + layers);
            store(layers == 0 ? lowest - GUARD : Math.min(firstLayer, lowest - GUARD), end);
        }
        wide.follow(moved);
        inner.follow(moved);
    }

    /** Rises each time the tile follows its ranges. */
    public long version() {
        return version;
    }

    /** Whether a layer lies between the lowest and the highest that row {@code j} visits, its halo included. */
    public boolean rowReaches(int j, int layer) {
        return layer >= rowFrom[j + HALO] && layer < rowTo[j + HALO];
    }

    /** Widens the storage to the layers from {@code first} up to, and without, {@code end}. */
    public void store(int first, int end) {
        int shift = layers == 0 ? 0 : (firstLayer - first) * plane;
        for (Field field : FIELDS) {
            float[] single = floats[field.ordinal()];
            double[] exact = doubles[field.ordinal()];
            if (field.layered() && single != null) {
                float[] grown = new float[(end - first) * plane];
                System.arraycopy(single, 0, grown, shift, single.length);
                floats[field.ordinal()] = grown;
            } else if (field.layered() && exact != null) {
                double[] grown = new double[(end - first) * plane];
                System.arraycopy(exact, 0, grown, shift, exact.length);
                doubles[field.ordinal()] = grown;
            }
        }
        firstLayer = first;
        layers = end - first;
    }
}
