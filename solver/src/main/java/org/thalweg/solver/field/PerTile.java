package org.thalweg.solver.field;

import java.util.function.Function;
import org.thalweg.solver.grid.Tile;

/** Something other than a field that a part of the model keeps for each tile. */
public final class PerTile<T> {
    private final int slot;
    private final Function<Tile, T> make;

    PerTile(int slot, Function<Tile, T> make) {
        this.slot = slot;
        this.make = make;
    }

    @SuppressWarnings("unchecked") // Only this object fills its slot.
    public T of(Tile tile) {
        Object kept = tile.storage.object(slot);
        return kept != null ? (T) kept : rebuild(tile);
    }

    /** Makes it afresh. */
    public T rebuild(Tile tile) {
        T made = make.apply(tile);
        tile.storage.keep(slot, made);
        return made;
    }
}
