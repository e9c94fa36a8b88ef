package org.thalweg.cases.terrain;

import java.util.Random;

/** Smooth random unevenness with a standard deviation of one: plane waves of about one length, in all directions. */
final class Topography {
    private static final int WAVES = 24;

    private final double[] kx = new double[WAVES];
    private final double[] ky = new double[WAVES];
    private final double[] phase = new double[WAVES];

    Topography(double wavelength, long seed) {
        Random random = new Random(seed);
        for (int n = 0; n < WAVES; n++) {
            double wavenumber = 2 * Math.PI / wavelength * (0.4 + 1.2 * random.nextDouble());
            double direction = Math.PI * (n + random.nextDouble()) / WAVES;
            kx[n] = wavenumber * StrictMath.cos(direction);
            ky[n] = wavenumber * StrictMath.sin(direction);
            phase[n] = 2 * Math.PI * random.nextDouble();
        }
    }

    double at(double x, double y) {
        double sum = 0;
        for (int n = 0; n < WAVES; n++) {
            sum += StrictMath.sin(kx[n] * x + ky[n] * y + phase[n]);
        }
        return sum * Math.sqrt(2.0 / WAVES);
    }
}
