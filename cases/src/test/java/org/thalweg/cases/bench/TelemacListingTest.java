package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import org.junit.jupiter.api.Test;

class TelemacListingTest {
    /** Nine steps of 0.4 s, which cost 2 s each after two of 7 s. A solver hits its limit twice in the first. */
    private static TelemacListing listing(String outflow) {
        TelemacListing listing = new TelemacListing(0.4);
        long nanos = 30_000_000_000L;
        for (int step = 1; step <= 9; step++) {
            listing.read(
                    "ITERATION        " + step + " TIME    0 D  0 H  0 MN   0.4000 S   (          0.4000 S)", nanos);
            for (int n = 0; n < 2 && step == 1; n++) {
                listing.read(
                        " GRACJG (BIEF) : EXCEEDING MAXIMUM ITERATIONS:     100 RELATIVE PRECISION:   0.2E-03", nanos);
            }
            listing.read("FLUX BOUNDARY      1                          :    " + outflow, nanos);
            listing.read("FLUX BOUNDARY      2                          :     241.0000", nanos);
            nanos += step <= 2 ? 7_000_000_000L : 2_000_000_000L;
        }
        return listing;
    }

    @Test
    void startUpAndTheFirstStepsAreNotTimed() {
        TelemacListing listing = listing("-239.0000");
        List<Sample> samples = listing.samples(2, 2, 3);
        assertEquals("5 (5 to 5)", Spread.of(samples, Sample::wallPerSimulated).toString());
        assertEquals(List.of(2L, 2L, 2L), samples.stream().map(Sample::steps).toList());
        assertEquals(1, listing.stepsAtLimit());
    }

    @Test
    void anotherFlowIsRefused() {
        TelemacListing sane = listing("-239.0000");
        sane.checkFlow(241, 0.02);
        assertEquals(239, sane.outflow());
        assertThrows(BenchmarkException.class, () -> sane.checkFlow(241, 0.3));
        assertThrows(BenchmarkException.class, () -> sane.checkFlow(241, Double.NaN));
        for (String outflow : List.of("-120.0000", "NaN", "*********")) {
            assertThrows(BenchmarkException.class, () -> listing(outflow).checkFlow(241, 0.02), outflow);
        }
    }

    @Test
    void aRunMustComeToItsEnd() {
        TelemacListing listing = listing("-239.0000");
        assertThrows(BenchmarkException.class, listing::checkEnded);
        listing.read(" CORRECT END OF RUN", 0);
        listing.checkEnded();
    }
}
