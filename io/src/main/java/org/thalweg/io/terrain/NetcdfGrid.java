package org.thalweg.io.terrain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.thalweg.io.InputException;
import org.thalweg.io.crs.Reference;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Hints;
import org.thalweg.io.text.Numbers;
import org.thalweg.io.text.TextFile;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.nc2.iosp.hdf5.H5iosp;
import ucar.nc2.iosp.netcdf3.N3iosp;
import ucar.nc2.iosp.netcdf3.N3raf;
import ucar.unidata.io.RandomAccessFile;

/** A variable of a NetCDF file on evenly spaced coordinates, as the CF conventions describe it. */
final class NetcdfGrid {
    private static final int BAND = 1 << 22;

    private final Path file;
    private final String name;
    private final boolean transposed;
    private final Ruler x;
    private final Ruler y;

    /** The pixels along one axis; {@code step} is negative where they are stored from the far end. */
    private record Ruler(int count, double start, double step) {
        /** Where {@code length} pixels from {@code first} begin in the file. */
        int stored(int first, int length) {
            return step > 0 ? first : count - first - length;
        }
    }

    /** Asked to, a plain file would make up the values of a classic file that is cut short. */
    private static final class Whole extends RandomAccessFile {
        Whole(Path file) throws IOException {
            super(file.toAbsolutePath().toString(), "r");
        }

        @Override
        public void setExtendMode() {
            throw new IllegalStateException("its data end early");
        }
    }

    private interface NetcdfAction<T> {
        T on(NetcdfFile netcdf) throws IOException, InvalidRangeException;
    }

    private NetcdfGrid(Path file, NetcdfFile netcdf, Variable variable) throws IOException {
        this.file = file;
        name = variable.getShortName();
        Variable last = coordinate(netcdf, variable, 1);
        Variable before = coordinate(netcdf, variable, 2);
        transposed = says(before, "x|lon.*|east.*|projection_x_coordinate")
                || says(last, "y|lat.*|north.*|projection_y_coordinate");
        Pixels.checkSides(file, (double) last.getSize(), (double) before.getSize());
        x = ruler(transposed ? before : last);
        y = ruler(transposed ? last : before);
    }

    static Pixels open(Path file, Hints hints) {
        if (TextFile.start(file).equals("CDF\5")) {
            throw new InputException(
                    file, "the CDF-5 kind of NetCDF cannot be read. Convert the file: nccopy -k nc4 IN OUT.nc");
        }
        return using(file, netcdf -> {
            Variable variable = choose(file, netcdf, hints);
            NetcdfGrid grid = new NetcdfGrid(file, netcdf, variable);
            boolean turnedByCase = hints.number("depth_below", Dimension.LENGTH).isPresent();
            double sign = !turnedByCase && text(variable, "positive").equalsIgnoreCase("down") ? -1 : 1;
            if (!turnedByCase && text(variable, "positive").isEmpty() && says(variable, ".*depth.*")) {
                throw new InputException(
                        file,
                        grid.name + " holds depths, not elevations. To give the level that they count down from, "
                                + hints.advice("depth_below", "0.0"));
            }
            double usualFill = variable.getDataType() == DataType.INT ? N3iosp.NC_FILL_INT : Double.NaN;
            Pixels.Packing packing = new Pixels.Packing(
                    number(variable, "_FillValue", usualFill),
                    sign * number(variable, "scale_factor", 1),
                    sign * number(variable, "add_offset", 0));
            RasterExtent frame = new RasterExtent(
                    grid.x.count(),
                    grid.y.count(),
                    grid.x.start(),
                    grid.y.start(),
                    Math.abs(grid.x.step()),
                    Math.abs(grid.y.step()));
            return new Pixels(
                    file,
                    "the NetCDF variable " + Numbers.quote(grid.name) + (sign < 0 ? ", positive down," : ""),
                    frame,
                    () -> using(file, again -> grid.reference(again, hints)),
                    text(variable, "units"),
                    packing,
                    (window, sink) -> using(file, again -> grid.scan(again, window, sink)));
        });
    }

    private static <T> T using(Path file, NetcdfAction<T> task) {
        boolean classic = TextFile.start(file).startsWith("CDF");
        // NetcdfFile.open would try every format that the library knows, and take some names for addresses.
        try (RandomAccessFile bytes = new Whole(file);
                NetcdfFile netcdf =
                        new NetcdfFile(classic ? new N3raf() : new H5iosp(), bytes, file.toString(), null) {}) {
            return task.on(netcdf);
        } catch (InputException e) {
            throw e;
        } catch (IOException | InvalidRangeException | RuntimeException | OutOfMemoryError | NoClassDefFoundError e) {
            throw new InputException(
                    file,
                    "this NetCDF file is damaged, cut short, or of a kind that cannot be read (" + e.getMessage()
                            + "). Copy it again, or convert it: gdal_translate IN OUT.tif");
        }
    }

    private static Variable choose(Path file, NetcdfFile netcdf, Hints hints) {
        List<Variable> maps = netcdf.getVariables().stream()
                .filter(variable ->
                        variable.getRank() >= 2 && variable.getDataType().isNumeric())
                .filter(variable -> Arrays.stream(variable.getShape(), 0, variable.getRank() - 2)
                        .allMatch(length -> length == 1))
                .filter(variable -> !says(variable, "lon|lat|longitude|latitude|.*_bo?u?nds"))
                .toList();
        String given = hints.text("variable");
        List<Variable> chosen = maps.stream()
                .filter(variable -> given.isEmpty() || variable.getShortName().equals(given))
                .toList();
        if (chosen.size() == 1) {
            return chosen.get(0);
        }
        if (maps.isEmpty()) {
            throw new InputException(
                    file, "it has no variable of two dimensions. Take one time or layer out of it with ncks -d.");
        }
        throw new InputException(
                file,
                "its maps are "
                        + maps.stream()
                                .map(variable -> Numbers.quote(variable.getShortName()))
                                .collect(Collectors.joining(", "))
                        + ". To choose one, "
                        + hints.advice("variable", Numbers.quote(maps.get(0).getShortName())));
    }

