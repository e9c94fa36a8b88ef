package org.thalweg.solver.grid;

/** Where a kernel runs: the part of a {@link CellSet} that lies in some of a tile's columns, in layers or in plan. */
public final class Region {
    public final Tile tile;

    /** In a region of one colour, the step of the index to the other. */
    public final int toOtherColour;

    private final CellSet cells;
    private final long[] footprint;
    private final boolean layered;

    Region(CellSet cells, long[] footprint, boolean layered, int toOtherColour) {
        tile = cells.tile;
        this.cells = cells;
        this.footprint = footprint;
        this.layered = layered;
        this.toOtherColour = toOtherColour;
    }

    /** The lowest layer. A region in plan has only layer 0, and the same columns in any other that it is asked for. */
    public int first() {
        return layered ? cells.first : 0;
    }

    /** The layer after the highest. */
    public int end() {
        return layered ? cells.end : 1;
    }

    /** Whether a layer lies between the lowest and the highest. */
    public boolean spans(int layer) {
        return !layered || (layer >= cells.first && layer < cells.end);
    }

    /** Writes the {@link #groups} of a layer that the region spans, and tells whether there are any. */
    public boolean select(int layer, long[] selected) {
        long[] bits = layered ? cells.bits : cells.plan;
        long any = 0;
        for (int word = 0, at = layered ? cells.start(layer) : 0; word < footprint.length; word++) {
            selected[word] = footprint[word] & bits[at + word];
            any |= selected[word];
        }
        return any != 0;
    }

    /** The same for those inside another set that spans the layer, or for those outside it. */
    public boolean select(int layer, CellSet other, boolean inside, long[] selected) {
        long[] bits = layered ? cells.bits : cells.plan;
        long flip = inside ? 0 : -1;
        long any = 0;
        for (int word = 0, at = layered ? cells.start(layer) : 0, there = other.start(layer);
                word < footprint.length;
                word++) {
            selected[word] = footprint[word] & bits[at + word] & (other.bits[there + word] ^ flip);
            any |= selected[word];
        }
        return any != 0;
    }

    /** Whether it holds no column. */
    public boolean isEmpty() {
        long any = 0;
        for (int word = 0; word < footprint.length; word++) {
            any |= footprint[word] & cells.plan[word];
        }
        return any == 0;
    }

    public boolean isEmpty(int layer) {
        long any = 0;
        for (int word = 0, words = spans(layer) ? tile.words : 0; word < words; word++) {
            any |= groups(layer, word);
        }
        return any == 0;
    }

    /** A bit for each of 64 groups of columns, set if the region holds it in a layer. */
    public long groups(int layer, int word) {
        return footprint[word] & (layered ? cells.groups(layer, word) : cells.plan[word]);
    }
}
