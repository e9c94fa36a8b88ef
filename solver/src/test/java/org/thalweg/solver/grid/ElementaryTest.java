package org.thalweg.solver.grid;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ElementaryTest {
    @Test
    void logarithmsInVectorsAreRightAndHaveTheBitsOfSingleOnes() {
        Tile tile = new Tile(0, 32, 32, 0, 0, 32, 32);
        Arrays.fill(tile.from, 4);
        Arrays.fill(tile.to, 5);
        tile.follow();
        Random random = new Random(7);
        float[] values = new float[tile.planeLength()];
        for (int p = 0; p < values.length; p++) {
            values[p] = (float) Math.exp(40 * random.nextDouble() - 20);
        }
        float[] logs = values.clone();
        Elementary.logs(tile.wide, logs);
        for (int p = tile.column(0, 0); p <= tile.column(31, 31); p++) {
            assertEquals(Elementary.log(values[p]), logs[p]);
            assertEquals(Math.log(values[p]), logs[p], 4 * Math.ulp(Math.max(1, Math.abs(logs[p]))));
        }
    }
}
