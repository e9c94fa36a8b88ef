package org.thalweg.io.casefile;

import java.util.List;
import org.thalweg.solver.setup.Point;

/**
 * The convex outline of one shape of a named obstacle.
 *
 * @param body the obstacle's place among the setup's bodies
 * @param corners in metres
 * @param top its elevation, m; NaN if it is solid
 */
public record ObstacleOutline(int body, List<Point> corners, double top) {}
