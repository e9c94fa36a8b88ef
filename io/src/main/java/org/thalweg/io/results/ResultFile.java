package org.thalweg.io.results;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Box;
import ucar.ma2.Array;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.nc2.iosp.IOServiceProvider;
import ucar.nc2.iosp.hdf5.H5iosp;
import ucar.nc2.iosp.netcdf3.N3header;
import ucar.unidata.io.RandomAccessFile;

/**
 * One of a run's NetCDF files, open for reading, which needs no libnetcdf. The run may still be going. Every method
 * throws {@link InputException} if the file is damaged or lacks what is asked for.
 */
public final class ResultFile implements AutoCloseable {
    private final Path path;
    private final NetcdfFile file;
    private final Map<String, CachedRows> bands = new HashMap<>();
    private final Map<String, Optional<MapChunks>> chunks = new HashMap<>();
    private @Nullable HdfFile hdf;

    /** The rows that were last inflated, since a chunk would otherwise be inflated once for each of its rows. */
    private record CachedRows(int record, int first, double[] values) {}

    private ResultFile(Path path, NetcdfFile file) {
        this.path = path;
        this.file = file;
    }

    /** Opens a file that this or an earlier version of Thalweg wrote. */
    public static ResultFile open(Path path) {
        if (!Files.isRegularFile(path)) {
            throw new InputException(path, "there is no such file. Name the folder that holds a run's results.");
        }
        ResultFile result = new ResultFile(path, parse(path));
        Attribute format = result.file.findGlobalAttribute("thalweg_format");
        if (format != null && !format.isString() && format.getNumericValue().intValue() <= Header.FORMAT) {
            return result;
        }
        String version = result.global("thalweg_version");
        result.close();
        throw new InputException(
                path,
                format == null
                        ? "Thalweg did not write this file. Name the folder that holds a run's results."
                        : "Thalweg " + version
                                + " wrote this file, in a newer format. Use that version or a later one.");
    }

    static boolean isCompressed(Path path) {
        try (ResultFile file = open(path)) {
            return file.compressed();
        }
    }

    private static NetcdfFile parse(Path path) {
        try {
            RandomAccessFile bytes = new RandomAccessFile(path.toAbsolutePath().toString(), "r");
            try {
                IOServiceProvider format = N3header.isValidFile(bytes) ? new ClassicLayout() : new H5iosp();
                if (!format.isValidFile(bytes)) {
                    throw new IOException("it is not NetCDF");
                }
                return new NetcdfFile(format, bytes, path.toString(), null) {};
            } catch (IOException | RuntimeException fault) {
                bytes.close();
                throw fault;
            }
        } catch (IOException | RuntimeException fault) {
            throw damaged(path, fault);
        }
    }

    private static InputException damaged(Path path, Exception fault) {
        String reason = fault.getMessage();
        return new InputException(
                path,
                "cannot be read" + (reason == null ? "" : " (" + reason + ")")
                        + ". Restore it, or run the case again.");
    }

    public Path path() {
        return path;
    }

    public boolean has(String name) {
        return file.getRootGroup().findVariable(name) != null;
    }

    /** The lengths of a variable's dimensions. */
    public int[] shape(String name) {
        return variable(name).getShape();
    }

    /** All values of a variable, the last dimension fastest, with NaN for the fill value. */
    public double[] read(String name) {
        int[] shape = shape(name);
        return read(name, new int[shape.length], shape);
    }

    /** A box of a variable, the last dimension fastest, with NaN for the fill value. */
    public double[] read(String name, int[] origin, int[] shape) {
        int x = shape.length - 1;
        Optional<MapChunks> map = x == 1 || (x == 2 && shape[0] == 1) ? chunks(name) : Optional.empty();
        if (map.isPresent()) {
            Box box = new Box(origin[x], origin[x - 1], origin[x] + shape[x], origin[x - 1] + shape[x - 1]);
            return undamaged(() -> map.get().read(x == 1 ? 0 : origin[0], box));
        }
        Object stored = array(name, origin, shape).getStorage();
        if (stored instanceof float[] floats) {
            double[] values = new double[floats.length];
            for (int n = 0; n < values.length; n++) {
                values[n] = floats[n] == Header.FLOAT_FILL ? Double.NaN : floats[n];
            }
            return values;
        }
        if (stored instanceof double[] values) {
            Arrays.setAll(values, n -> values[n] == Header.DOUBLE_FILL ? Double.NaN : values[n]);
            return values;
        }
        throw new InputException(path, name + " is not stored as Thalweg stores it. Use the file as the run left it.");
    }

