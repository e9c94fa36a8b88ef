package org.thalweg.cases;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class CurveTest {
    private static final Curve WAVES = Curve.of(
            2000, n -> 0.01 * n, n -> 5 + 0.3 * Math.sin(0.01 * Math.PI * n + 1) + 0.1 * Math.cos(0.02 * Math.PI * n));

    @Test
    void harmonicsComeApart() {
        assertEquals(0.3, WAVES.amplitude(2), 1e-12);
        assertEquals(0.1, WAVES.amplitude(1), 1e-12);
        assertEquals(0, WAVES.amplitude(2.0 / 3), 1e-12);
        assertEquals(2, WAVES.strongestPeriod(0.5, 8), 0.01);
        assertEquals(Math.sqrt(0.05), WAVES.deviation(), 1e-12);
    }

    @Test
    void aStraightLineHasItsSlopeAndCrossing() {
        Curve line = Curve.sample(10, 20, 7, x -> 0.5 * x - 9);
        assertEquals(0.5, line.slope(), 1e-12);
        assertArrayEquals(new double[] {18}, line.risings(0), 1e-12);
        assertEquals(-4, line.extreme(), 1e-12);
        assertEquals(20, line.peak());
    }

    @Test
    void aGapOrNoPointsCannotPassForAgreement() {
        Curve gap = new Curve(new double[] {0, 1, 2}, new double[] {0, Double.NaN, 0});
        for (Curve curve : List.of(gap, gap.between(5, 6))) {
            for (double figure :
                    new double[] {curve.rms(), curve.extreme(), curve.peak(), curve.slope(), curve.firstRising(1)}) {
                assertEquals(Double.NaN, figure);
            }
        }
    }
}
