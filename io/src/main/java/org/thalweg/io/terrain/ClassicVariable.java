package org.thalweg.io.terrain;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.thalweg.io.results.ClassicLayout;
import ucar.ma2.Array;
import ucar.ma2.DataType;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.Attribute;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.unidata.io.RandomAccessFile;

/** A variable of a classic NetCDF file. */
record ClassicVariable(Variable variable) implements NetcdfVariable {
    static <T> T using(Path file, NetcdfGrid.NetcdfAction<T> task) throws IOException {
        // NetcdfFile.open would try every format that the library knows, and take some names for addresses.
        try (RandomAccessFile bytes = new RandomAccessFile(file.toAbsolutePath().toString(), "r");
                NetcdfFile netcdf = new NetcdfFile(new ClassicLayout(), bytes, file.toString(), null) {}) {
            return task.on(netcdf.getVariables().stream()
                    .<NetcdfVariable>map(ClassicVariable::new)
                    .toList());
        }
    }

    @Override
    public String name() {
        return variable.getShortName();
    }

    @Override
    public int[] shape() {
        return variable.getShape();
    }

    @Override
    public NumberType type() {
        DataType type = variable.getDataType();
        return new NumberType(type.isNumeric() ? type.getSize() : 0, type.isIntegral(), variable.isUnsigned());
    }

    @Override
    public String dimension(int index) {
        return variable.getDimension(index).getShortName();
    }

    @Override
    public List<Object> attribute(String key) {
        Attribute attribute = variable.findAttribute(key);
        return attribute == null
                ? List.of()
                : IntStream.range(0, attribute.getLength())
                        .mapToObj(attribute::getValue)
                        .toList();
    }

    @Override
    public double[] read(int[] origin, int[] shape) throws IOException {
        try {
            Array stored = variable.read(origin, shape);
            double[] values = new double[(int) stored.getSize()];
            Arrays.setAll(values, stored::getDouble);
            return values;
        } catch (InvalidRangeException e) {
            throw new IOException(e);
        }
    }
}
