package org.thalweg.io.terrain;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.EOFException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;

/**
 * A variable of a NetCDF-4 file, which is a dataset of HDF5.
 *
 * @param all the file's datasets, among which are its dimensions
 */
record Hdf5Variable(Path file, DatasetBase dataset, List<DatasetBase> all) implements NetcdfVariable {
    private static final int DEEPEST = 8;
    private static final int MOST_NODES = 10_000;
    private static final String REWRITE = " Rewrite the file: gdal_translate -co TILED=YES IN OUT.tif";

    static <T> T using(Path file, NetcdfGrid.NetcdfAction<T> task) throws IOException {
        try (HdfFile hdf = new HdfFile(file)) {
            if (hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > hdf.size()) {
                throw new EOFException();
            }
            List<Node> nodes = new ArrayList<>();
            collect(file, hdf, 1, nodes);
            List<DatasetBase> datasets = nodes.stream()
                    .filter(DatasetBase.class::isInstance)
                    .map(DatasetBase.class::cast)
                    .toList();
            return task.on(datasets.stream()
                    .<NetcdfVariable>map(dataset -> new Hdf5Variable(file, dataset, datasets))
                    .filter(variable -> !variable.text("NAME").startsWith("This is a netCDF dimension"))
                    .toList());
        }
    }

    /** Links are not followed, since they may lead to other files. */
    private static void collect(Path file, Group group, int depth, List<Node> nodes) {
        for (Node node : group) {
            nodes.add(node);
            if (depth > DEEPEST || nodes.size() > MOST_NODES) {
                throw new InputException(
                        file,
                        "it has more than " + Numbers.count(MOST_NODES, "variable") + ", or groups more than " + DEEPEST
                                + " deep. Take the map out of it with ncks -v.");
            }
            if (!node.isLink() && node instanceof Group inner) {
                collect(file, inner, depth + 1, nodes);
            }
        }
    }

    @Override
    public String name() {
        return dataset.getName();
    }

    @Override
    public int[] shape() {
        return dataset.getDimensions();
    }

    @Override
    public NumberType type() {
        DataType type = dataset.getDataType();
        if (type instanceof FixedPoint whole) {
            return new NumberType(
                    type.getSize(), true, !whole.isSigned() || text("_Unsigned").equalsIgnoreCase("true"));
        }
        return new NumberType(type instanceof FloatingPoint && type.getSize() > 2 ? type.getSize() : 0, false, false);
    }

    @Override
    public String dimension(int index) {
        List<Object> scales = attribute("DIMENSION_LIST");
        long[] addresses = index < scales.size() && scales.get(index) instanceof long[] found ? found : new long[0];
        return all.stream()
                .filter(scale -> addresses.length > 0 && scale.getAddress() == addresses[0])
                .map(DatasetBase::getName)
                .findFirst()
                .orElse("");
    }

    @Override
    public List<Object> attribute(String key) {
        Attribute attribute = dataset.getAttribute(key);
        Object data = attribute == null ? null : attribute.getData();
        if (data == null || !data.getClass().isArray()) {
            return data == null ? List.of() : List.of(data);
        }
        return IntStream.range(0, Array.getLength(data))
                .mapToObj(n -> Array.get(data, n))
                .toList();
    }

    /** All but the last two dimensions have one step. */
    @Override
    public double[] read(int[] origin, int[] shape) {
        double[] values = new double[Arrays.stream(shape).reduce(1, Math::multiplyExact)];
        if (dataset instanceof ChunkedDataset chunked) {
            readChunks(chunked, origin, shape, values);
        } else if (dataset.isEmpty()) {
            Arrays.fill(values, Double.NaN);
        } else if (dataset instanceof CompactDataset) {
            copy(dataset.getDataBuffer().slice(), new int[origin.length], shape(), origin, shape, values);
        } else {
            long[] start = Arrays.stream(origin).asLongStream().toArray();
            copy(dataset.getSliceDataBuffer(start, shape), origin, shape, origin, shape, values);
        }
        return values;
    }

