package org.thalweg.solver.boundary;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.domain.Opening;
import org.thalweg.solver.exchange.Tally;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;

/** The parts of the open boundaries that lie in one tile and its halo. */
public final class Rim {
    /** An opening, or a ghost column behind one, at a column of the tile. */
    private record Place(int column, Opening opening, boolean own) {}

    private record Shut(int column, Side side) {}

    private final List<Place> ghosts = new ArrayList<>();
    private final List<Place> faces = new ArrayList<>();
    private final List<Place> inflows = new ArrayList<>();
    private final List<Place> gauges = new ArrayList<>();
    private final List<Shut> shut = new ArrayList<>();
    private final Tile tile;
    private final Domain domain;
    private final Gates gates;

    public Rim(Tile tile, Domain domain, Gates gates) {
        this.tile = tile;
        this.domain = domain;
        this.gates = gates;
        for (int p = 0; p < tile.plane && gates.count() > 0; p++) {
            if (tile.within(p, Tile.HALO)) {
                survey(p, tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p));
            }
        }
    }

    private void survey(int p, int i, int j) {
        boolean own = tile.within(p, 0);
        Opening behind = domain.ghost(i, j);
        if (behind != null) {
            ghosts.add(new Place(p, behind, own));
        }
        for (Side side : Side.BOTH) {
            Opening opening = domain.opening(i, j, side);
            if (opening != null) {
                faces.add(new Place(p, opening, own));
                if (gates.isInflow(opening.gate())) {
                    inflows.add(new Place(p, opening, own));
                }
            } else if (behind != null || domain.ghost(side == Side.X ? i + 1 : i, side == Side.Y ? j + 1 : j) != null) {
                shut.add(new Shut(p, side));
            }
        }
        for (int gate = 0; gate < gates.count(); gate++) {
            Opening deepest = gates.deepest(gate);
            if (own && deepest.innerI() == i && deepest.innerJ() == j) {
                gauges.add(new Place(p, deepest, true));
            }
        }
    }

    /** Puts each boundary's level in its ghost columns. */
    public void setLevels() {
        for (Place ghost : ghosts) {
            double level =
                    Math.max(ghost.opening().bed(), gates.level(ghost.opening().gate()));
            tile.doubles(Field.LEVEL)[ghost.column()] = level;
            tile.doubles(Field.LEVEL_BEFORE)[ghost.column()] = level;
        }
    }

    /** Closes the ghosts' other faces, and gives the inflows' faces their depth. */
    public void shapeFaces() {
        for (Shut face : shut) {
            shape(face.column(), face.side(), 0, 0);
        }
        for (Place face : inflows) {
            Opening opening = face.opening();
            boolean wet = gates.flow(opening) != 0;
            shape(face.column(), opening.side(), wet ? opening.bed() : 0, wet ? gates.level(opening.gate()) : 0);
        }
    }

    private void shape(int column, Side side, double bottom, double top) {
        tile.floats(side.bottom())[column] = (float) bottom;
        tile.floats(side.top())[column] = (float) top;
    }

    /** Gives the inflows' faces their log profile, which the pressure then leaves alone. */
    public void setVelocities() {
        float[] z = domain.stack.plane;
        for (Place face : inflows) {
            int p = face.column();
            Opening opening = face.opening();
            Side side = opening.side();
            tile.floats(side.conductance())[p] = 0;
            float bottom = tile.floats(side.bottom())[p];
            float depth = tile.floats(side.top())[p] - bottom;
            if (depth > 0) {
                float mean = (float) (gates.flow(opening) / (opening.width() * depth));
                float ratio = WallLaw.ofDepth(
                        domain.setup.bedRoughness().law(),
                        (float) opening.roughness(),
                        depth,
                        Math.abs(mean) / (float) opening.facing(),
                        (float) domain.setup.physics().viscosity());
                float[] wet = tile.floats(side.wet());
                float[] velocity = tile.floats(side.velocity());
                for (int k = tile.wetFrom[p]; k < tile.wetTo[p]; k++) {
                    int n = tile.cell(p, k);
                    float low = Math.max(0, z[k] - bottom);
                    velocity[n] = wet[n] > 0 ? mean * WallLaw.profile(low, low + wet[n], depth, ratio) : 0;
                }
            }
        }
    }

    /** Makes the inflows' discharge exact. */
    public void setFlows() {
        for (Place face : inflows) {
            tile.doubles(face.opening().side().flow())[face.column()] = gates.flow(face.opening());
        }
    }

    /** Adds each boundary's inward discharge to the sums, and offers its inner level, from the given slots on. */
    public void report(Tally tally, int firstMax, int firstSum) {
        for (Place face : faces) {
            Opening opening = face.opening();
            if (face.own()) {
                double flow = tile.doubles(opening.side().flow())[face.column()];
                tally.add(firstSum + opening.gate(), opening.inward() * flow);
            }
        }
        for (Place gauge : gauges) {
            tally.offer(firstMax + gauge.opening().gate(), tile.doubles(Field.LEVEL)[gauge.column()]);
        }
    }
}
