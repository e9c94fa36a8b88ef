package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;

/** A result folder, as a reader sees it. */
record StoredResults(Path folder) {
    String summary(String key) throws IOException {
        Matcher value = Pattern.compile('"' + key + "\": \"?([^\",\\n]+)")
                .matcher(Files.readString(folder.resolve("summary.json")));
        assertTrue(value.find(), key);
        return value.group(1);
    }

    /** The NetCDF files, from the folder. */
    List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().endsWith(".nc"))
                    .map(folder::relativize)
                    .sorted()
                    .toList();
        }
    }

    /** The names of a file's numeric variables. */
    List<String> variables(String file) throws IOException {
        try (NetcdfFile netcdf = open(Path.of(file))) {
            return netcdf.getVariables().stream()
                    .filter(variable -> variable.getDataType().isNumeric())
                    .map(Variable::getFullName)
                    .toList();
        }
    }

    /** All records of a variable, with NaN for its fill value. */
    double[] values(String file, String name) throws IOException {
        try (NetcdfFile netcdf = open(Path.of(file))) {
            Variable variable = Objects.requireNonNull(netcdf.findVariable(name), file + " has no " + name);
            Attribute fill = variable.findAttribute("_FillValue");
            double dry = fill == null ? Double.NaN : fill.getNumericValue().doubleValue();
            return Arrays.stream((double[]) variable.read().get1DJavaArray(double.class))
                    .map(value -> value == dry ? Double.NaN : value)
                    .toArray();
        }
    }

    void assertReadable() throws IOException {
        assertFalse(files().isEmpty());
        for (Path file : files()) {
            try (NetcdfFile netcdf = open(file)) {
                for (Variable variable : netcdf.getVariables()) {
                    assertEquals(variable.getSize(), variable.read().getSize());
                }
            }
        }
    }

    /** The same hash, the same files, and in them the same values to the bit. */
    void assertSameAs(StoredResults expected) throws IOException {
        for (String key : List.of("state_sha256", "steps", "wet_cell_steps", "volume_error")) {
            assertEquals(expected.summary(key), summary(key), key);
        }
        assertEquals(expected.files(), files());
        for (Path file : files()) {
            try (NetcdfFile theirs = expected.open(file);
                    NetcdfFile ours = open(file)) {
                for (Variable variable : theirs.getVariables()) {
                    Variable own = ours.findVariable(variable.getFullName());
                    assertTrue(
                            Objects.deepEquals(
                                    variable.read().copyTo1DJavaArray(),
                                    own.read().copyTo1DJavaArray()),
                            file + " differs in " + variable.getFullName());
                }
            }
        }
    }

    private NetcdfFile open(Path file) throws IOException {
        return NetcdfFile.open(folder.resolve(file).toString());
    }
}
