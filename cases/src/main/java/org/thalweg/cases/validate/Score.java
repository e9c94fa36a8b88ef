package org.thalweg.cases.validate;

import org.thalweg.cases.Figures;

/** A measured figure and the band in which it must lie. A figure that is only reported has no bounds. */
public record Score(String what, double figure, double least, double most) {
    static final String VOLUME_ERROR = "volume error";

    /** A condition of the run: it earns nothing when it is met, and fails the case when it is not, whatever is stated. */
    boolean isCondition() {
        return what.equals(VOLUME_ERROR);
    }

    /** A figure that could not be measured, NaN, never meets its band. */
    boolean met() {
        return Double.isFinite(figure) && figure >= least && figure <= most;
    }

    boolean judged() {
        return Double.isFinite(least) || Double.isFinite(most);
    }

    String band() {
        if (Double.isFinite(least) && Double.isFinite(most)) {
            return Figures.digits(least) + " to " + Figures.digits(most);
        }
        if (!judged()) {
            return "";
        }
        return Double.isFinite(least) ? "at least " + Figures.digits(least) : "at most " + Figures.digits(most);
    }

    String verdict() {
        if (isCondition()) {
            return met() ? "" : "FAILED";
        }
        return !met() ? "MISS" : judged() ? "pass" : "";
    }
}
