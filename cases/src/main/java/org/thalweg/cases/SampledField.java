package org.thalweg.cases;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.DivergedException;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Raster;

/** A copy of one quantity over the whole grid of a simulation that runs in this JVM. NaN is dry. */
public final class SampledField {
    private final Grid grid;
    private final int columns;
    private final @Nullable Block[] blockOfColumn;

    private SampledField(Grid grid) {
        this.grid = grid;
        columns = grid.x().cells();
        blockOfColumn = new Block[columns * grid.y().cells()];
    }

    /** The fields of one product at one time. */
    public record Group(Map<Quantity, SampledField> fields) {
        public SampledField get(Quantity quantity) {
            SampledField field = fields.get(quantity);
            if (field == null) {
                throw new IllegalArgumentException(quantity + " is not among " + fields.keySet());
            }
            return field;
        }
    }

    public static Group gather(Simulation simulation, Grid grid, Product product) {
        Map<Quantity, SampledField> fields = new EnumMap<>(Quantity.class);
        for (int tile : simulation.tiles()) {
            List<Block> blocks = simulation.blocks(product, tile);
            checkWetCells(blocks);
            for (Block block : blocks) {
                fields.computeIfAbsent(block.quantity(), quantity -> new SampledField(grid))
                        .add(block);
            }
        }
        return new Group(fields);
    }

    /** A cell is dry in all quantities or in none, but for the bed's change. Any other NaN is a broken flow, and must not be taken for a dry cell. */
    static void checkWetCells(List<Block> blocks) {
        for (Block block : blocks) {
            if (block.quantity() == Quantity.BED_CHANGE) {
                continue;
            }
            Block first = blocks.stream()
                    .filter(other ->
                            other.quantity().layered() == block.quantity().layered())
                    .findFirst()
                    .orElseThrow();
            for (int n = 0; n < block.values().length; n++) {
                if (Double.isNaN(block.values()[n]) != Double.isNaN(first.values()[n])) {
                    Quantity broken = Double.isNaN(block.values()[n]) ? block.quantity() : first.quantity();
                    throw new DivergedException("the field " + broken.name().toLowerCase(Locale.ROOT)
                            + " is not a number in a wet cell of column " + (block.i0() + n % block.nx()) + ", "
                            + (block.j0() + n / block.nx() % block.ny()) + ".");
                }
            }
        }
    }

    private void add(Block block) {
        for (int j = block.j0(); j < block.j0() + block.ny(); j++) {
            Arrays.fill(blockOfColumn, j * columns + block.i0(), j * columns + block.i0() + block.nx(), block);
        }
    }

    public double at(int i, int j, int k) {
        Block block = blockOfColumn[j * columns + i];
        return block == null ? Double.NaN : block.at(i, j, k);
    }

    /** The value of a quantity that has no layers. */
    public double at(int i, int j) {
        return at(i, j, 0);
    }

    /** The value in layer {@code k} of the column that holds a map position. */
    public double near(double x, double y, int k) {
        return at(grid.x().cellAt(x), grid.y().cellAt(y), k);
    }

    /** The same, interpolated between the wet ones of the four columns around that position. */
    public double between(double x, double y, int k) {
        double sum = 0;
        double weights = 0;
        for (int j = Math.max(0, grid.y().cellAt(y) - 1);
                j < Math.min(grid.y().cells(), grid.y().cellAt(y) + 2);
                j++) {
            for (int i = Math.max(0, grid.x().cellAt(x) - 1);
                    i < Math.min(columns, grid.x().cellAt(x) + 2);
                    i++) {
                double weight = Math.max(
                                0,
                                1 - Math.abs(x - grid.x().centre(i)) / grid.x().width(i))
                        * Math.max(
                                0,
                                1 - Math.abs(y - grid.y().centre(j)) / grid.y().width(j));
                if (!Double.isNaN(at(i, j, k))) {
                    sum += weight * at(i, j, k);
                    weights += weight;
                }
            }
        }
        return sum / weights;
    }

    /** The mean of the wet cells of layer {@code k} in row {@code j}. */
    public double alongX(int j, int k) {
        return wetMean(columns, i -> at(i, j, k));
    }

    /** The same across the rows. */
    public double alongY(int i, int k) {
        return wetMean(grid.y().cells(), j -> at(i, j, k));
    }

    private static double wetMean(int cells, IntToDoubleFunction value) {
        return IntStream.range(0, cells)
                .mapToDouble(value)
                .filter(v -> !Double.isNaN(v))
                .average()
                .orElse(Double.NaN);
    }

    /** The mean of layer {@code k}, whose rows must all hold water. */
    public double layerMean(int k) {
        double sum = 0;
        for (int j = 0; j < grid.y().cells(); j++) {
            sum += alongX(j, k);
        }
        return sum / grid.y().cells();
    }

    public Raster raster() {
        double[] values = new double[blockOfColumn.length];
        Arrays.setAll(values, n -> at(n % columns, n / columns));
        return new Raster.Values(columns, values);
    }
}
