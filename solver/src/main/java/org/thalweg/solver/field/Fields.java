package org.thalweg.solver.field;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.grid.Tile;

/** Where the parts of one model declare their fields. It knows them only to give them memory and to save them. */
public final class Fields {
    final List<CellField> zeroWhereDry = new ArrayList<>();

    private final Map<String, Field> stored = new TreeMap<>();
    private int slots;

    public Declaration at(Location location, String unit) {
        return new Declaration(this, location, unit);
    }

    public Declaration atCentres(String unit) {
        return at(Location.CENTRE, unit);
    }

    /** A temporary field at each column's centre. */
    public ColumnField plane(String unit) {
        return atCentres(unit).temporary().perColumn();
    }

    /** The same, holding whatever it last held. */
    public ColumnField unclearedPlane(String unit) {
        return atCentres(unit).uncleared().perColumn();
    }

    /** One field on each of the three families of faces. Each is declared with the fixed name of its axis, X, Y or Z. */
    public <F> Components<F> onFaces(String unit, BiFunction<Declaration, String, F> declare) {
        return Components.of(
                normal -> declare.apply(at(Location.face(normal), unit), normal == X ? "X" : normal == Y ? "Y" : "Z"));
    }

    /** A temporary field for each column's faces. */
    public Components<ColumnField> facePlanes(String unit) {
        return onFaces(unit, (field, axis) -> field.temporary().perColumn());
    }

    public Components<ColumnField> unclearedFacePlanes(String unit) {
        return onFaces(unit, (field, axis) -> field.uncleared().perColumn());
    }

    /** Something that each tile has one of, made at its first use. */
    public <T> PerTile<T> perTile(Function<Tile, T> make) {
        return new PerTile<>(nextSlot(), make);
    }

    int nextSlot() {
        return slots++;
    }

    <F extends Field> F add(F field) {
        if (field.storedName != null && stored.put(field.storedName, field) != null) {
            throw new IllegalArgumentException("two fields are stored as " + field.storedName);
        }
        return field;
    }

    /** The fields that a checkpoint holds, in the order of their names. */
    public List<Field> stored() {
        return List.copyOf(stored.values());
    }

    public @Nullable Field stored(String name) {
        return stored.get(name);
    }

    /** Zeroes a cell that the water has left. */
    public void clear(Tile tile, int column, int layer) {
        int byColour = tile.byColour(column);
        for (int f = 0; f < zeroWhereDry.size(); f++) {
            CellField field = zeroWhereDry.get(f);
            if (field.isIn(tile)) {
                field.values(tile)[tile.cell(field.byColour ? byColour : column, layer)] = 0;
            }
        }
    }
}
