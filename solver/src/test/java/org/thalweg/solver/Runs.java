package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.List;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Start;

/** Runs setups and reads their fields. Every run that ends here must have closed its volume ledger. */
final class Runs {
    private Runs() {}

    static Grid grid(int nx, int ny, double dx, Layers layers) {
        return new Grid(Axis.uniform(0, dx, nx, false), Axis.uniform(0, dx, ny, false), layers);
    }

    /** Layers of the given thickness, or depth-averaged flow for zero. */
    static Layers layers(double dz) {
        return dz > 0 ? Layers.uniform(dz) : Layers.single();
    }

    static SetupBuilder frictionless(Grid grid, Raster bed) {
        return Setup.on(grid, bed)
                .bedRoughness(Roughness.SLIP)
                .wallRoughness(Roughness.SLIP)
                .physics(new Physics(Physics.Turbulence.NONE, 0, 0, 0));
    }

    static Start moving(Raster level, double u, double v, double noise) {
        return new Start(new Start.Water(level, new Raster.Constant(u), new Raster.Constant(v)), noise, 1);
    }

    static Simulation start(Setup setup) {
        return Solver.start(setup, Link.ALONE, new Layout(32, 1), seconds -> {});
    }

    static void runTo(Simulation run, double time) {
        while (run.time() < time) {
            run.step(time);
        }
        assertEquals(0, run.readings().volumeError(), 1e-10, "the volume ledger");
    }

    static void runSteps(Simulation run, int steps) {
        for (int step = 0; step < steps; step++) {
            run.step(Double.POSITIVE_INFINITY);
        }
        assertEquals(0, run.readings().volumeError(), 1e-10, "the volume ledger");
    }

    static Gridded values(Simulation run, Product product, Quantity quantity) {
        return new Gridded(Arrays.stream(run.tiles())
                .mapToObj(tile -> sound(run.blocks(product, tile)))
                .flatMap(List::stream)
                .filter(block -> block.quantity() == quantity)
                .toList());
    }

    /** A cell is dry in all quantities or in none, so a NaN that a test passes over as dry cannot be a broken value. */
    static List<Block> sound(List<Block> blocks) {
        for (Block block : blocks) {
            if (block.quantity() == Quantity.BED_CHANGE) {
                continue;
            }
            Block first = blocks.stream()
                    .filter(other ->
                            other.quantity().layered() == block.quantity().layered())
                    .findFirst()
                    .orElseThrow();
            for (int n = 0; n < block.values().length; n++) {
                if (Double.isNaN(block.values()[n]) != Double.isNaN(first.values()[n])) {
                    fail(block.quantity() + " or " + first.quantity() + " is NaN in a wet cell");
                }
            }
        }
        return blocks;
    }

    static Gridded map(Simulation run, Quantity quantity) {
        return values(run, Product.MAPS, quantity);
    }

    /** One quantity on the whole grid. */
    record Gridded(List<Block> blocks) {
        double at(int i, int j, int k) {
            for (Block block : blocks) {
                if (!Double.isNaN(block.at(i, j, k))) {
                    return block.at(i, j, k);
                }
            }
            return Double.NaN;
        }

        double at(int i, int j) {
            return at(i, j, 0);
        }

        /** Zero where dry. */
        double orZero(int i, int j) {
            return Double.isNaN(at(i, j)) ? 0 : at(i, j);
        }

        double largest() {
            return blocks.stream()
                    .flatMapToDouble(block -> Arrays.stream(block.values()))
                    .filter(value -> !Double.isNaN(value))
                    .map(Math::abs)
                    .max()
                    .orElseThrow();
        }
    }
}
