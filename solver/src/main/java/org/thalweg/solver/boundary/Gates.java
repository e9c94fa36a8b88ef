package org.thalweg.solver.boundary;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.Collections;
import java.util.Comparator;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.domain.Opening;
import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.surface.Geometry;

/**
 * The open boundaries as wholes. Every node holds the same numbers, and each tile's {@link Rim} applies them.
 *
 * <p>An inflow's discharge is shared among its faces as in uniform flow, U ~ h^(2/3), under one level: that of the
 * water at its deepest point, or the critical level if that is higher. An outflow holds a level in its ghost columns.
 */
public final class Gates {
    /** For each boundary: the level at its deepest opening after the last step, m, and the inward discharge, m3/s. */
    public final double[] innerLevel;

    public final double[] discharge;

    private final Domain domain;
    private final int inflows;
    private final Opening[] deepest;
    private final double[] level;
    private final double[] scale;

    public Gates(Domain domain) {
        this.domain = domain;
        inflows = domain.setup.inflows().size();
        deepest = domain.gates.stream()
                .map(faces -> Collections.min(faces, Comparator.comparingDouble(Opening::bed)))
                .toArray(Opening[]::new);
        innerLevel = new double[count()];
        discharge = new double[count()];
        level = new double[count()];
        scale = new double[count()];
    }

    public int count() {
        return deepest.length;
    }

    public Opening deepest(int gate) {
        return deepest[gate];
    }

    public boolean isInflow(int gate) {
        return gate < inflows;
    }

    /** The level in a boundary's ghost columns, m above the datum. */
    public double level(int gate) {
        return level[gate];
    }

    /** Sets the boundaries for a step whose middle is at {@code time}. */
    public void prepare(double time) {
        for (int gate = 0; gate < count(); gate++) {
            if (isInflow(gate)) {
                double wanted = domain.setup.inflows().get(gate).discharge().at(time);
                level[gate] = Math.max(innerLevel[gate], deepest[gate].bed());
                if (criticalDischarge(gate, level[gate]) < wanted) {
                    level[gate] = criticalLevel(gate, wanted);
                }
                double total = 0;
                for (Opening opening : domain.gates.get(gate)) {
                    total += conveyance(opening);
                }
                scale[gate] = total > 0 ? wanted / total : 0;
            } else {
                Outflow.Control control =
                        domain.setup.outflows().get(gate - inflows).control();
                level[gate] = ((Outflow.Level) control).level().at(time) - domain.stack.datum;
            }
        }
    }

    /** The level at which an outflow holds still water at time zero, m above the datum. */
    public double restingLevel(int gate) {
        prepare(0);
        return level[gate];
    }

    /** The discharge through a face of an inflow, m3/s along the face's axis. */
    public double flow(Opening opening) {
        return opening.inward() * scale[opening.gate()] * conveyance(opening);
    }

    private double conveyance(Opening opening) {
        double depth = level[opening.gate()] - opening.bed();
        if (depth < Geometry.FILM) {
            return 0;
        }
        float root = Elementary.cbrt((float) depth);
        boolean manning = domain.setup.bedRoughness().law() == Roughness.Law.MANNING;
        return depth * root * root * opening.width() * opening.facing() / (manning ? opening.roughness() : 1);
    }

    private double criticalDischarge(int gate, double surface) {
        double area = 0;
        double width = 0;
        for (Opening opening : domain.gates.get(gate)) {
            if (surface > opening.bed()) {
                area += (surface - opening.bed()) * opening.width() * opening.facing();
                width += opening.width() * opening.facing();
            }
        }
        return area > 0 ? area * Math.sqrt(GRAVITY * area / width) : 0;
    }

    private double criticalLevel(int gate, double wanted) {
        double bed = deepest[gate].bed();
        double high = 2 * Geometry.FILM;
        while (criticalDischarge(gate, bed + high) < wanted && high < Tile.SOLID) {
            high *= 2;
        }
        double low = high / 2;
        for (int halving = 0; halving < 20; halving++) {
            double middle = 0.5 * (low + high);
            if (criticalDischarge(gate, bed + middle) < wanted) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return bed + high;
    }

    /** The fastest that a boundary alone could move water across a cell, 1/s: the limit of a step onto a dry bed. */
    public double rate() {
        double fastest = 0;
        for (int gate = 0; gate < count(); gate++) {
            Opening opening = deepest[gate];
            double depth = level[gate] - opening.bed();
            double drop = level[gate] - Math.max(opening.bed(), innerLevel[gate]);
            double speed = Math.sqrt(2 * GRAVITY * Math.max(0, drop));
            if (isInflow(gate) && conveyance(opening) > 0) {
                speed += Math.abs(flow(opening)) / (depth * opening.width() * opening.facing());
            }
            Grid grid = domain.setup.grid();
            double length = opening.side() == Side.X
                    ? grid.x().width(opening.i() - domain.padX)
                    : grid.y().width(opening.j() - domain.padY);
            fastest = Math.max(fastest, speed / length);
        }
        return fastest;
    }
}
