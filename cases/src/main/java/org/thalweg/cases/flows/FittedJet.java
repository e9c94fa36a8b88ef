package org.thalweg.cases.flows;

import static org.thalweg.cases.flows.ScourJet.LENGTH;
import static org.thalweg.cases.flows.ScourJet.OPENING;
import static org.thalweg.cases.flows.ScourJet.TAILWATER;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.thalweg.cases.Curve;
import org.thalweg.cases.OpenFoam;
import org.thalweg.cases.TemporaryFolder;

/**
 * The jet of {@link ScourJet} by OpenFOAM's simpleFoam, on a grid fitted to the bed, under a frictionless lid at the
 * tailwater's level.
 *
 * @param u of each cell, row by row from the bed, m/s
 */
record FittedJet(double[] u) {
    static final String PROGRAM = "simpleFoam";

    private static final int COLUMNS = 160;

    /** The rows of cells that begin in the gate's opening, and above it. */
    private static final int LOWER = 22;

    private static final int UPPER = 8;
    private static final double LIP = OPENING / (TAILWATER - ScourJet.bed(0));
    private static final Pattern VECTOR = Pattern.compile("(?m)^\\((\\S+) (\\S+) (\\S+)\\)$");
    private static final Pattern CONVERGED = Pattern.compile("SIMPLE solution converged in (\\d+) iterations");
    private static final List<String> DICTIONARIES = List.of(
            "0/U",
            "0/epsilon",
            "0/k",
            "0/nut",
            "0/p",
            "constant/transportProperties",
            "constant/turbulenceProperties",
            "system/blockMeshDict",
            "system/controlDict",
            "system/fvSchemes",
            "system/fvSolution");

    static FittedJet solve() throws IOException {
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            Path folder = scratch.folder();
            for (String name : DICTIONARIES) {
                TemporaryFolder.unpack("flows/simplefoam/" + name, folder.resolve(name));
            }
            Files.writeString(
                    folder.resolve("jet"),
                    String.format(
                            Locale.ROOT,
                            "length %s; lip %s; columns %d; lower %d; upper %d; speed %s; energy %s; dissipation %s;%n",
                            LENGTH,
                            LIP,
                            COLUMNS,
                            LOWER,
                            UPPER,
                            ScourJet.SPEED,
                            ScourJet.ENERGY,
                            ScourJet.DISSIPATION));
            OpenFoam.execute("blockMesh", folder, line -> {});
            fit(folder.resolve("constant/polyMesh/points"));
            StringBuilder log = new StringBuilder();
            OpenFoam.execute(PROGRAM, folder, log::append);
            String iterations = CONVERGED
                    .matcher(log)
                    .results()
                    .findFirst()
                    .orElseThrow(() -> new OpenFoam.Failed(PROGRAM + " did not converge on the jet."))
                    .group(1);
            return new FittedJet(
                    VECTOR.matcher(Files.readString(folder.resolve(iterations).resolve("U")))
                            .results()
                            .limit(COLUMNS * (LOWER + UPPER))
                            .mapToDouble(vector -> Double.parseDouble(vector.group(1)))
                            .toArray());
        }
    }

    /** Bends a box of height one onto the bed. */
    private static void fit(Path points) throws IOException {
        Files.writeString(points, VECTOR.matcher(Files.readString(points)).replaceAll(point -> {
            double z = elevation(Double.parseDouble(point.group(1)), Double.parseDouble(point.group(2)));
            return "(" + point.group(1) + " " + z + " " + point.group(3) + ")";
        }));
    }

    private static double elevation(double x, double share) {
        return ScourJet.bed(x) + share * (TAILWATER - ScourJet.bed(x));
    }

    /** The velocity against the elevation, in the column that holds {@code x}. */
    Curve profile(double x) {
        int i = (int) (x / LENGTH * COLUMNS);
        return Curve.of(
                LOWER + UPPER,
                j -> elevation(
                        (i + 0.5) * LENGTH / COLUMNS,
                        j < LOWER ? LIP * (j + 0.5) / LOWER : LIP + (1 - LIP) * (j - LOWER + 0.5) / UPPER),
                j -> u[j * COLUMNS + i]);
    }
}
