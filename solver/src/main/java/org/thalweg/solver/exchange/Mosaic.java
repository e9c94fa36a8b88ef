package org.thalweg.solver.exchange;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Scratch;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;

/** The tiles of one grid that this node holds, and the exchange of their halos with all others. */
public final class Mosaic {
    /** Up to this many nodes, a tally rides on halo messages sent to all. More nodes reduce it over a tree. */
    private static final int FEW = 4;

    /** Work on one tile. */
    @FunctionalInterface
    public interface Stage {
        void run(Tile tile, Scratch scratch);
    }

    private final Tiling tiling;
    private final Post post;
    private final Crew crew;
    private final @Nullable Tile[] byNumber;
    private final List<Tile> tiles = new ArrayList<>();
    private final Map<Tile, List<Border>> borders = new HashMap<>();
    private final List<List<Seam>> outgoing = new ArrayList<>();
    private final List<List<Seam>> incoming = new ArrayList<>();
    private long round;
    private boolean backwards;

    public Mosaic(Tiling tiling, Post post, Crew crew) {
        this.tiling = tiling;
        this.post = post;
        this.crew = crew;
        byNumber = new Tile[tiling.count()];
    }

    public Tiling tiling() {
        return tiling;
    }

    /** This node's tiles, by rising number. */
    public List<Tile> tiles() {
        return tiles;
    }

    /** One of this node's tiles. */
    public Tile tile(int number) {
        return Objects.requireNonNull(byNumber[number], "the tile is not on this node");
    }

    /** An empty mosaic of a coarser grid. */
    public Mosaic coarser(Tiling coarse) {
        return new Mosaic(coarse, post, crew);
    }

    /** Creates the tiles that this node lacks and plans the exchange. An owner of -1 means a tile not in use. */
    public void arrange(int[] owners, IntFunction<Tile> create) {
        tiles.clear();
        borders.clear();
        outgoing.clear();
        incoming.clear();
        for (int node = 0; node < post.size(); node++) {
            outgoing.add(new ArrayList<>());
            incoming.add(new ArrayList<>());
        }
        for (int number = 0; number < owners.length; number++) {
            if (owners[number] == post.rank()) {
                if (byNumber[number] == null) {
                    byNumber[number] = create.apply(number);
                }
                tiles.add(tile(number));
                borders.put(tile(number), new ArrayList<>());
            }
        }
        Map<List<Integer>, Border> pairs = new HashMap<>();
        for (int number = 0; number < owners.length; number++) {
            if (owners[number] >= 0) {
                plan(number, owners, pairs);
            }
        }
    }

    private void plan(int target, int[] owners, Map<List<Integer>, Border> pairs) {
        for (Seam seam : Seam.into(target, tiling)) {
            int sender = owners[seam.source()];
            if (sender == post.rank() && owners[target] == sender) {
                List<Integer> pair = List.of(Math.min(seam.source(), target), Math.max(seam.source(), target));
                pairs.computeIfAbsent(pair, this::border).add(seam, tile(seam.source()), tile(target));
            } else if (sender == post.rank()) {
                outgoing.get(owners[target]).add(seam);
            } else if (sender >= 0 && owners[target] == post.rank()) {
                incoming.get(sender).add(seam);
            }
        }
    }

    private Border border(List<Integer> pair) {
        Border border = new Border();
        pair.stream().distinct().forEach(number -> bordersOf(tile(number)).add(border));
        return border;
    }

    private List<Border> bordersOf(Tile tile) {
        return Objects.requireNonNull(borders.get(tile));
    }

    /** Runs a stage on all of this node's tiles. It starts with those that the last one ended on, which are in cache. */
    public void each(Stage stage) {
        backwards = !backwards;
        crew.each(tiles.size(), backwards, (index, scratch) -> {
            Tile tile = tiles.get(index);
            stage.run(tile, scratch);
            scratch.takeBack(tile);
        });
    }

    /** Collective. Fills the halos of some fields, and gives every node the tally of all, if there is one. */
    public void exchange(Field[] fields, @Nullable Tally tally) {
        exchange(fields, tally, (tile, scratch) -> {});
    }

    /** Collective. The same after a stage, which must keep to the tile that it is given. */
    public void exchange(Field[] fields, @Nullable Tally tally, Stage stage) {
        post.countRounds(1);
        round++;
        each((tile, scratch) -> {
            stage.run(tile, scratch);
            // A field must exist before two threads ask for it.
            for (Field field : fields) {
                tile.make(field);
            }
            List<Border> around = bordersOf(tile);
            for (int b = 0; b < around.size(); b++) {
                around.get(b).reach(round, fields);
            }
        });
        Tally riding = post.size() <= FEW ? tally : null;
        for (int node = 0; node < post.size(); node++) {
            if (node != post.rank() && (riding != null || !outgoing.get(node).isEmpty())) {
                send(node, fields, riding);
            }
        }
        for (int node = 0; node < post.size(); node++) {
            if (node != post.rank() && (riding != null || !incoming.get(node).isEmpty())) {
                receive(node, fields, riding);
            }
        }
        if (tally != null && riding == null) {
            post.reduce(tally);
        }
    }

    private void send(int node, Field[] fields, @Nullable Tally tally) {
        for (Seam seam : outgoing.get(node)) {
            for (Field field : fields) {
                seam.write(tile(seam.source()), field, post);
            }
        }
        if (tally != null) {
            tally.write(post.room(tally.bytes()));
        }
        post.send(node);
    }

    private void receive(int node, Field[] fields, @Nullable Tally tally) {
        ByteBuffer in = post.receive(node);
        for (Seam seam : incoming.get(node)) {
            for (Field field : fields) {
                seam.read(tile(seam.target()), field, in);
            }
        }
        if (tally != null) {
            tally.merge(in);
        }
    }
}
