package org.thalweg.solver.parallel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.solver.field.Field;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;

/** The overlaps of one arrangement of columns that touch this node, by tile and by the node at their other end. */
final class HaloExchange {
    private final Map<Integer, List<Overlap>> outOfTile = new HashMap<>();
    private final Map<Integer, List<Overlap>> intoTile = new HashMap<>();
    private final Map<Integer, List<Overlap>> toNode = new HashMap<>();
    private final Map<Integer, List<Overlap>> fromNode = new HashMap<>();

    /** An owner of -1 means a tile that is not in use. */
    HaloExchange(Tiling tiling, boolean byColour, int[] owners, int rank) {
        for (int target = 0; target < owners.length; target++) {
            for (Overlap overlap : owners[target] < 0 ? List.<Overlap>of() : Overlap.into(target, tiling, byColour)) {
                int sender = owners[overlap.source];
                if (sender == rank) {
                    add(outOfTile, overlap.source, overlap);
                    add(toNode, owners[target], overlap);
                }
                if (sender >= 0 && owners[target] == rank) {
                    add(intoTile, target, overlap);
                    add(fromNode, sender, overlap);
                }
            }
        }
    }

    private static void add(Map<Integer, List<Overlap>> lists, int key, Overlap overlap) {
        lists.computeIfAbsent(key, fresh -> new ArrayList<>()).add(overlap);
    }

    /** Takes what a tile's neighbours need while it is in cache. */
    void pack(Tile tile, List<Field> fields, int turn) {
        List<Overlap> overlaps = outOfTile.getOrDefault(tile.number, List.of());
        for (int n = 0; n < overlaps.size(); n++) {
            overlaps.get(n).pack(tile, fields, turn);
        }
    }

    void unpack(Tile tile, List<Field> fields, int turn) {
        List<Overlap> overlaps = intoTile.getOrDefault(tile.number, List.of());
        for (int n = 0; n < overlaps.size(); n++) {
            overlaps.get(n).unpack(tile, fields, turn);
        }
    }

    List<Overlap> to(int node) {
        return toNode.getOrDefault(node, List.of());
    }

    List<Overlap> from(int node) {
        return fromNode.getOrDefault(node, List.of());
    }
}
