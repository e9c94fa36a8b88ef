package org.thalweg.io.casefile;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Survey;

/** The ground within a setup's columns, as the solver samples it. */
record SubCells(Setup setup) {
    /** A multiple of the sub-cells of the tests' patches. */
    private static final int PARTS = 64;

    interface Integrand {
        double at(double x, double y, double elevation);
    }

    private Survey survey() {
        return Objects.requireNonNull(setup.survey());
    }

    /** The integral over the grid's area. */
    double sum(Integrand integrand) {
        Grid grid = setup.grid();
        double sum = 0;
        for (int n = 0; n < grid.x().cells() * grid.y().cells(); n++) {
            int i = n % grid.x().cells();
            int j = n / grid.x().cells();
            int across = survey().across(grid, i, j);
            double dx = grid.x().width(i) / across;
            double dy = grid.y().width(j) / survey().along(grid, i, j);
            double[] ground = survey().sample(grid, i, j);
            for (int at = 0; at < ground.length; at++) {
                int row = at / across;
                sum += dx
                        * dy
                        * integrand.at(
                                grid.x().edges()[i] + (at % across + 0.5) * dx,
                                grid.y().edges()[j] + (row + 0.5) * dy,
                                ground[at]);
            }
        }
        return sum;
    }

    /** Whether water gets from the west edge to the east one, through open columns, over sub-cells that share sides. */
    boolean passes(DoublePredicate isWet) {
        Grid grid = setup.grid();
        int width = grid.x().cells() * PARTS;
        BitSet wet = new BitSet();
        for (int n = 0; n < grid.x().cells() * grid.y().cells(); n++) {
            int i = n % grid.x().cells();
            int j = n / grid.x().cells();
            double[] ground = survey().sample(grid, i, j, PARTS, PARTS);
            for (int at = 0; at < ground.length && !Double.isNaN(setup.bed().at(i, j)); at++) {
                wet.set((j * PARTS + at / PARTS) * width + i * PARTS + at % PARTS, isWet.test(ground[at]));
            }
        }
        ArrayDeque<Integer> front = new ArrayDeque<>();
        wet.stream().filter(n -> n % width == 0).forEach(front::add);
        while (!front.isEmpty()) {
            int n = front.remove();
            if (n % width == width - 1) {
                return true;
            }
            for (int next : new int[] {n % width > 0 ? n - 1 : n, n + 1, n - width, n + width}) {
                if (next >= 0 && wet.get(next)) {
                    wet.clear(next);
                    front.add(next);
                }
            }
        }
        return false;
    }
}
