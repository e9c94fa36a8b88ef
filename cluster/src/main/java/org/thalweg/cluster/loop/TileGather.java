package org.thalweg.cluster.loop;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.thalweg.cluster.net.Codec;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Product;

/** Brings something of every tile to node 0, in order. Senders wait for receipts, so nobody holds a whole field. */
public final class TileGather {
    /** Tiles that a node may have under way: one is made while the other travels. */
    static final int WINDOW = 2;

    private static final byte[] RECEIPT = {};

    private final Simulation simulation;
    private final Link link;
    private final Codec<Parcel> codec = new Codec<>(Parcel.class);

    /** One tile's blocks. */
    public record Parcel(List<Block> blocks) {}

    public TileGather(Simulation simulation, Link link) {
        this.simulation = simulation;
        this.link = link;
    }

    /** Collective. Fills and commits the field that the sink has begun. */
    void field(Product product, ResultSink sink) {
        if (link.rank() == 0) {
            collect(
                    tile -> simulation.blocks(product, tile),
                    bytes -> codec.decode(bytes).blocks(),
                    sink::tile);
            sink.commit();
        } else {
            contribute(tile -> codec.encode(new Parcel(simulation.blocks(product, tile))));
        }
    }

    /** Collective. Hands each saved tile to node 0's {@code take}. */
    public void saved(Consumer<byte[]> take) {
        if (link.rank() == 0) {
            collect(simulation::saveTile, Function.identity(), take);
        } else {
            contribute(simulation::saveTile);
        }
    }

    private <T> void collect(IntFunction<T> own, Function<byte[], T> decode, Consumer<T> take) {
        for (int tile : simulation.tiles()) {
            int owner = simulation.owner(tile);
            if (owner == 0) {
                take.accept(own.apply(tile));
            } else {
                take.accept(decode.apply(link.receive(owner)));
                link.send(owner, RECEIPT, 0);
            }
        }
    }

    private void contribute(IntFunction<byte[]> own) {
        int underWay = 0;
        for (int tile : simulation.tiles()) {
            if (simulation.owner(tile) == link.rank()) {
                byte[] bytes = own.apply(tile);
                if (underWay == WINDOW) {
                    link.receive(0);
                    underWay--;
                }
                link.send(0, bytes, bytes.length);
                underWay++;
            }
        }
        for (; underWay > 0; underWay--) {
            link.receive(0);
        }
    }
}