    /** The library's own slices would put 0, not the fill value, where a chunk was never written. */
    private void readChunks(ChunkedDataset chunked, int[] origin, int[] shape, double[] values) {
        int[] size = chunked.getChunkDimensions();
        checkChunks(size);
        Arrays.fill(values, dataset.getFillValue() instanceof Number fill ? fill.doubleValue() : 0);
        int last = size.length - 1;
        int rows = fromEnd(size, 2, 1);
        int top = fromEnd(origin, 2, 0);
        for (int j = top / rows * rows; j < top + fromEnd(shape, 2, 1); j += rows) {
            for (int i = origin[last] / size[last] * size[last]; i < origin[last] + shape[last]; i += size[last]) {
                int[] corner = new int[size.length];
                corner[Math.max(0, last - 1)] = j;
                corner[last] = i;
                byte[] bytes = written(chunked, corner);
                if (bytes != null) {
                    copy(ByteBuffer.wrap(bytes), corner, size, origin, shape, values);
                }
            }
        }
    }

    private void checkChunks(int[] size) {
        double bytes = Arrays.stream(size).asDoubleStream().reduce(type().bytes(), (a, b) -> a * b);
        if (bytes > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8)) {
            throw new InputException(file, "it is stored in chunks too large to hold." + REWRITE);
        }
        // HDF5's newer arrays of chunks are laid out by the largest size, and the library goes by the present one.
        long[] most = dataset.getMaxSize();
        boolean tree = Arrays.stream(most).filter(length -> length < 0).count() > 1;
        if (dataset instanceof ChunkedDatasetV4
                && !tree
                && IntStream.range(1, most.length).anyMatch(n -> most[n] != shape()[n])) {
            throw new InputException(file, "a variable that can grow sideways cannot be read." + REWRITE);
        }
    }

    private static byte @Nullable [] written(ChunkedDataset chunked, int[] corner) {
        try {
            return chunked.getDecompressedChunk(corner);
        } catch (HdfException e) {
            if (String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
                return null;
            }
            throw e;
        }
    }

    /** Copies what a stored box shares with the wanted one. */
    private void copy(ByteBuffer stored, int[] corner, int[] size, int[] origin, int[] shape, double[] values) {
        stored.order(((OrderedDataType) dataset.getDataType()).getByteOrder());
        NumberType type = type();
        int last = size.length - 1;
        int storedTop = fromEnd(corner, 2, 0);
        int top = fromEnd(origin, 2, 0);
        int bottom = Math.min(storedTop + fromEnd(size, 2, 1), top + fromEnd(shape, 2, 1));
        int right = Math.min(corner[last] + size[last], origin[last] + shape[last]);
        for (int j = Math.max(storedTop, top); j < bottom; j++) {
            for (int i = Math.max(corner[last], origin[last]); i < right; i++) {
                values[(j - top) * shape[last] + i - origin[last]] =
                        number(stored, ((j - storedTop) * size[last] + i - corner[last]) * type.bytes(), type);
            }
        }
    }

    private static int fromEnd(int[] indices, int place, int otherwise) {
        return indices.length < place ? otherwise : indices[indices.length - place];
    }

    private static double number(ByteBuffer stored, int at, NumberType type) {
        if (!type.integral()) {
            return type.bytes() == Float.BYTES ? stored.getFloat(at) : stored.getDouble(at);
        }
        long whole = switch (type.bytes()) {
            case Byte.BYTES -> stored.get(at);
            case Short.BYTES -> stored.getShort(at);
            case Integer.BYTES -> stored.getInt(at);
            default -> stored.getLong(at);
        };
        return (double) whole + (type.unsigned() && whole < 0 ? Math.scalb(1.0, Byte.SIZE * type.bytes()) : 0);
    }
}
