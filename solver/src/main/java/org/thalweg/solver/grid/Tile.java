package org.thalweg.solver.grid;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Lanes.GROUP;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of columns with a halo, and all index arithmetic. A layer is one flat plane with x fastest, and each row's own
 * columns begin a group. Only the layers that the tile's water spans are stored.
 */
public final class Tile {
    public static final int HALO = 2;

    /** The first layer of a column that has none. */
    public static final int NONE = 1 << 20;

    /** The square tiles of 32 and of 64 columns have loops of their own, and all others share theirs. */
    public static final int SHAPES = 3;

    /** Stencils reach this many layers past those that are visited. */
    private static final int GUARD = 1;

    /** The floats of an array's header, after which a group lies within a cache line. */
    private static final int HEADER = 4;

    private static final int WORK_OF_LAYER = 500;
    private static final int WORK_OF_COLUMN = 3;

    public final int number;

    /** The first column, and the numbers of columns, which are below the side at the far edges of the grid. */
    public final int i0;

    public final int j0;
    public final int nx;
    public final int ny;

    /** The steps of the index to the next row, to the other colour of a field stored by colour, and to the next layer. */
    public final int row;

    public final int half;
    public final int plane;

    /** A plane's indices lie between these, with a margin on both sides for stencils. */
    public final int firstColumn;

    public final int endColumn;

    /** The groups of columns in a plane, and the longs that hold a bit for each. */
    public final int groups;

    public final int words;

    /** Which of the {@link #SHAPES} it has; zero for the shared one. */
    public final int shape;

    public final boolean depthAveraged;
    public final boolean evenlySpaced;

    /** For each column, the layers of its water and its faces, in 3D with one more for the surface to rise into. */
    public final int[] wetFrom;

    public final int[] wetTo;

    /** The same, together with those of the last step. */
    public final int[] from;

    public final int[] to;

    /** The cells that may hold water, those between {@link #from} and {@link #to}, and those that {@link Cell#isWhole}. */
    public final CellSet wet;

    public final CellSet visited;
    public final CellSet whole;

    /** The cells within a group, two rows and a layer of those that may hold water. */
    public final CellSet nearWater;

    /** All columns, wet or dry. */
    public final CellSet everywhere;

    public final Storage storage;

    final Footprints footprints;

    private Workspace workspace = new Workspace(Evaluation.FORMULA);
    private @Nullable Tile coarser;
    private int firstLayer;
    private int layers;
    private long version;

    Tile(Tiling tiling, int number) {
        this.number = number;
        i0 = tiling.firstI(number);
        j0 = tiling.firstJ(number);
        nx = tiling.columnsX(number);
        ny = tiling.columnsY(number);
        depthAveraged = tiling.depthAveraged();
        evenlySpaced = tiling.evenlySpaced();
        shape = tiling.side() == tiling.rows() && (tiling.side() == 32 || tiling.side() == 64) ? tiling.side() / 32 : 0;
        row = row(tiling);
        half = half(tiling);
        plane = 2 * half;
        firstColumn = firstColumn(row);
        endColumn = firstColumn + plane;
        groups = plane / GROUP;
        words = (groups + 63) / 64;
        storage = new Storage(planeLength(), volumeLength());
        from = new int[planeLength()];
        to = new int[planeLength()];
        wetFrom = new int[planeLength()];
        wetTo = new int[planeLength()];
        Arrays.fill(from, NONE);
        Arrays.fill(wetFrom, NONE);
        footprints = Footprints.of(this);
        wet = new CellSet(this);
        visited = new CellSet(this);
        nearWater = new CellSet(this);
        whole = new CellSet(this);
        everywhere = new CellSet(this);
        Arrays.fill(everywhere.to, 1);
        everywhere.index();
    }

    private static int row(Tiling tiling) {
        return (tiling.side() + 2 * HALO + GROUP - 1) / GROUP * GROUP;
    }

    private static int half(Tiling tiling) {
        return (tiling.rows() + 2 * HALO + 1) / 2 * row(tiling) + GROUP;
    }

    private static int firstColumn(int row) {
        return HEADER + 2 * (row + GROUP);
    }

    /** The index in a plane of the column (i, j), counted from the tile's first. */
    public int column(int i, int j) {
        return firstColumn + GROUP + (j + HALO) * row + i;
    }

    /**
     * The same in any tile of a tiling. In a field stored by colour, red fills the first half of a plane and black the second.
     * Each row there holds the cells of that colour from a pair of rows, so a cell keeps its place along x.
     */
    public static int column(Tiling tiling, int number, int i, int j, boolean byColour) {
        int colour = (tiling.firstI(number) + i + tiling.firstJ(number) + j) & 1;
        int rows = byColour ? colour * half(tiling) + ((j + HALO) >> 1) * row(tiling) : (j + HALO) * row(tiling);
        return firstColumn(row(tiling)) + GROUP + rows + i;
    }

    /** A column's index in a field stored by colour. */
    public int byColour(int column) {
        return column(localI(column), ((localJ(column) + HALO) >> 1) - HALO) + (isRed(column) ? 0 : half);
    }

    /** Colours go by the index in the whole grid. */
    public boolean isRed(int column) {
        return ((i0 + localI(column) + j0 + localJ(column)) & 1) == 0;
    }

    public int localI(int column) {
        return Math.floorMod(column - column(-HALO, -HALO), row) - HALO;
    }

