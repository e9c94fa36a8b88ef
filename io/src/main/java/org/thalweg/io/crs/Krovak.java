package org.thalweg.io.crs;

/**
 * The oblique conformal cone of Czechia and Slovakia, which Apache SIS lacks. The ellipsoid is mapped to a sphere, the
 * sphere is tilted, and a cone is laid on it (EPSG guidance note 7-2, method 9819, whose symbols these are).
 */
final class Krovak {
    private static final double QUARTER = Math.PI / 4;

    private final Definition system;
    private final boolean northward;
    private final double e;
    private final double b;
    private final double t0;
    private final double n;
    private final double apex;
    private final double alpha;

    Krovak(Definition system) {
        this.system = system;
        northward = system.axes().equals("east north");
        double e2 = system.datum().eccentricitySquared();
        double centre = Math.toRadians(system.get(Term.LATITUDE));
        double parallel = Math.toRadians(system.terms().getOrDefault(Term.FIRST_PARALLEL, 78.5));
        double a = system.datum().semiMajor() * Math.sqrt(1 - e2) / (1 - e2 * Math.pow(Math.sin(centre), 2));
        e = Math.sqrt(e2);
        b = Math.sqrt(1 + e2 * Math.pow(Math.cos(centre), 4) / (1 - e2));
        t0 = Math.tan(QUARTER + Math.asin(Math.sin(centre) / b) / 2)
                / Math.pow(Math.tan(QUARTER + centre / 2) / oblateness(centre), b);
        n = Math.sin(parallel);
        apex = system.get(Term.SCALE) * a / Math.tan(parallel) * Math.pow(Math.tan(QUARTER + parallel / 2), n);
        alpha = Math.toRadians(system.get(Term.AZIMUTH));
    }

    private double oblateness(double phi) {
        return Math.pow((1 + e * Math.sin(phi)) / (1 - e * Math.sin(phi)), e / 2);
    }

    double[] project(double longitude, double latitude) {
        double phi = Math.toRadians(latitude);
        double u = 2 * (Math.atan(t0 * Math.pow(Math.tan(QUARTER + phi / 2) / oblateness(phi), b)) - QUARTER);
        double v = b * Math.toRadians(system.get(Term.LONGITUDE) - longitude);
        double t = Math.asin(Math.cos(alpha) * Math.sin(u) + Math.sin(alpha) * Math.cos(u) * Math.cos(v));
        double theta = n * Math.asin(Math.cos(u) * Math.sin(v) / Math.cos(t));
        double r = apex / Math.pow(Math.tan(QUARTER + t / 2), n);
        double south = (r * Math.cos(theta) + system.get(Term.NORTHING)) / system.metresPerUnit();
        double west = (r * Math.sin(theta) + system.get(Term.EASTING)) / system.metresPerUnit();
        return northward ? new double[] {-west, -south} : new double[] {south, west};
    }

    double[] unproject(double x, double y) {
        double south = (northward ? -y : x) * system.metresPerUnit() - system.get(Term.NORTHING);
        double west = (northward ? -x : y) * system.metresPerUnit() - system.get(Term.EASTING);
        double d = Math.atan2(west, south) / n;
        double t = 2 * (Math.atan(Math.pow(apex / Math.hypot(south, west), 1 / n)) - QUARTER);
        double u = Math.asin(Math.cos(alpha) * Math.sin(t) - Math.sin(alpha) * Math.cos(t) * Math.cos(d));
        double v = Math.asin(Math.cos(t) * Math.sin(d) / Math.cos(u));
        double sphere = Math.pow(Math.tan(QUARTER + u / 2) / t0, 1 / b);
        double phi = u;
        for (int step = 0; step < 5; step++) {
            phi = 2 * (Math.atan(sphere * oblateness(phi)) - QUARTER);
        }
        return new double[] {system.get(Term.LONGITUDE) - Math.toDegrees(v / b), Math.toDegrees(phi)};
    }
}
