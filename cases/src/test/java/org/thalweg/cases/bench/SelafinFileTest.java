package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.cases.bench.SelafinFile.NodalVariable;
import org.thalweg.cases.bench.TriangleMesh.MeshNode;

class SelafinFileTest {
    private static final TriangleMesh SQUARE = new TriangleMesh(
            List.of(new MeshNode(0, 0), new MeshNode(1, 0), new MeshNode(0, 1), new MeshNode(1, 1)),
            List.of(List.of(0, 1, 3), List.of(0, 3, 2)),
            List.of(0, 1, 3, 2));

    private static Path write(Path folder) throws IOException {
        Path file = folder.resolve("square.slf");
        SelafinFile.write(
                file, SQUARE, 2, 3, List.of(new NodalVariable("BOTTOM", "M", node -> node.i() - 0.5 * node.j())));
        return file;
    }

    private static int[] ints(byte[] record) {
        int[] values = new int[record.length / Integer.BYTES];
        ByteBuffer.wrap(record).asIntBuffer().get(values);
        return values;
    }

    private static float[] floats(byte[] record) {
        float[] values = new float[record.length / Float.BYTES];
        ByteBuffer.wrap(record).asFloatBuffer().get(values);
        return values;
    }

    @Test
    void theRecordsFollowTheFormat(@TempDir Path folder) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(write(folder)));
        List<byte[]> records = new ArrayList<>();
        while (bytes.hasRemaining()) {
            byte[] record = new byte[bytes.getInt()];
            bytes.get(record);
            assertEquals(record.length, bytes.getInt());
            records.add(record);
        }
        assertEquals(11, records.size());
        assertEquals("SERAFIN ", new String(records.get(0), StandardCharsets.US_ASCII).substring(72));
        assertArrayEquals(new int[] {1, 0}, ints(records.get(1)));
        assertEquals("BOTTOM          M               ", new String(records.get(2), StandardCharsets.US_ASCII));
        assertArrayEquals(new int[] {1, 0, 0, 0, 0, 0, 0, 0, 0, 0}, ints(records.get(3)));
        assertArrayEquals(new int[] {2, 4, 3, 1}, ints(records.get(4)));
        assertArrayEquals(new int[] {1, 2, 4, 1, 4, 3}, ints(records.get(5)));
        assertArrayEquals(new int[] {1, 2, 4, 3}, ints(records.get(6)));
        assertArrayEquals(new float[] {0, 2, 0, 2}, floats(records.get(7)));
        assertArrayEquals(new float[] {0, 0, 3, 3}, floats(records.get(8)));
        assertArrayEquals(new float[] {0}, floats(records.get(9)));
        assertArrayEquals(new float[] {0, 1, -0.5f, 0.5f}, floats(records.get(10)));
    }

    @Test
    void onlyValuesOfTheSameMeshAreReadBack(@TempDir Path folder) throws IOException {
        Path file = write(folder);
        assertArrayEquals(new float[] {0, 1, -0.5f, 0.5f}, SelafinFile.readLast(file, 4));
        assertThrows(BenchmarkException.class, () -> SelafinFile.readLast(file, 3));
        assertThrows(BenchmarkException.class, () -> SelafinFile.readLast(file, 1000));
    }
}