    public int localJ(int column) {
        return Math.floorDiv(column - column(-HALO, -HALO), row) - HALO;
    }

    /** Whether a column is the tile's own or within {@code rings} of that. */
    public boolean within(int column, int rings) {
        int i = localI(column);
        int j = localJ(column);
        return i >= -rings && i < nx + rings && j >= -rings && j < ny + rings;
    }

    /** The indices of those columns, row by row. */
    public int[] columns(int rings) {
        int width = nx + 2 * rings;
        return IntStream.range(0, width * (ny + 2 * rings))
                .map(n -> column(n % width - rings, n / width - rings))
                .toArray();
    }

    /** The groups that hold the own columns, and so many more to the west, south, and east and north. */
    public long[] footprint(int west, int south, int beyond, IntUnaryOperator place) {
        long[] bits = new long[words];
        for (int j = -south; j < ny + beyond; j++) {
            for (int i = -west; i < nx + beyond; i++) {
                int group = group(place.applyAsInt(column(i, j)));
                bits[group >> 6] |= 1L << group;
            }
        }
        return bits;
    }

    public int group(int column) {
        return (column - firstColumn) / GROUP;
    }

    public int cell(int column, int layer) {
        return (layer - firstLayer) * plane + column;
    }

    /** The step of the index in a direction. */
    public int step(Direction along) {
        return along == X ? 1 : along == Y ? row : plane;
    }

    public int firstLayer() {
        return firstLayer;
    }

    /** The number of stored layers. */
    public int layers() {
        return layers;
    }

    /** The length of an array of one layer. */
    public int planeLength() {
        return plane + 2 * firstColumn;
    }

    /** The length of an array of all layers. */
    public int volumeLength() {
        return layers * plane + 2 * firstColumn;
    }

    /** The temporary fields of the thread that is working on this tile. */
    public Workspace workspace() {
        return workspace;
    }

    /** Lends this tile and its coarser ones a thread's workspace for one stage. */
    public void lend(Workspace lent) {
        workspace = lent;
        lent.beginStage();
        if (coarser != null) {
            coarser.lend(lent.coarser());
        }
    }

    /**
     * What a step costs it, in cells. Kernels visit whole groups, also in the halo, and are started anew for each layer. With these
     * weights the times of a river's tiles are met to about a tenth, and by their wet cells alone to four tenths.
     */
    public int work() {
        int work = WORK_OF_LAYER * Math.max(1, layers);
        for (int g = 0; g < groups; g++) {
            work += wet.to[g] > wet.from[g] ? GROUP * (wet.to[g] - wet.from[g] + WORK_OF_COLUMN) : 0;
        }
        return work;
    }

    /** Whether a quarter of its stored cells, or more, are never visited. */
    public boolean isSparse() {
        int held = 0;
        for (int g = 0; g < groups; g++) {
            held += Math.max(0, visited.to[g] - visited.from[g]);
        }
        return 4 * held <= 3 * groups * layers;
    }

    /**
     * Ends a stage for this tile and its coarser ones, and leaves their fields packed or not. Gives the bytes by which those have
     * grown.
     */
    public long settle(boolean packed) {
        return storage.settle(packed, workspace) + (coarser == null ? 0 : coarser.settle(packed));
    }

    /** This tile on a level of the multigrid. Level 0 is the tile itself. */
    public Tile level(int level) {
        return level == 0 ? this : Objects.requireNonNull(coarser).level(level - 1);
    }

    public boolean hasCoarser() {
        return coarser != null;
    }

    /** Gives the tile its counterpart on the next coarser grid. */
    public void coarsen(Tiling tiling) {
        coarser = tiling.create(number);
    }

    /** Rises each time the tile follows its ranges. */
    public long version() {
        return version;
    }

    /** Makes the storage and the sets of cells cover the columns' ranges. */
    public void follow() {
        version++;
        cover(visited, from, to, 0);
        if (cover(wet, wetFrom, wetTo, depthAveraged ? 0 : 1)) {
            nearWater.surround(wet);
        }
        int lowest = visited.first;
        int highest = visited.end;
        if (lowest < highest && (lowest - GUARD < firstLayer || highest + GUARD > firstLayer + layers)) {
            int end = Math.max(highest + GUARD + (highest - lowest > 1 ? 1 : 0), firstLayer + layers);
            store(layers == 0 ? lowest - GUARD : Math.min(firstLayer, lowest - GUARD), end);
        }
    }

    /** Tells whether the set has changed. */
    private boolean cover(CellSet cells, int[] low, int[] high, int spare) {
        boolean changed = false;
        for (int g = 0; g < groups; g++) {
            int lowest = NONE;
            int highest = 0;
            for (int lane = 0, p = firstColumn + GROUP * g; lane < GROUP; lane++) {
                lowest = Math.min(lowest, low[p + lane]);
                highest = Math.max(highest, high[p + lane]);
            }
            changed |= cells.from[g] != lowest || cells.to[g] != Math.max(0, highest - spare);
            cells.from[g] = lowest;
            cells.to[g] = Math.max(0, highest - spare);
        }
        if (changed) {
            cells.index();
        }
        return changed;
    }

    /** Widens the storage to the layers from {@code first} up to, and without, {@code end}. */
    public void store(int first, int end) {
        int shift = layers == 0 ? 0 : (firstLayer - first) * plane;
        firstLayer = first;
        layers = end - first;
        storage.cells.grow(shift, volumeLength());
    }
}
