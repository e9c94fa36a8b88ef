package org.thalweg.cases.bench;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.thalweg.cases.bench.TriangleMesh.MeshNode;

/** TELEMAC's format for a mesh and values on its nodes: Fortran's records, big-endian, in single precision. */
final class SelafinFile {
    private SelafinFile() {}

    /** TELEMAC knows a variable by its name. Name and unit have at most 16 characters each. */
    record NodalVariable(String name, String unit, ToDoubleFunction<MeshNode> value) {}

    /** Writes the variables at time zero. Node (0, 0) is the origin, which keeps the positions exact. */
    static void write(Path file, TriangleMesh mesh, double dx, double dy, List<NodalVariable> variables)
            throws IOException {
        int[] boundaryRank = new int[mesh.nodes().size()];
        for (int n = 0; n < mesh.boundary().size(); n++) {
            boundaryRank[mesh.boundary().get(n)] = n + 1;
        }
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            writeText(out, String.format(Locale.ROOT, "%-72s%-8s", "Thalweg", "SERAFIN"));
            writeInts(out, variables.size(), 0);
            for (NodalVariable variable : variables) {
                writeText(out, String.format(Locale.ROOT, "%-16s%-16s", variable.name(), variable.unit()));
            }
            // No origin, planes or date.
            writeInts(out, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0);
            writeInts(out, mesh.triangles().size(), mesh.nodes().size(), 3, 1);
            writeInts(
                    out,
                    mesh.triangles().stream()
                            .flatMap(List::stream)
                            .mapToInt(node -> node + 1)
                            .toArray());
            writeInts(out, boundaryRank);
            writeFloats(out, mesh, node -> node.i() * dx);
            writeFloats(out, mesh, node -> node.j() * dy);
            writeInts(out, Float.floatToIntBits(0));
            for (NodalVariable variable : variables) {
                writeFloats(out, mesh, variable.value());
            }
        }
    }

    /** The last variable at the last time, which is the file's last record. */
    static float[] readLast(Path file, int nodes) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        int length = nodes * Float.BYTES;
        int end = bytes.limit() - Integer.BYTES;
        int start = end - length;
        if (start < Integer.BYTES || bytes.getInt(start - Integer.BYTES) != length || bytes.getInt(end) != length) {
            throw new BenchmarkException(file.getFileName() + " does not end in values for " + nodes + " nodes.");
        }
        float[] values = new float[nodes];
        bytes.position(start).asFloatBuffer().get(values);
        return values;
    }

    private static void writeText(DataOutputStream out, String text) throws IOException {
        writeRecord(out, text.getBytes(StandardCharsets.US_ASCII));
    }

    private static void writeFloats(DataOutputStream out, TriangleMesh mesh, ToDoubleFunction<MeshNode> value)
            throws IOException {
        writeInts(
                out,
                mesh.nodes().stream()
                        .mapToInt(node -> Float.floatToIntBits((float) value.applyAsDouble(node)))
                        .toArray());
    }

    private static void writeInts(DataOutputStream out, int... values) throws IOException {
        byte[] bytes = new byte[values.length * Integer.BYTES];
        ByteBuffer.wrap(bytes).asIntBuffer().put(values);
        writeRecord(out, bytes);
    }

    private static void writeRecord(DataOutputStream out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
        out.writeInt(bytes.length);
    }
}
