package org.thalweg.io.casefile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.thalweg.io.casefile.Folder.assertRefused;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.thalweg.solver.setup.Physics;

class LatitudeTest {
    private Folder folder;

    @BeforeEach
    void writeCase(@TempDir Path path) {
        folder = new Folder(path);
    }

    @Test
    void withoutALatitudeTheEarthDoesNotTurn() {
        assertEquals(0, folder.read().setup().physics().latitude());
    }

    @ParameterizedTest
    @ValueSource(doubles = {-90, -33.5, 52.25, 90})
    void aLatitudeIsReadFromPoleToPole(double degrees) {
        folder.append("[physics]\nlatitude = " + degrees + "\n");
        assertEquals(degrees, folder.read().setup().physics().latitude());
    }

    @ParameterizedTest
    @ValueSource(strings = {"90.5", "-91", "nan", "'north'"})
    void whatIsNoLatitudeIsRefusedAtItsLine(String value) {
        folder.append("[physics]\nlatitude = " + value + "\n");
        assertRefused(folder::read, "case.toml:20", "latitude");
    }

    @Test
    void aChannelDrivenByAHeadKeepsItsLatitude() {
        Physics physics = folder.lake("dem.asc", 2, "", "grid.periodic=x", "physics.head=0.1", "physics.latitude=-40")
                .setup()
                .physics();
        assertEquals(0.0025, physics.slopeX(), 1e-15);
        assertEquals(-40, physics.latitude());
    }
}
