package org.thalweg.cases.terrain;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RiverBendTest {
    @Test
    void committedTerrainIsWhatTheGeneratorMakes(@TempDir Path folder) throws IOException {
        Path made = folder.resolve("terrain.asc");
        RiverBend.write(made);
        assertEquals(
                -1,
                Files.mismatch(made, Path.of("river-bend/terrain.asc")),
                "write the terrain again, as cases/river-bend/README.md says");
    }

    @Test
    void stationsOnACircleAreArcLengthAndInwardDistance() {
        double radius = 50;
        Centreline circle = new Centreline(radius, 0, 0, 150, along -> Math.PI / 2 + along / radius);
        Centreline.Station at = circle.station(45 * Math.cos(1), 45 * Math.sin(1));
        assertEquals(radius, at.along(), 0.01);
        assertEquals(5, at.across(), 0.01);
        assertEquals(1 / radius, circle.curvature(70), 1e-12);
    }
}
