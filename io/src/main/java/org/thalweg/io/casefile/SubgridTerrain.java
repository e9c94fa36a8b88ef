package org.thalweg.io.casefile;

import java.util.List;
import org.thalweg.io.terrain.MapRaster;
import org.thalweg.io.terrain.RasterExtent;
import org.thalweg.io.terrain.Resampler;
import org.thalweg.io.terrain.SurveyPixels;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Survey;

/** Reads the terrain at its own resolution. */
record SubgridTerrain(Terrain terrain, Grid grid, Findings findings) {
    private static final double MOST_PIXELS = 1 << 24;

    /** {@code coarse} is what was read for the plain bed. */
    Survey read(MapRaster coarse, Raster.Values bed) {
        double unit = terrain.crs().metresPerUnit();
        RasterExtent own = terrain.survey().frame();
        if (!SurveyPixels.divides(grid.x(), own.dx() * unit) && !SurveyPixels.divides(grid.y(), own.dy() * unit)) {
            return new Survey(
                    grid, new Raster.Values(bed.columns(), bed.values().clone()), List.of(), bed);
        }
        MapRaster raster = coarse;
        if (coarse.frame().dx() > own.dx() || coarse.frame().dy() > own.dy()) {
            RasterExtent box = Resampler.under(grid, unit);
            double size = Math.max(
                    Math.min(own.dx(), own.dy()),
                    Math.sqrt((box.east() - box.west()) * (box.north() - box.south()) / MOST_PIXELS));
            raster = terrain.detailed(RasterExtent.over(box.west(), box.south(), box.east(), box.north(), size));
        }
        return SurveyPixels.of(grid, raster, unit, terrain.metresPerHeight(), bed);
    }
}
