package org.thalweg.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.management.ManagementFactory;
import org.junit.jupiter.api.Test;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;

class AllocationTest {
    /** In a JVM of its own, as a run is, since what the JIT makes of a kernel depends on all that ran before. */
    @Test
    void aWarmStepAllocatesUnderAByteForEachCell() throws Exception {
        Process jvm = new ProcessBuilder(
                        System.getProperty("java.home") + "/bin/java",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        System.getProperty("java.class.path"),
                        AllocationTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        double bytes = Double.parseDouble(jvm.inputReader().readLine());
        assertEquals(0, jvm.waitFor());
        assertTrue(bytes < 1, bytes + " bytes");
    }

    /** Prints the bytes for each cell and step. */
    public static void main(String[] arguments) {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Grid grid = new Grid(Axis.uniform(0, 2, 32, true), Axis.uniform(0, 2, 32, true), Layers.uniform(0.15));
        Setup river = Setup.on(grid, Raster.of(grid, (x, y) -> 0.5 * Math.sin(x * Math.PI / 32)))
                .bedRoughness(Roughness.manning(0.03))
                .physics(new Physics(Physics.Turbulence.LES, 1e-6, 1e-3, 0))
                .start(Runs.moving(new Raster.Constant(2.5), 1.5, 0, 0.1))
                .build();
        try (Simulation run = Runs.start(river)) {
            double bytes = Double.POSITIVE_INFINITY;
            // Vectors are objects until the JIT has compiled a kernel, and nothing says when that is.
            for (int lap = 0; lap < 500 && bytes >= 1; lap++) {
                long before = threads.getCurrentThreadAllocatedBytes();
                Runs.runSteps(run, 20);
                bytes = (threads.getCurrentThreadAllocatedBytes() - before)
                        / (20.0 * run.effort().wetCells());
            }
            System.out.println(bytes);
        }
    }
}
