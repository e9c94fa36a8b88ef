package org.thalweg.cases.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.thalweg.cases.Flume;
import org.thalweg.cases.TemporaryFolder;
import org.thalweg.solver.setup.Physics;

/** Writes the flume as an OpenFOAM case: the bundled dictionaries, and the three files that they include. */
final class InterFoamCase {
    private static final List<String> DICTIONARIES = List.of(
            "0/U",
            "0/alpha.water",
            "0/nut",
            "0/p_rgh",
            "constant/fvOptions",
            "constant/g",
            "constant/transportProperties",
            "constant/turbulenceProperties",
            "system/blockMeshDict",
            "system/controlDict",
            "system/fvSchemes",
            "system/fvSolution");

    private InterFoamCase() {}

    static void write(Flume flume, double end, Path folder) throws IOException {
        for (String name : DICTIONARIES) {
            TemporaryFolder.unpack("bench/interfoam/" + name, folder.resolve(name));
        }
        int airLayers = flume.nz() / 4;
        double dz = Flume.DEPTH / flume.nz();
        double airSpeed = logLaw(Flume.DEPTH);
        Files.writeString(
                folder.resolve("flume"),
                String.format(
                        Locale.ROOT,
                        "length %s; width %s; depth %s; top %s; nx %d; ny %d; waterLayers %d; airLayers %d;%n"
                                + "force %s; air %s; firstStep %s; end %s;%n",
                        flume.length(),
                        Flume.WIDTH,
                        Flume.DEPTH,
                        Flume.DEPTH + airLayers * dz,
                        flume.nx(),
                        flume.ny(),
                        flume.nz(),
                        airLayers,
                        1000 * Physics.GRAVITY * Flume.SLOPE,
                        airSpeed,
                        0.2 * flume.length() / flume.nx() / airSpeed,
                        end));

        // The air moves with the surface, so that no shear layer in it shortens the step.
        int layer = flume.nx() * flume.ny();
        Random random = new Random(1);
        StringBuilder velocities = new StringBuilder();
        for (int cell = 0; cell < layer * flume.nz(); cell++) {
            double speed = logLaw((Math.floorDiv(cell, layer) + 0.5) * dz);
            velocities.append("(" + (speed + noise(speed, random)) + " " + noise(speed, random) + " 0)\n");
        }
        velocities.append(("(" + airSpeed + " 0 0)\n").repeat(layer * airLayers));
        int cells = layer * (flume.nz() + airLayers);
        Files.writeString(folder.resolve("velocity"), field("vector", cells, velocities));
        Files.writeString(
                folder.resolve("water"),
                field("scalar", cells, "1\n".repeat(layer * flume.nz()) + "0\n".repeat(layer * airLayers)));
    }

    private static double logLaw(double height) {
        return Flume.SPEED + 2.5 * Flume.FRICTION_VELOCITY * (1 + Math.log(height / Flume.DEPTH));
    }

    private static double noise(double speed, Random random) {
        return Flume.NOISE * speed * (2 * random.nextDouble() - 1);
    }

    private static String field(String type, int cells, CharSequence values) {
        return "internalField nonuniform List<" + type + "> " + cells + "\n(\n" + values + ");\n";
    }
}
