package org.thalweg.io.results;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.io.InputException;

class ClassicLayoutTest {
    /** Floats of more than 2 GiB, in a count that four does not divide. */
    private static final int VALUES = 23 * 5001 * 5001;

    private static final long RECORD = 4L * VALUES + 4;
    private static final long BEGIN = 256;

    @Test
    void recordsOfMoreThanTwoGibibytesAreFoundAndACutIsNoticed(@TempDir Path folder) throws IOException {
        Path path = folder.resolve("flow.nc");
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
            file.writeBytes("CDF\2");
            write(file, 2, 10, 2, "time", 0, "cell", VALUES);
            write(file, 12, 1, "thalweg_format", 4, 1, Header.FORMAT);
            write(file, 11, 2, "u", 2, 0, 1, 0, 0, 5, (int) (4L * VALUES));
            file.writeLong(BEGIN);
            write(file, "time", 1, 0, 0, 0, 5, 4);
            file.writeLong(BEGIN + RECORD - 4);
            // The file is sparse: only the end of each record is written.
            for (int record = 1; record <= 2; record++) {
                file.seek(BEGIN + record * RECORD - 8);
                file.writeFloat(0.5f * record);
                file.writeFloat(60f * record);
            }
            try (ResultFile result = ResultFile.open(path)) {
                assertArrayEquals(new double[] {60, 120}, result.read("time"));
                assertArrayEquals(new double[] {1}, result.read("u", new int[] {1, VALUES - 1}, new int[] {1, 1}));
            }
            file.setLength(file.length() - 1);
        }
        assertTrue(assertThrows(InputException.class, () -> ResultFile.open(path))
                .getMessage()
                .contains("cut short"));
    }

    private static void write(RandomAccessFile file, Object... items) throws IOException {
        for (Object item : items) {
            if (item instanceof String name) {
                file.writeInt(name.length());
                file.writeBytes(name + "\0".repeat(-name.length() & 3));
            } else {
                file.writeInt((Integer) item);
            }
        }
    }
}
