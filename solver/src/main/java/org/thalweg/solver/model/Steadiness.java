package org.thalweg.solver.model;

import java.util.ArrayList;
import java.util.List;

/**
 * Judges whether a flow has settled, from each column's mean depth over the last four stretches of time. Means see through eddies
 * and sloshing, and each column counts on its own, so a floodplain that fills cannot hide behind a channel that drains.
 */
final class Steadiness {
    /** The most water that may still move into or out of storage, as a share of the inflow: in all, and from column to column. */
    private static final double STORING = 0.005;

    private static final double SHIFTING = 0.02;

    /** The most that a level may have yet to change, as a share of the mean depth, in all but a share of the wet area. */
    private static final double CREEP = 0.005;

    private static final double EXEMPT = 0.01;

    /** A change that does not slow down is taken to go on for so many more stretches. */
    private static final double LONGEST = 50;

    /** The rates of a creeping level fall by one factor from stretch to stretch, to within this one. */
    private static final double REGULAR = 1.3;

    private record Stretch(double middle, float[] depths) {}

    private final double[] areas;
    private final double inflow;
    private final List<Stretch> stretches = new ArrayList<>();

    /** For columns of these areas, m2, that are fed so many m3/s. */
    Steadiness(double[] areas, double inflow) {
        this.areas = areas;
        this.inflow = inflow;
    }

    /** Takes the mean depths, m, of a stretch whose middle is at a time. */
    void add(double middle, float[] depths) {
        stretches.add(new Stretch(middle, depths));
        if (stretches.size() > 4) {
            stretches.remove(0);
        }
    }

    /** Whether so many m3/s are too few to matter. */
    boolean isSlight(double discharge) {
        return Math.abs(discharge) < STORING * inflow;
    }

    boolean isSteady() {
        if (stretches.size() < 4) {
            return false;
        }
        float[] now = stretches.get(3).depths();
        float[] before = stretches.get(2).depths();
        double volume = 0;
        double wet = 0;
        for (int n = 0; n < now.length; n++) {
            volume += areas[n] * now[n];
            wet += now[n] > 0 ? areas[n] : 0;
        }
        double tolerance = CREEP * volume / wet;
        double creeping = 0;
        double flooded = 0;
        for (int n = 0; n < now.length; n++) {
            creeping += yetToChange(n) > tolerance ? areas[n] : 0;
            flooded += areas[n] * ((now[n] > tolerance ? 1 : 0) - (before[n] > tolerance ? 1 : 0));
        }
        return storesLittle(2) && storesLittle(3) && creeping + Math.max(0, flooded) <= EXEMPT * wet;
    }

    /** Between a stretch and the one before. */
    private boolean storesLittle(int stretch) {
        double net = 0;
        double gross = 0;
        for (int n = 0; n < areas.length; n++) {
            net += areas[n] * rate(stretch, n);
            gross += areas[n] * Math.abs(rate(stretch, n));
        }
        return isSlight(net) && gross < SHIFTING * inflow;
    }

    private double gap(int stretch) {
        return stretches.get(stretch).middle() - stretches.get(stretch - 1).middle();
    }

    private double rate(int stretch, int column) {
        return (stretches.get(stretch).depths()[column]
                        - stretches.get(stretch - 1).depths()[column])
                / gap(stretch);
    }

    /** The sum of the geometric series that a column's changes follow, m. If they only share a sign, the slowest goes on as long again. */
    private double yetToChange(int column) {
        double rate = rate(3, column);
        double factor = rate / rate(2, column);
        double earlier = rate(2, column) / rate(1, column);
        if (!(factor > 0 && earlier > 0)) {
            return 0;
        }
        double change = factor < REGULAR * earlier && earlier < REGULAR * factor
                ? Math.abs(rate) * gap(3) * (factor < 1 ? Math.min(LONGEST, factor / (1 - factor)) : LONGEST)
                : Math.min(Math.abs(rate), Math.min(Math.abs(rate(2, column)), Math.abs(rate(1, column))))
                        * (gap(1) + gap(2) + gap(3));
        return rate > 0 ? change : Math.min(change, stretches.get(3).depths()[column]);
    }
}