    /** Part of row {@code j} of a map, from column {@code from} up to, and without, {@code to}. */
    public double[] row(String name, int record, int j, int from, int to) {
        if (!compressed() || chunks(name).isPresent()) {
            return rows(name, record, j, 1, from, to);
        }
        int[] shape = shape(name);
        int columns = shape[shape.length - 1];
        int first = j - j % CompressedStore.CHUNK_COLUMNS;
        CachedRows band = bands.get(name);
        if (band == null || band.record != record || band.first != first) {
            int count = Math.min(CompressedStore.CHUNK_COLUMNS, shape[shape.length - 2] - first);
            band = new CachedRows(record, first, rows(name, record, first, count, 0, columns));
            bands.put(name, band);
        }
        return Arrays.copyOfRange(band.values, (j - first) * columns + from, (j - first) * columns + to);
    }

    private double[] rows(String name, int record, int first, int count, int from, int to) {
        return variable(name).getRank() == 2
                ? read(name, new int[] {first, from}, new int[] {count, to - from})
                : read(name, new int[] {record, first, from}, new int[] {1, count, to - from});
    }

    /** The part of row {@code j} of a map that may hold values. */
    public Box written(String name, int record, int j) {
        return chunks(name).map(map -> map.written(record, j)).orElseGet(() -> {
            int[] shape = shape(name);
            return new Box(0, j, shape[shape.length - 1], j + 1);
        });
    }

    /** The parts of a map that may hold values. */
    Stream<Box> parts(String name, int record) {
        int[] shape = shape(name);
        return chunks(name)
                .map(map -> map.parts(record))
                .orElseGet(() ->
                        Box.of(shape[shape.length - 1], shape[shape.length - 2]).parts());
    }

    /** A box of a map, row by row from the south. */
    double[] read(String name, int record, Box box) {
        return rows(name, record, box.south(), box.rows(), box.west(), box.east());
    }

    /** From here on it no longer needs its name. */
    void openChunks() {
        chunks("bed");
    }

    private Optional<MapChunks> chunks(String name) {
        return chunks.computeIfAbsent(name, fresh -> {
            if (!compressed() || !variable(name).getDimensionsString().endsWith("y x")) {
                return Optional.empty();
            }
            return undamaged(() -> {
                hdf = hdf == null ? MapChunks.open(path) : hdf;
                return MapChunks.of(hdf, name);
            });
        });
    }

    private <T> T undamaged(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (RuntimeException fault) {
            throw damaged(path, fault);
        }
    }

    boolean compressed() {
        return file.getIosp() instanceof H5iosp;
    }

    /** The names of the probes, sections or boundaries, for "probe", "section" or "boundary"; none if it has none. */
    public List<String> names(String kind) {
        List<String> names = new ArrayList<>();
        if (has(kind + "_name")) {
            int[] shape = shape(kind + "_name");
            char[] rows = (char[]) array(kind + "_name", new int[2], shape).getStorage();
            for (int row = 0; row < shape[0]; row++) {
                byte[] bytes = new byte[shape[1]];
                for (int n = 0; n < bytes.length; n++) {
                    bytes[n] = (byte) rows[row * shape[1] + n];
                }
                names.add(new String(bytes, StandardCharsets.UTF_8).replace("\0", ""));
            }
        }
        return names;
    }

    /** The cells along "x" or "y", in metres. */
    public Axis axis(String name) {
        double[] bounds = read(name + "_bounds");
        double unit = metresPerUnit();
        double[] edges = new double[bounds.length / 2 + 1];
        Arrays.setAll(edges, n -> bounds[Math.max(0, 2 * n - 1)] * unit);
        return new Axis(edges, false);
    }

    /** The length of the unit of x and y, m. */
    public double metresPerUnit() {
        Attribute length = variable("x").findAttribute(Header.UNIT_LENGTH);
        return length == null ? 1 : length.getNumericValue().doubleValue();
    }

    /** A variable's attribute as text; empty if either is absent. */
    public String attribute(String variable, String name) {
        return has(variable) ? text(variable(variable).findAttribute(name)) : "";
    }

    /** An attribute of the whole file as text; empty if it is absent. */
    public String global(String name) {
        return text(file.findGlobalAttribute(name));
    }

    private static String text(@Nullable Attribute attribute) {
        return attribute == null || attribute.getLength() == 0 ? "" : String.valueOf(attribute.getValue(0));
    }

    /** The values as they are stored, in an array that is the caller's own. */
    Array array(String name, int[] origin, int[] shape) {
        Variable variable = variable(name);
        try {
            variable.setCaching(false);
            if (variable.getSize() == 0) {
                return Array.factory(variable.getDataType(), shape);
            }
            return shape.length == 0 ? variable.read() : variable.read(origin, shape);
        } catch (IOException | InvalidRangeException | RuntimeException fault) {
            throw damaged(path, fault);
        }
    }

    private Variable variable(String name) {
        Variable variable = file.getRootGroup().findVariable(name);
        if (variable == null) {
            throw new InputException(path, "has no variable " + name + ". Use the file as the run left it.");
        }
        return variable;
    }

    NetcdfFile model() {
        return file;
    }

    @Override
    public void close() {
        if (hdf != null) {
            hdf.close();
        }
        try {
            file.close();
        } catch (IOException fault) {
            throw damaged(path, fault);
        }
    }
}
