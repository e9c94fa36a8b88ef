package org.thalweg.io.crs;

/**
 * The projection of older surveys of New Zealand, which Apache SIS lacks: a complex polynomial in the isometric latitude and the
 * longitude, both counted from the origin (EPSG method 9811, with the coefficients of Land Information New Zealand).
 */
record NewZealandMapGrid(Definition system) {
    /** The isometric latitude, as a series in the latitude in 100,000 seconds of arc. */
    private static final double[] ISOMETRIC = {
        0.6399175073,
        -0.1358797613,
        0.063294409,
        -0.02526853,
        0.0117879,
        -0.0055161,
        0.0026906,
        -0.001333,
        0.00067,
        -0.00034
    };

    private static final double[] REAL = {0.7557853228, 0.249204646, -0.001541739, -0.10162907, -0.26623489, -0.6870983
    };
    private static final double[] IMAGINARY = {0, 0.003371507, 0.04105856, 0.01727609, -0.36249218, -1.1651967};

    double[] project(double longitude, double latitude) {
        double north = 0;
        for (int n = ISOMETRIC.length - 1; n >= 0; n--) {
            north = (north + ISOMETRIC[n]) * (latitude - system.get(Term.LATITUDE)) * 0.036;
        }
        double east = Math.toRadians(Math.IEEEremainder(longitude - system.get(Term.LONGITUDE), 360));
        double real = 0;
        double imaginary = 0;
        for (int n = REAL.length - 1; n >= 0; n--) {
            double sum = real + REAL[n];
            real = sum * north - (imaginary + IMAGINARY[n]) * east;
            imaginary = sum * east + (imaginary + IMAGINARY[n]) * north;
        }
        double radius = system.datum().semiMajor();
        return new double[] {
            (system.get(Term.EASTING) + radius * imaginary) / system.metresPerUnit(),
            (system.get(Term.NORTHING) + radius * real) / system.metresPerUnit()
        };
    }

    /** The map's scale is within 0.03% of one and it turns little, so each pass gains a digit. */
    double[] unproject(double x, double y) {
        double degrees = Math.toDegrees(system.metresPerUnit() / system.datum().semiMajor());
        double[] place = {system.get(Term.LONGITUDE), system.get(Term.LATITUDE)};
        for (int pass = 0; pass < 15; pass++) {
            double[] reached = project(place[0], place[1]);
            place[0] += (x - reached[0]) * degrees / Math.cos(Math.toRadians(place[1]));
            place[1] += (y - reached[1]) * degrees;
        }
        return place;
    }
}
