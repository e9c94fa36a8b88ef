package org.thalweg.cases;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;

/** A table of published measurements, from the folder that {@code THALWEG_DATA} names. An empty cell is NaN. */
public record Measurements(List<double[]> rows) {
    private static final String VARIABLE = "THALWEG_DATA";
    private static final int MEGABYTES = 16;

    /** Whether the data folder is at hand and has this data set. */
    public static boolean holds(String set) {
        String data = System.getenv(VARIABLE);
        return data != null && !data.isEmpty() && Files.isDirectory(Path.of(data, set));
    }

    /** The folder of a data set. */
    public static Path folder(String set) {
        if (!holds(set)) {
            throw new InputException("the data set \"" + set + "\" is not at hand. Set " + VARIABLE
                    + " to the folder that holds it; cases/README.md says where each comes from.");
        }
        return Path.of(System.getenv(VARIABLE), set);
    }

    /** Reads a file of a data set, whose rows must have at least so many columns. */
    public static Measurements read(String set, String name, int columns) {
        return read(folder(set).resolve(name), columns);
    }

    /** Lines before the first that begins with a number are headings. After it, only blank lines are passed over. */
    static Measurements read(Path file, int columns) {
        List<String> lines = TextFile.read(file, MEGABYTES).lines().toList();
        List<double[]> rows = new ArrayList<>();
        for (int line = 1; line <= lines.size(); line++) {
            // Spreadsheets drop some of the tabs before empty cells at the end of a row.
            String text = lines.get(line - 1);
            String[] cells = cells(text.contains("\t") ? text + "\t".repeat(columns) : text);
            double[] row = Arrays.stream(cells).mapToDouble(Numbers::parse).toArray();
            if (Arrays.stream(cells).allMatch(String::isEmpty) || (rows.isEmpty() && Double.isNaN(row[0]))) {
                continue;
            }
            boolean sound = row.length >= columns && !Double.isNaN(row[0]);
            for (int n = 0; sound && n < columns; n++) {
                sound = cells[n].isEmpty() || Double.isFinite(row[n]);
            }
            if (!sound) {
                throw new InputException(
                        file, line, "expected " + columns + " numbers. Restore the file as published.");
            }
            rows.add(row);
        }
        if (rows.isEmpty()) {
            throw new InputException(file, "this holds no numbers. Restore the file as published.");
        }
        return new Measurements(rows);
    }

    /**
     * Reads the rows of a comma-separated file whose first cell matches a pattern. They keep their columns' numbers, and those
     * after the first, up to {@code columns}, must hold numbers.
     */
    public static Measurements labelled(String set, String name, String label, int columns) {
        return labelled(folder(set).resolve(name), label, columns);
    }

    static Measurements labelled(Path file, String label, int columns) {
        List<String> lines = TextFile.read(file, MEGABYTES).lines().toList();
        List<double[]> rows = new ArrayList<>();
        for (int line = 1; line <= lines.size(); line++) {
            String[] cells = lines.get(line - 1).split(",", -1);
            if (cells[0].matches(label)) {
                double[] row = Arrays.stream(cells).mapToDouble(Numbers::parse).toArray();
                if (row.length < columns || !Arrays.stream(row, 1, columns).allMatch(Double::isFinite)) {
                    throw new InputException(
                            file, line, "expected " + (columns - 1) + " numbers. Restore the file as published.");
                }
                rows.add(row);
            }
        }
        if (rows.isEmpty()) {
            throw new InputException(file, "some of its rows are missing. Restore the file as published.");
        }
        return new Measurements(rows);
    }

    private static String[] cells(String line) {
        String[] cells = Stream.of("\t", ";", ",")
                .filter(line::contains)
                .findFirst()
                .map(delimiter -> line.split(delimiter, -1))
                .orElseGet(() -> line.strip().split(" +"));
        return Arrays.stream(cells).map(cell -> cell.replace("\"", "").strip()).toArray(String[]::new);
    }

    public double[] column(int index) {
        return rows.stream().mapToDouble(row -> row[index]).toArray();
    }

    /** One column against another, without the rows where either is empty. */
    public Curve curve(int x, int y) {
        Measurements full = new Measurements(
                rows.stream().filter(row -> !Double.isNaN(row[x] + row[y])).toList());
        return new Curve(full.column(x), full.column(y));
    }
}
