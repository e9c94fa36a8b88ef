package org.thalweg.cases.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A shell script stands in for TELEMAC. */
class TelemacInstallationTest {
    private static void launcher(Path folder, String script) throws IOException {
        Path file = Files.writeString(Files.createDirectories(folder).resolve("telemac3d.py"), "#!/bin/sh\n" + script);
        assertTrue(file.toFile().setExecutable(true));
    }

    @Test
    void aCondaPrefixIsActivated(@TempDir Path folder) throws IOException, InterruptedException {
        Path prefix = folder.resolve("my prefix");
        launcher(prefix.resolve("scripts"), """
                echo "$@"
                mkdir -p work
                echo 'echo $OMPI_MCA_btl' > work/out_telemac3d
                chmod +x work/out_telemac3d
                """);
        Files.writeString(
                Files.createDirectories(prefix.resolve("etc/conda/activate.d")).resolve("opentelemac_activate.sh"),
                "PATH=\"$CONDA_PREFIX/scripts:$PATH\"");
        List<String> lines = new ArrayList<>();
        TelemacInstallation.find(Map.of("THALWEG_TELEMAC", prefix.toString(), "PATH", "/usr/bin:/bin"))
                .orElseThrow()
                .run(folder, lines::add);
        assertEquals(List.of("bend.cas -w work --split", "bend.cas -w work --compileonly", "self"), lines);
    }

    @Test
    void aFailureGivesTheLastWords(@TempDir Path folder) throws IOException {
        launcher(folder, "echo 'no mesh' >&2; exit 2");
        TelemacInstallation telemac =
                TelemacInstallation.find(Map.of("PATH", folder.toString())).orElseThrow();
        assertEquals(
                "TELEMAC ended with status 2. Its last words:\nno mesh",
                assertThrows(BenchmarkException.class, () -> telemac.run(folder, line -> {}))
                        .getMessage());
    }

    @Test
    void anEmptyFolderHoldsNone(@TempDir Path folder) {
        assertEquals(Optional.empty(), TelemacInstallation.find(Map.of("PATH", folder.toString())));
        assertEquals(Optional.empty(), TelemacInstallation.find(Map.of("THALWEG_TELEMAC", folder.toString())));
    }
}
