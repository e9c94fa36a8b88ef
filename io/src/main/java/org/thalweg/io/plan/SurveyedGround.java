package org.thalweg.io.plan;

import java.util.Arrays;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Patch;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Survey;

/**
 * A survey as ground over which to trace the water's way. Many pixels are joined in blocks. Each takes its lowest ground, so that a
 * ditch or a cut that is open to the solver is open here too.
 */
final class SurveyedGround {
    private static final double MOST_BLOCKS = 1e6;

    private final Grid blocks;
    private final double[] lowest;

    private SurveyedGround(Grid pixels) {
        int size = (int)
                Math.ceil(Math.sqrt((double) pixels.x().cells() * pixels.y().cells() / MOST_BLOCKS));
        blocks = new Grid(joined(pixels.x(), size), joined(pixels.y(), size), pixels.layers());
        lowest = new double[blocks.x().cells() * blocks.y().cells()];
        Arrays.fill(lowest, Double.NaN);
    }

    /** The survey's patches may only lower it. */
    static CoarseTerrain of(Grid grid, Survey survey) {
        Grid pixels = survey.pixels();
        SurveyedGround ground = new SurveyedGround(pixels);
        int[] columns = new int[pixels.x().cells()];
        Arrays.setAll(columns, a -> ground.blocks.x().cellAt(pixels.x().centre(a)));
        for (int b = 0; b < pixels.y().cells(); b++) {
            int row = ground.blocks.y().cellAt(pixels.y().centre(b));
            for (int a = 0; a < columns.length; a++) {
                ground.lower(columns[a], row, survey.elevation().at(a, b));
            }
        }
        survey.patches().forEach(patch -> ground.lower(grid, patch));
        return new CoarseTerrain(
                ground.blocks, new Raster.Values(ground.blocks.x().cells(), ground.lowest));
    }

    private static Axis joined(Axis pixels, int size) {
        double[] edges = new double[(pixels.cells() + size - 1) / size + 1];
        Arrays.setAll(edges, n -> pixels.edges()[Math.min(pixels.cells(), n * size)]);
        return new Axis(edges, pixels.periodic());
    }

    private void lower(Grid grid, Patch patch) {
        int i = patch.column() % grid.x().cells();
        int j = patch.column() / grid.x().cells();
        int across = Math.max(patch.across(), under(blocks.x(), grid.x(), i));
        int along = Math.max(patch.along(), under(blocks.y(), grid.y(), j));
        for (int row = 0; row < along; row++) {
            double north = (row + 0.5) / along;
            int b = blocks.y().cellAt(grid.y().edges()[j] + north * grid.y().width(j));
            for (int place = 0; place < across; place++) {
                double east = (place + 0.5) / across;
                lower(blocks.x().cellAt(grid.x().edges()[i] + east * grid.x().width(i)), b, patch.at(east, north));
            }
        }
    }

    private static int under(Axis blocks, Axis cells, int cell) {
        return blocks.cellAt(cells.edges()[cell + 1]) - blocks.cellAt(cells.edges()[cell]) + 1;
    }

    private void lower(int a, int b, double elevation) {
        int n = b * blocks.x().cells() + a;
        lowest[n] = Double.isNaN(lowest[n]) || elevation < lowest[n] ? elevation : lowest[n];
    }
}
