package org.thalweg.cluster.loop;

import java.util.List;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.Codec;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.exchange.Link;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Product;

/** Brings a field to node 0 tile by tile. Node 0 gives a receipt for each, and no sender gets far ahead of those. */
final class Gathering {
    /** Tiles that a node may have under way: one is made while the other travels. */
    static final int WINDOW = 2;

    private static final byte[] RECEIPT = {};

    private final Simulation simulation;
    private final Link link;
    private final Sink sink;
    private final Codec<Parcel> codec = new Codec<>(Parcel.class);

    /** One tile's blocks. */
    public record Parcel(int tile, List<Block> blocks) {}

    Gathering(Simulation simulation, Link link, Sink sink) {
        this.simulation = simulation;
        this.link = link;
        this.sink = sink;
    }

    /** Collective. Fills and commits the field that the sink has begun. */
    void gather(Product product) {
        if (link.rank() == 0) {
            collect(product);
        } else {
            contribute(product);
        }
    }

    private void collect(Product product) {
        for (int tile : simulation.tiles()) {
            int owner = simulation.owner(tile);
            if (owner == 0) {
                sink.tile(simulation.blocks(product, tile));
            } else {
                Parcel parcel = codec.decode(link.receive(owner));
                if (parcel.tile() != tile) {
                    throw new ClusterException("node " + owner + " sent tile " + parcel.tile() + " for " + tile + ".");
                }
                sink.tile(parcel.blocks());
                link.send(owner, RECEIPT, 0);
            }
        }
        sink.commit();
    }

    private void contribute(Product product) {
        int underWay = 0;
        for (int tile : simulation.tiles()) {
            if (simulation.owner(tile) == link.rank()) {
                byte[] bytes = codec.encode(new Parcel(tile, simulation.blocks(product, tile)));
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
