package org.thalweg.io.casefile;

import org.locationtech.jts.geom.Geometry;

/**
 * One shape of an obstacle or a cut, by its true outline in metres.
 *
 * @param area empty for a line without a width
 * @param axis the line of a wall or a ditch; otherwise empty
 */
record Earthwork(Kind kind, Geometry area, Geometry axis, Surface surface) {
    enum Kind {
        CUT,
        BLOCK,
        /** Curved all over, so its interior needs as many sub-cells as its outline. */
        DOME
    }

    /** The elevation that it gives to the ground at a place, m; NaN is solid. */
    interface Surface {
        double at(double x, double y, double ground);
    }

    /** A circle's diameter, a square's side, or twice a strip's width, m. Infinite for a line, which no sub-cells resolve. */
    double size() {
        return area.isEmpty() ? Double.POSITIVE_INFINITY : 4 * area.getArea() / area.getLength();
    }
}
