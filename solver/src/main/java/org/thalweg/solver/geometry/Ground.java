package org.thalweg.solver.geometry;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Survey;

/** The setup's bed, with NaN for solid columns and beyond the grid. */
record Ground(Grid grid, Raster elevation) {
    int nx() {
        return grid.x().cells();
    }

    int ny() {
        return grid.y().cells();
    }

    double bed(int i, int j) {
        return i < 0 || j < 0 || i >= nx() || j >= ny() ? Double.NaN : elevation.at(i, j);
    }

    /** The lower bed beside a face; NaN if both sides are solid. */
    double bed(Crossing face) {
        double left = bed(face.i(true), face.j(true));
        double right = bed(face.i(false), face.j(false));
        return Double.isNaN(left) || right < left ? right : left;
    }

    /** A raster's value. It need only cover the survey's plain bed: a further column takes the nearest value that there is. */
    double sample(Raster raster, @Nullable Survey survey, int i, int j) {
        double value = raster.at(i, j);
        if (survey == null
                || !Double.isNaN(value)
                || !Double.isNaN(survey.plainBed().at(i, j))) {
            return value;
        }
        for (int ring = 1; ring < Math.max(nx(), ny()) && Double.isNaN(value); ring++) {
            for (int y = Math.max(0, j - ring); y <= Math.min(ny() - 1, j + ring); y++) {
                for (int x = Math.max(0, i - ring); x <= Math.min(nx() - 1, i + ring); x++) {
                    // Beside a gap, such as the dry land behind a levee, the column is part of that gap.
                    if (!Double.isNaN(survey.plainBed().at(x, y)) && Double.isNaN(raster.at(x, y))) {
                        return Double.NaN;
                    }
                    value = Double.isNaN(value) ? raster.at(x, y) : value;
                }
            }
        }
        return value;
    }

    /** A number for each column of the grid and of the ring around it. */
    int key(int i, int j) {
        return (j + 1) * (nx() + 2) + i + 1;
    }

    int keyI(int key) {
        return key % (nx() + 2) - 1;
    }

    int keyJ(int key) {
        return key / (nx() + 2) - 1;
    }

    long key(int i, int j, Direction normal) {
        return 2L * key(i, j) + normal.ordinal();
    }

    long key(Crossing face) {
        return key(face.i(), face.j(), face.normal());
    }
}
