package org.thalweg.solver.parallel;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;

/**
 * The tiles that this node holds, and the stages that run on them. An exchange leaves each halo in a buffer, from which the next
 * stage fills it, so a tile is brought into cache once for both.
 */
public final class TileSet {
    /** Up to this many nodes, a reduction rides on halo messages sent to all. More nodes reduce it over a tree. */
    private static final int FEW = 4;

    public final Communicator nodes;

    private final List<Tiling> levels = new ArrayList<>();
    private final WorkerPool workers;
    private final int[] owners;
    private final Map<Integer, Tile> byNumber = new TreeMap<>();
    private final Map<Halo.Arrangement, HaloExchange> exchanges = new HashMap<>();
    private List<Tile> tiles = List.of();
    private Halo undelivered = Halo.NONE;
    private int turn;
    private boolean backwards;

    public TileSet(Tiling tiling, Communicator nodes, WorkerPool workers) {
        this.nodes = nodes;
        this.workers = workers;
        levels.add(tiling);
        owners = new int[tiling.count()];
        Arrays.fill(owners, -1);
    }

    public Tiling tiling(int level) {
        return levels.get(level);
    }

    /** Adds the next coarser level of the multigrid, before any tile is in use. */
    public void addLevel(Tiling coarser) {
        levels.add(coarser);
    }

    /** This node's tiles by rising number, with their halos filled. */
    public List<Tile> tiles() {
        if (undelivered != Halo.NONE) {
            each(tile -> {});
        }
        return tiles;
    }

    public Tile tile(int number) {
        tiles();
        return Objects.requireNonNull(byNumber.get(number), "the tile is not on this node");
    }

    /** The node that holds a tile, or -1 if it is not in use. */
    public int owner(int number) {
        return owners[number];
    }

    /** The numbers of the tiles in use on any node. */
    public int[] inUse() {
        return IntStream.range(0, owners.length).filter(t -> owners[t] >= 0).toArray();
    }

    /** Puts more tiles into use on the given nodes, and runs a stage on those that are this node's. */
    public void add(int[] numbers, int[] holders, Consumer<Tile> build) {
        List<Tile> old = tiles();
        for (int t = 0; t < numbers.length; t++) {
            owners[numbers[t]] = holders[t];
            if (holders[t] == nodes.rank()) {
                Tile tile = levels.get(0).create(numbers[t]);
                for (int level = 1; level < levels.size(); level++) {
                    tile.level(level - 1).coarsen(levels.get(level));
                }
                byNumber.put(numbers[t], tile);
            }
        }
        exchanges.clear();
        tiles = List.copyOf(byNumber.values());
        Set<Tile> built = new HashSet<>(old);
        each(tile -> {
            if (!built.contains(tile)) {
                build.accept(tile);
            }
        });
    }

    /** Runs a stage on all of this node's tiles. It must keep to the tile that it is given. */
    public void each(Consumer<Tile> stage) {
        run(stage, Halo.NONE);
    }

    /** A stage starts with the tiles that the last one ended on, which are in cache. */
    private void run(Consumer<Tile> stage, Halo outgoing) {
        Halo incoming = undelivered;
        int last = turn;
        int next = 1 - turn;
        for (Halo.Part part : outgoing.parts) {
            exchanges.computeIfAbsent(
                    part.arrangement(),
                    fresh -> new HaloExchange(levels.get(fresh.level()), fresh.byColour(), owners, nodes.rank()));
        }
        undelivered = outgoing;
        turn = next;
        backwards = !backwards;
        workers.each(tiles.size(), backwards, (index, workspace) -> {
            Tile tile = tiles.get(index);
            tile.lend(workspace);
            for (int n = 0; n < incoming.parts.size(); n++) {
                Halo.Part part = incoming.parts.get(n);
                exchange(part).unpack(tile.level(part.arrangement().level()), part.fields(), last);
            }
            stage.accept(tile);
            for (int n = 0; n < outgoing.parts.size(); n++) {
                Halo.Part part = outgoing.parts.get(n);
                exchange(part).pack(tile.level(part.arrangement().level()), part.fields(), next);
            }
        });
    }

    private HaloExchange exchange(Halo.Part part) {
        return Objects.requireNonNull(exchanges.get(part.arrangement()));
    }

    /** Collective. Runs a stage, and then fills some halos. */
    public void exchange(Halo halo, Consumer<Tile> stage) {
        exchange(halo, null, stage);
    }

    /** Collective. The same, and gives every node the reduction over all, if there is one. */
    public void exchange(Halo halo, @Nullable Reduction reduction, Consumer<Tile> stage) {
        nodes.countRounds(1);
        run(stage, halo);
        Reduction riding = nodes.size() <= FEW ? reduction : null;
        for (int node = 0; node < nodes.size(); node++) {
            if (node != nodes.rank()) {
                send(node, halo, riding);
            }
        }
        for (int node = 0; node < nodes.size(); node++) {
            if (node != nodes.rank()) {
                receive(node, halo, riding);
            }
        }
        if (reduction != null && riding == null) {
            nodes.reduce(reduction);
        }
    }

    private void send(int node, Halo halo, @Nullable Reduction reduction) {
        boolean any = reduction != null;
        for (Halo.Part part : halo.parts) {
            for (Overlap overlap : exchange(part).to(node)) {
                overlap.send(nodes, turn);
                any = true;
            }
        }
        if (reduction != null) {
            reduction.write(nodes.room(reduction.bytes()));
        }
        if (any) {
            nodes.send(node);
        }
    }

    private void receive(int node, Halo halo, @Nullable Reduction reduction) {
        if (reduction == null
                && halo.parts.stream()
                        .allMatch(part -> exchange(part).from(node).isEmpty())) {
            return;
        }
        ByteBuffer in = nodes.receive(node);
        for (Halo.Part part : halo.parts) {
            exchange(part).from(node).forEach(overlap -> overlap.receive(in, turn));
        }
        if (reduction != null) {
            reduction.merge(in);
        }
    }
}
