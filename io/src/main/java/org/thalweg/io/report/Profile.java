package org.thalweg.io.report;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/**
 * The long profile.
 *
 * @param x in the map's unit
 * @param distance from the first point, m
 * @param levels one list for each state, NaN where dry
 * @param beds one list for each state if the bed moves, and otherwise none
 */
record Profile(double[] x, double[] y, double[] distance, double[] bed, List<double[]> levels, List<double[]> beds) {
    private static final int MOST_POINTS = 600;

    /** Distances are measured over chords this many columns long, since a path's stair steps would add up to 8%. */
    private static final int CHORD = 6;

    /** The path has two points or more, in metres. */
    static Profile along(List<Point> path, List<State> states, MapSampling sampling) {
        int last = path.size() - 1;
        double[] travelled = new double[path.size()];
        for (int from = 0; from < last; from += CHORD) {
            int to = Math.min(last, from + CHORD);
            double steps = 0;
            for (int n = from + 1; n <= to; n++) {
                steps += new Line(path.get(n - 1), path.get(n)).length();
                travelled[n] = steps;
            }
            for (int n = from + 1; n <= to; n++) {
                travelled[n] = travelled[from] + travelled[n] * new Line(path.get(from), path.get(to)).length() / steps;
            }
        }
        int points = Math.min(MOST_POINTS, path.size());
        List<double[]> levels = new ArrayList<>();
        states.forEach(state -> levels.add(new double[points]));
        List<double[]> beds = new ArrayList<>();
        states.stream().filter(State::hasMovingBed).forEach(state -> beds.add(new double[points]));
        Profile profile = new Profile(
                new double[points], new double[points], new double[points], new double[points], levels, beds);
        for (int n = 0; n < points; n++) {
            int index = (int) ((long) n * last / (points - 1));
            Point at = path.get(index);
            int i = sampling.x().cellAt(at.x());
            int j = sampling.y().cellAt(at.y());
            profile.x[n] = at.x() / sampling.unit();
            profile.y[n] = at.y() / sampling.unit();
            profile.distance[n] = travelled[index];
            profile.bed[n] = states.get(0).bedUnderWater(i, j);
            for (int state = 0; state < states.size(); state++) {
                levels.get(state)[n] = states.get(state).at("level", i, j);
            }
            for (int state = 0; state < beds.size(); state++) {
                beds.get(state)[n] = states.get(state).bedUnderWater(i, j);
            }
        }
        return profile;
    }
}
