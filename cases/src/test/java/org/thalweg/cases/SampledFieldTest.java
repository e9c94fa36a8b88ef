package org.thalweg.cases;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.thalweg.solver.DivergedException;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Quantity;

class SampledFieldTest {
    private static Block row(Quantity quantity, double... values) {
        return new Block(quantity, 4, 7, 0, values.length, 1, 1, values);
    }

    @Test
    void aNanInAWetCellIsNotTakenForADryCell() {
        Block level = row(Quantity.LEVEL, Double.NaN, 1, 1);
        assertDoesNotThrow(() -> SampledField.checkWetCells(List.of(level, row(Quantity.UBAR, Double.NaN, 2, 2))));
        List<Block> broken = List.of(level, row(Quantity.UBAR, Double.NaN, 2, Double.NaN));
        String message = String.valueOf(assertThrows(DivergedException.class, () -> SampledField.checkWetCells(broken))
                .getMessage());
        assertTrue(message.contains("ubar is not a number in a wet cell of column 6, 7"), message);
    }
}
