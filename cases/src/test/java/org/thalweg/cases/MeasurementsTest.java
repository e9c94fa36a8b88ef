package org.thalweg.cases;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.InputException;

class MeasurementsTest {
    @TempDir
    Path folder;

    private Measurements read(String text) throws IOException {
        return Measurements.read(Files.writeString(folder.resolve("data.txt"), text), 3);
    }

    @Test
    void everyDelimiterGivesTheSameTable() throws IOException {
        for (String text : List.of(
                "x,y,z\n1,2,3\n4,5,6",
                "\uFEFF1\t2\t3\r\n\r\n4\t5\t6\r\n",
                "% heading\n  1   2 3\n4 5  6 \n",
                "\"1\";2;3\n4;5;6\n;;")) {
            assertArrayEquals(new double[] {3, 6}, read(text).column(2), text);
        }
    }

    @Test
    void anEmptyCellKeepsItsColumn() throws IOException {
        Measurements table = read("1\t\t3\n4\t5\t6\n7\t\n");
        assertArrayEquals(new double[] {4}, table.curve(0, 1).x());
        assertArrayEquals(new double[] {3, 6}, table.curve(0, 2).y());
    }

    @Test
    void aDamagedRowIsRefusedWithItsLine() {
        for (String row : List.of("4,5", "4,five,6", "four,5,6", "4,5;5,5;6,5")) {
            String message = assertThrows(InputException.class, () -> read("1,2,3\n" + row))
                    .getMessage();
            assertTrue(message.contains("data.txt:2:"), message);
        }
    }
}