    private Variable coordinate(NetcdfFile netcdf, Variable variable, int fromEnd) {
        String dimension = variable.getDimension(variable.getRank() - fromEnd).getShortName();
        return find(netcdf, dimension)
                .filter(found -> found.getRank() == 1 && found.getSize() > 1)
                .orElseThrow(() -> new InputException(
                        file,
                        "the dimension " + Numbers.quote(String.valueOf(dimension))
                                + " has no coordinates. Put the file on a regular grid: gdalwarp IN OUT.tif"));
    }

    private static Optional<Variable> find(NetcdfFile netcdf, String name) {
        return netcdf.getVariables().stream()
                .filter(variable -> variable.getShortName().equals(name))
                .findFirst();
    }

    private Ruler ruler(Variable coordinate) throws IOException {
        Array centres = coordinate.read();
        int count = (int) centres.getSize();
        double first = centres.getDouble(0);
        double last = centres.getDouble(count - 1);
        double step = (last - first) / (count - 1);
        double rounding = coordinate.getDataType() == DataType.FLOAT
                ? Math.ulp((float) Math.max(Math.abs(first), Math.abs(last)))
                : 0;
        for (int n = 0; n < count; n++) {
            if (!(Math.abs(centres.getDouble(n) - first - n * step) < 0.01 * Math.abs(step) + rounding) || step == 0) {
                throw new InputException(
                        file,
                        coordinate.getShortName()
                                + " is not evenly spaced. Put the file on a regular grid, or export its points as x,y,z.");
            }
        }
        double unit = text(coordinate, "units").equals("km") ? 1000 : 1;
        return new Ruler(count, unit * (Math.min(first, last) - Math.abs(step) / 2), unit * step);
    }

    private Reference reference(NetcdfFile netcdf, Hints hints) {
        Variable variable = find(netcdf, name).orElseThrow();
        Variable axis = coordinate(netcdf, variable, 1);
        Optional<Variable> mapping = find(netcdf, text(variable, "grid_mapping"))
                .or(() -> find(netcdf, "spatial_ref"))
                .or(() -> find(netcdf, "crs"));
        boolean degrees = text(axis, "units").startsWith("degree") || says(axis, "lon|lat|longitude|latitude");
        Optional<Reference> stated = mapping.stream()
                .flatMap(found -> Stream.of("crs_wkt", "spatial_ref", "epsg_code", "esri_pe_string")
                        .map(key -> text(found, key)))
                .flatMap(text -> Reference.named(text).stream())
                .findFirst()
                .or(() -> degrees ? Optional.of(Reference.wgs84()) : Reference.beside(file));
        boolean metres = text(axis, "units").matches("|k?m|met(?:er|re)s?");
        if (stated.isEmpty() && (!metres || mapping.isPresent())) {
            throw new InputException(
                    file,
                    "it does not give its coordinate system as well-known text. To name it, "
                            + hints.advice("crs", "\"EPSG:26912\""));
        }
        return stated.orElse(Reference.NONE);
    }

    private boolean scan(NetcdfFile netcdf, Pixels.Window window, Pixels.RowSink sink)
            throws IOException, InvalidRangeException {
        Variable variable = find(netcdf, name).orElseThrow();
        double missing = number(variable, "missing_value", Double.NaN);
        int columns = window.columns();
        int across = variable.getRank() - (transposed ? 2 : 1);
        int along = variable.getRank() - (transposed ? 1 : 2);
        int band = Math.max(1, BAND / columns);
        double[] row = new double[columns];
        for (int from = window.row(); from < window.row() + window.rows(); from += band) {
            int rows = Math.min(band, window.row() + window.rows() - from);
            int[] origin = new int[variable.getRank()];
            int[] shape = variable.getShape().clone();
            origin[across] = x.stored(window.column(), columns);
            origin[along] = y.stored(from, rows);
            shape[across] = columns;
            shape[along] = rows;
            Array values = variable.read(origin, shape);
            for (int j = 0; j < rows; j++) {
                int b = y.step() > 0 ? j : rows - 1 - j;
                for (int i = 0; i < columns; i++) {
                    int a = x.step() > 0 ? i : columns - 1 - i;
                    double value = values.getDouble(transposed ? a * rows + b : b * columns + a);
                    row[i] = (float) value == (float) missing ? Double.NaN : value;
                }
                sink.run(window.column(), from + j, row);
            }
        }
        return true;
    }

    private static boolean says(Variable variable, String names) {
        return Stream.of(variable.getShortName(), text(variable, "standard_name"), text(variable, "axis"))
                .anyMatch(word -> word.matches("(?i)" + names));
    }

    private static String text(Variable variable, String key) {
        Attribute attribute = variable.findAttribute(key);
        return attribute != null && attribute.isString() && attribute.getLength() > 0
                ? attribute.getStringValue().strip()
                : "";
    }

    private static double number(Variable variable, String key, double otherwise) {
        Attribute attribute = variable.findAttribute(key);
        if (attribute == null || attribute.getNumericValue() == null) {
            return otherwise;
        }
        double value = attribute.getNumericValue().doubleValue();
        boolean wrapped =
                variable.isUnsigned() && attribute.getDataType().isIntegral() && value < 0 && key.endsWith("alue");
        return wrapped ? value + Math.scalb(1.0, Byte.SIZE * variable.getElementSize()) : value;
    }
}
