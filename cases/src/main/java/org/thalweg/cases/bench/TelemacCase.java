package org.thalweg.cases.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import org.thalweg.cases.TemporaryFolder;
import org.thalweg.cases.bench.SelafinFile.NodalVariable;
import org.thalweg.cases.bench.TriangleMesh.MeshNode;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;

/**
 * A reach as a case of TELEMAC-3D, on the same columns and started from Thalweg's flow. The reach has uniform columns
 * and one Manning value; a steady discharge enters by its northern edge, and leaves at a fixed level by its western.
 */
final class TelemacCase {
    static final int PLANES = 14;
    static final String STEERING_FILE = "bend.cas";

    /** m: columns that are shallower than these are not meshed, and not open at an edge. */
    private static final double MESHED_DEPTH = 0.2;

    private static final double OPEN_DEPTH = 0.4;

    /** m: the water that an island starts with. */
    private static final double FILM = 0.05;

    /** TELEMAC's codes for the depth and the two velocities: 2 is a wall, 4 is free and 5 is prescribed. */
    private static final String WALL = "2 2 2";

    private static final String INFLOW = "4 5 5";
    private static final String OUTFLOW = "5 4 4";

    private final Setup setup;
    private final Start.Water water;
    private final TriangleMesh mesh;

    /** The outflow's level, m. TELEMAC's elevations count from it, so that single precision holds them well. */
    private final double datum;

    TelemacCase(Setup setup, Start.Water water) {
        this.setup = setup;
        this.water = water;
        Grid grid = setup.grid();
        mesh = TriangleMesh.of(
                ColumnMask.of(grid.x().cells(), grid.y().cells(), (i, j) -> depth(new MeshNode(i, j)) > MESHED_DEPTH));
        datum = setup.outflows().get(0).control().highestLevel(discharge());
    }

    int nodes() {
        return mesh.nodes().size();
    }

    /** m3/s. */
    double discharge() {
        return setup.inflows().get(0).discharge().at(0);
    }

    /** Writes the mesh, the boundary conditions and the steering file, for so many steps of {@code step} seconds. */
    void write(Path folder, double step, int steps) throws IOException {
        SelafinFile.write(
                folder.resolve("mesh.slf"),
                mesh,
                setup.grid().x().width(0),
                setup.grid().y().width(0),
                List.of(
                        new NodalVariable("BOTTOM", "M", this::bottom),
                        new NodalVariable("VELOCITY U", "M/S", node -> orZero(water.u(), node)),
                        new NodalVariable("VELOCITY V", "M/S", node -> orZero(water.v(), node)),
                        new NodalVariable("WATER DEPTH", "M", this::depth),
                        new NodalVariable("FREE SURFACE", "M", this::surface)));
        Files.writeString(folder.resolve("mesh.cli"), boundaryConditions());
        Path steering = folder.resolve(STEERING_FILE);
        TemporaryFolder.unpack("bench/telemac/" + STEERING_FILE, steering);
        MeshNode first = mesh.nodes().get(0);
        double manning = setup.bedRoughness().value().at(first.i(), first.j());
        // Each open boundary reads only the value that it prescribes, so their order does not matter.
        String values = String.format(Locale.ROOT, """
                TIME STEP = %.4f
                NUMBER OF TIME STEPS = %d
                GRAPHIC PRINTOUT PERIOD = %<d
                NUMBER OF HORIZONTAL LEVELS = %d
                FRICTION COEFFICIENT FOR THE BOTTOM = %.4f
                PRESCRIBED FLOWRATES = %.3f;%<.3f
                PRESCRIBED ELEVATIONS = 0.;0.
                """, step, steps, PLANES, 1 / manning, discharge());
        Files.writeString(steering, values, StandardOpenOption.APPEND);
    }

    /** The RMS difference between the last surface in a 2D result and Thalweg's, m, islands apart. */
    double levelDifference(Path result) throws IOException {
        float[] levels = SelafinFile.readLast(result, nodes());
        double squares = 0;
        int count = 0;
        for (int n = 0; n < levels.length; n++) {
            MeshNode node = mesh.nodes().get(n);
            if (depth(node) > MESHED_DEPTH) {
                squares += Math.pow(levels[n] - surface(node), 2);
                count++;
            }
        }
        return Math.sqrt(squares / count);
    }

    private String boundaryConditions() {
        String[] codes = new String[mesh.boundary().size()];
        Arrays.fill(codes, WALL);
        open(codes, INFLOW, node -> node.j() == setup.grid().y().cells() - 1);
        open(codes, OUTFLOW, node -> node.i() == 0);
        StringBuilder lines = new StringBuilder();
        for (int n = 0; n < codes.length; n++) {
            int node = mesh.boundary().get(n);
            lines.append(codes[n] + " 0. 0. 0. 0. 2 0. 0. 0. " + (node + 1) + " " + (n + 1) + "\n");
        }
        return lines.toString();
    }

    /** Opens only the longest deep stretch of an edge, since TELEMAC would send the whole discharge through each. */
    private void open(String[] codes, String code, Predicate<MeshNode> onEdge) {
        int longest = 0;
        int last = 0;
        // Twice around, for a stretch that holds the first node.
        for (int n = 0, length = 0; n < 2 * codes.length; n++) {
            MeshNode node = mesh.nodes().get(mesh.boundary().get(n % codes.length));
            length = onEdge.test(node) && depth(node) > OPEN_DEPTH ? length + 1 : 0;
            if (length > longest) {
                longest = length;
                last = n;
            }
        }
        if (longest < 2) {
            throw new BenchmarkException("the water does not reach both the northern and the western edge.");
        }
        for (int n = last - longest + 1; n <= last; n++) {
            codes[n % codes.length] = code;
        }
    }

    private double bottom(MeshNode node) {
        return setup.bed().at(node.i(), node.j()) - datum;
    }

    private double depth(MeshNode node) {
        double depth = water.level().at(node.i(), node.j()) - setup.bed().at(node.i(), node.j());
        return depth > FILM ? depth : FILM;
    }

    private double surface(MeshNode node) {
        return bottom(node) + depth(node);
    }

    private static double orZero(Raster raster, MeshNode node) {
        double value = raster.at(node.i(), node.j());
        return Double.isNaN(value) ? 0 : value;
    }
}
