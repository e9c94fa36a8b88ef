package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LicencesTest {
    private static final Pattern GRANT = Pattern.compile(
            "(?i)grant of copyright license|grant of rights|redistribution and use|permission (is hereby|to use)"
                    + "|is granted the right|is licensed under the\\s+simplified bsd");

    private static final Pattern COPYLEFT = Pattern.compile("(?m)GNU GENERAL PUBLIC LICENSE|^A?GPL");

    @TempDir
    Path folder;

    @Test
    void everyShippedLibraryComesWithItsLicenceAndNoneWithTheGpl() throws IOException {
        Licences licences = new Licences(Path.of("."));
        List<Path> jars = licences.shipped();
        licences.write(jars, folder);
        String index = Files.readString(folder.resolve("README.txt"));
        assertFalse(index.contains("GPL"), index);
        for (Path jar : jars) {
            String name = jar.getFileName().toString();
            String text = Files.readString(folder.resolve(name.replaceFirst("-\\d.*", ".txt")));
            assertTrue(index.contains(name), name);
            assertTrue(GRANT.matcher(text).find(), name);
            // Hazelcast lists its parts by their licences, and then appends a stock of texts, most of which none uses.
            String binding = text.replaceFirst("(?s)Third-party license texts:.*", "");
            assertFalse(COPYLEFT.matcher(binding).find(), name);
        }
        assertTrue(Files.readString(folder.resolve("sis-embedded-data.txt")).contains("EPSG dataset terms of use"));
        assertTrue(Files.readString(Path.of("src/assembly/release.xml")).contains("}/licenses</directory>"));
    }

    @Test
    void libraryThatNobodyHasListedStopsTheBuild() {
        IOException refusal = assertThrows(
                IOException.class,
                () -> new Licences(Path.of(".")).write(List.of(Path.of("jmh-core-1.37.jar")), folder));
        assertTrue(refusal.getMessage().contains("libraries.txt"));
    }
}
