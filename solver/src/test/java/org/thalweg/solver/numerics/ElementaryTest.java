package org.thalweg.solver.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    private static final int SAMPLES = 20_000;

    /** Four units in the last place of a float. */
    private static final double ROUND_OFF = 4 * Math.ulp(1f);

    /** The greatest error at floats that are evenly spread in their logarithm. NaN if any error is. */
    private static double worst(double from, double to, DoubleUnaryOperator error) {
        return IntStream.rangeClosed(0, SAMPLES)
                .mapToDouble(n -> (float) (from * Math.pow(to / from, (double) n / SAMPLES)))
                .map(x -> Math.abs(error.applyAsDouble(x)))
                .reduce(0, Math::max);
    }

    @Test
    void theLogarithmIsExactToRoundOff() {
        DoubleUnaryOperator error = x -> (Elementary.log((float) x) - Math.log(x)) / Math.max(1, Math.abs(Math.log(x)));
        assertEquals(0, worst(1e-30, 1e30, error), ROUND_OFF);
        assertEquals(0, worst(0.5, 2, error), ROUND_OFF);
        assertEquals(0, Elementary.log(1), 0);
    }

    @Test
    void theExponentialHasFourDigitsBetweenMinusFiveAndFive() {
        assertEquals(0, worst(Math.exp(-5), Math.exp(5), y -> Elementary.exp((float) Math.log(y)) / y - 1), 5e-4);
        assertEquals(1, Elementary.exp(0), 0);
    }

    /** Manning's law takes it of the depth, and Manning's n is never known to a thousandth. */
    @Test
    void theSixthRootHasThreeDigitsFromAFilmToADeepLake() {
        assertEquals(0, worst(1e-4, 1e3, x -> Elementary.sixthRoot((float) x) / Math.pow(x, 1.0 / 6) - 1), 1e-3);
        assertEquals(1, Elementary.sixthRoot(1), 0);
    }

    @Test
    void theCubeRootIsExactToRoundOff() {
        assertEquals(0, worst(1e-30, 1e30, x -> Elementary.cbrt((float) x) / Math.cbrt(x) - 1), ROUND_OFF);
    }
}
