package org.thalweg.io.results;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ucar.nc2.Dimension;
import ucar.nc2.NetcdfFile;
import ucar.nc2.Variable;
import ucar.nc2.iosp.netcdf3.N3raf;
import ucar.nc2.util.CancelTask;
import ucar.unidata.io.RandomAccessFile;

/**
 * netcdf-java's reader of NetCDF-3, which here refuses a file that was cut short and finds the records of a large one.
 * For a variable of 2 GiB or more the library pads the count of values to a multiple of four, where the format pads the
 * count of bytes. It would then look for each record after the first a few bytes too late.
 */
public class ClassicLayout extends N3raf {
    @Override
    public void open(RandomAccessFile bytes, NetcdfFile file, @Nullable CancelTask cancel) throws IOException {
        super.open(bytes, file, cancel);
        List<Variable> recorded =
                file.getVariables().stream().filter(Variable::isUnlimited).toList();
        long record = recorded.size() == 1
                ? bytes(recorded.get(0))
                : recorded.stream().mapToLong(each -> (bytes(each) + 3) / 4 * 4).sum();
        try {
            field(header, "recsize").setLong(header, record);
            for (Variable variable : file.getVariables()) {
                long records = variable.isUnlimited() ? variable.getShape(0) : 1;
                long begin = field(variable.getSPobject(), "begin").getLong(variable.getSPobject());
                if (records > 0 && begin + (records - 1) * record + bytes(variable) > bytes.length()) {
                    throw new IOException("it is cut short");
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** In one record, without padding. */
    private static long bytes(Variable variable) {
        return variable.getDimensions().stream()
                .filter(dimension -> !dimension.isUnlimited())
                .mapToLong(Dimension::getLength)
                .reduce(variable.getDataType().getSize(), Math::multiplyExact);
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
