package org.thalweg.solver.diagnostics;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.geometry.Soffits;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.sediment.MovingBed;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.state.Scalar;

/** Turns a tile into the blocks of a result. */
public record Blocks(CellCentres centres, Averages averages, MovingBed bed) {
    /** The setup's layers in which a tile has any value of a product. */
    public LayerRange layers(Tile tile, Product product) {
        int from = Tile.NONE;
        int to = 0;
        for (int p : tile.columns(0)) {
            Cell at = new Cell(tile, p, 0);
            if (product != Product.MEAN && centres.isWet(at)) {
                from = Math.min(from, centres.lowest(at));
                to = Math.max(to, centres.highest(at) + 1);
            } else if (product == Product.MEAN && averages.time.isIn(tile)) {
                for (int k = tile.firstLayer(); k < tile.firstLayer() + tile.layers(); k++) {
                    from = averages.time.at(at.shifted(Z, k)) > 0 ? Math.min(from, k) : from;
                    to = averages.time.at(at.shifted(Z, k)) > 0 ? Math.max(to, k + 1) : to;
                }
            }
        }
        int first = centres.geometry.layers.first;
        return from < to ? new LayerRange(from + first, to + first) : new LayerRange(0, 0);
    }

    /** A block for each quantity; none if the tile is outside the grid. */
    public List<Block> of(Tile tile, Product product) {
        Domain domain = centres.geometry.domain;
        Grid grid = domain.setup.grid();
        int i0 = Math.max(0, tile.i0 - domain.padX);
        int j0 = Math.max(0, tile.j0 - domain.padY);
        int nx = Math.min(grid.x().cells(), tile.i0 + tile.nx - domain.padX) - i0;
        int ny = Math.min(grid.y().cells(), tile.j0 + tile.ny - domain.padY) - j0;
        List<Block> blocks = new ArrayList<>();
        if (nx <= 0 || ny <= 0) {
            return blocks;
        }
        LayerRange range = layers(tile, product);
        for (Quantity quantity : product.quantities(domain.setup)) {
            int tracer = (int) blocks.stream()
                    .filter(block -> block.quantity() == quantity)
                    .count();
            int k0 = quantity.layered() ? range.from() : 0;
            int nz = quantity.layered() ? range.to() - k0 : 1;
            double[] values = new double[nx * ny * nz];
            Arrays.fill(values, Double.NaN);
            int first = k0 - domain.stack.first;
            for (int c = 0; c < nx * ny; c++) {
                int p = tile.column(i0 + c % nx + domain.padX - tile.i0, j0 + c / nx + domain.padY - tile.j0);
                Cell column = new Cell(tile, p, 0);
                if (product == Product.MEAN) {
                    for (int k = 0; k < nz; k++) {
                        values[k * nx * ny + c] = averages.of(quantity, new Cell(tile, p, first + k));
                    }
                } else if (centres.isWet(column) && quantity.layered()) {
                    for (int k = centres.lowest(column), last = centres.highest(column); k <= last; k++) {
                        values[(k - first) * nx * ny + c] = now(quantity, new Cell(tile, p, k), tracer);
                    }
                } else if (centres.isWet(column)
                        || (quantity == Quantity.BED_CHANGE && bed.value(quantity, column) != 0)) {
                    values[c] = now(quantity, new Cell(tile, p, centres.highest(column)), tracer);
                }
            }
            Block block = new Block(quantity, tracer, i0, j0, k0, nx, ny, nz, values);
            if (quantity.layered()) {
                clearDecks(tile, block, product == Product.MEAN);
            }
            blocks.add(block);
        }
        return blocks;
    }

    /** There is no water within a deck, and at present none over one that is sealed. */
    private void clearDecks(Tile tile, Block block, boolean averaged) {
        Geometry geometry = centres.geometry;
        Domain domain = geometry.domain;
        for (Soffits.CoveredColumn column : geometry.soffits.columns(tile)) {
            int p = column.under().column();
            int i = tile.i0 + tile.localI(p) - domain.padX - block.i0();
            int j = tile.j0 + tile.localJ(p) - domain.padY - block.j0();
            boolean dry = !averaged && geometry.soffits.regime(column.under()) == Soffits.Regime.SEALED;
            for (int k = 0; k < block.nz() && tile.within(p, 0); k++) {
                int layer = block.k0() + k - domain.stack.first;
                if (layer > column.under().layer() && (dry || domain.stack.plane[layer + 1] <= column.top())) {
                    block.values()[(k * block.ny() + j) * block.nx() + i] = Double.NaN;
                }
            }
        }
    }

    private double now(Quantity quantity, Cell at, int tracer) {
        return switch (quantity) {
            case LEVEL -> centres.level(at);
            case DEPTH -> centres.state.depth(at);
            case UBAR -> centres.mean(at, X);
            case VBAR -> centres.mean(at, Y);
            case BED_STRESS -> centres.bedStress(at);
            case U, U_SURFACE -> centres.velocity(at, X);
            case V, V_SURFACE -> centres.velocity(at, Y);
            case W -> centres.velocity(at, Z);
            case P -> Physics.DENSITY * centres.value(centres.state.pressure, at);
            case NU_T -> centres.viscosity(at);
            case CONCENTRATION -> concentration(centres.state.scalars.get(tracer), at);
            case BED_CHANGE, BED_LOAD_X, BED_LOAD_Y, SUSPENDED_LOAD_X, SUSPENDED_LOAD_Y -> bed.value(quantity, at);
            case SEDIMENT_CONCENTRATION -> bed.value(quantity, Objects.requireNonNullElse(centres.nearestWet(at), at));
            case K, EPSILON -> centres.transported(quantity, at);
            case MODEL_UU -> new ModelledStress(centres).at(at, X, X);
            case MODEL_VV -> new ModelledStress(centres).at(at, Y, Y);
            case MODEL_WW -> new ModelledStress(centres).at(at, Z, Z);
            case MODEL_UV -> new ModelledStress(centres).at(at, X, Y);
            case MODEL_UW -> new ModelledStress(centres).at(at, X, Z);
            case MODEL_VW -> new ModelledStress(centres).at(at, Y, Z);
            default -> throw new IllegalArgumentException(quantity + " exists only as an average");
        };
    }

    private static double concentration(Scalar scalar, Cell at) {
        int end = at.tile().to[at.column()];
        return end == 0
                ? 0
                : scalar.concentration().at(new Cell(at.tile(), at.column(), Math.min(at.layer(), end - 1)));
    }
}
