package org.thalweg.solver.model;

import static org.thalweg.solver.numerics.Arithmetic.HUGE;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.sediment.MovingBed;
import org.thalweg.solver.state.ModelPart;
import org.thalweg.solver.surface.SubgridStorage;

/** Brings tiles into use as water, or the slide of a bank, nears them. */
final class ActiveTiles extends ModelPart {
    /** A tile comes into use before water is this many columns from it, so a halo never needs a tile that is not. */
    static final int MARGIN = 3;

    /** A column whose flooding brings another tile into use. */
    private record Trigger(int column, int tile) {}

    private final TileSet tiles;
    private final SubgridStorage storage;
    private final MovingBed movingBed;
    private final Consumer<Tile> build;
    private final PerTile<List<Trigger>> triggers = fields.perTile(this::findTriggers);

    ActiveTiles(TileSet tiles, SubgridStorage storage, MovingBed bed, Consumer<Tile> build) {
        super(storage.state);
        movingBed = bed;
        this.storage = storage;
        this.tiles = tiles;
        this.build = build;
    }

    /** Puts tiles into use, dry, on the given nodes. */
    void add(int[] numbers, int[] nodes) {
        tiles.add(numbers, nodes, tile -> {
            build.accept(tile);
            double[] bed = geometry.exactBed.values(tile);
            Arrays.setAll(state.level.values(tile), p -> geometry.relief.isResolved ? -HUGE : bed[p]);
            storage.fill(tile);
        });
        tiles.each(tile -> triggers.of(tile).removeIf(trigger -> tiles.owner(trigger.tile()) >= 0));
    }

    private List<Trigger> findTriggers(Tile tile) {
        Set<Trigger> found = new LinkedHashSet<>();
        for (int p : tile.columns(0)) {
            if (!tile.within(p, -MARGIN) && geometry.bed.values(tile)[p] < Geometry.SOLID) {
                int i = tile.i0 + tile.localI(p);
                near(
                        geometry.domain,
                        tiles.tiling(0),
                        i,
                        tile.j0 + tile.localJ(p),
                        other -> found.add(new Trigger(p, other)));
            }
        }
        return new ArrayList<>(found);
    }

    /** Names the other tiles that have ground near a column, some more than once. */
    static void near(Domain domain, Tiling tiling, int i, int j, IntConsumer tiles) {
        int own = tiling.tileAt(i, j);
        for (int y = j - MARGIN; y <= j + MARGIN; y++) {
            for (int x = i - MARGIN; x <= i + MARGIN; x++) {
                int other = tiling.tileAt(x, y);
                if (other >= 0 && other != own && domain.bed(x, y) < Geometry.SOLID) {
                    tiles.accept(other);
                }
            }
        }
    }

    /** Whether a tile's water has come near one that is not in use. */
    boolean isSpreading(Tile tile) {
        List<Trigger> watched = triggers.of(tile);
        for (int t = 0; t < watched.size(); t++) {
            if (isWet(tile, watched.get(t))) {
                return true;
            }
        }
        return false;
    }

    private boolean isWet(Tile tile, Trigger trigger) {
        Cell at = new Cell(tile, trigger.column(), 0);
        return state.depth(at) > 0 || movingBed.hasChanged(at);
    }

    /** Collective. Puts those tiles into use, each on the first node whose water is near it. */
    void spread() {
        Set<Integer> wanted = new TreeSet<>();
        tiles.visit(tile -> triggers.of(tile).stream()
                .filter(trigger -> isWet(tile, trigger))
                .forEach(trigger -> wanted.add(trigger.tile())));
        ByteBuffer own = ByteBuffer.allocate(2 * Integer.BYTES * wanted.size());
        for (int tile : wanted) {
            own.putInt(tile).putInt(tiles.nodes.rank());
        }
        Map<Integer, Integer> claims = new TreeMap<>();
        for (ByteBuffer all = tiles.nodes.gather(own.array()); all.hasRemaining(); ) {
            claims.merge(all.getInt(), all.getInt(), Math::min);
        }
        add(
                claims.keySet().stream().mapToInt(tile -> tile).toArray(),
                claims.values().stream().mapToInt(node -> node).toArray());
    }
}
