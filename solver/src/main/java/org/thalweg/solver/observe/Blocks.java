package org.thalweg.solver.observe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.thalweg.solver.domain.Domain;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.result.Block;
import org.thalweg.solver.result.LayerRange;
import org.thalweg.solver.result.Product;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Physics;

/** Turns a tile into the blocks of a result. */
public final class Blocks {
    private Blocks() {}

    /** The setup's layers in which a tile has any value of a product. */
    public static LayerRange layers(Tile tile, Domain domain, Product product) {
        Centres centres = new Centres(tile, domain.stack);
        int from = Tile.NONE;
        int to = 0;
        for (int p = 0; p < tile.plane; p++) {
            if (tile.within(p, 0) && product != Product.MEAN && centres.isWet(p)) {
                from = Math.min(from, centres.lowest(p));
                to = Math.max(to, centres.highest(p) + 1);
            }
        }
        if (product == Product.MEAN && tile.has(Field.SUM_TIME)) {
            double[] time = tile.doubles(Field.SUM_TIME);
            for (int n = 0; n < time.length; n++) {
                if (time[n] > 0) {
                    from = Math.min(from, tile.firstLayer() + n / tile.plane);
                    to = tile.firstLayer() + n / tile.plane + 1;
                }
            }
        }
        return from < to ? new LayerRange(from + domain.stack.first, to + domain.stack.first) : new LayerRange(0, 0);
    }

    public static List<Block> of(Tile tile, Domain domain, Product product) {
        Grid grid = domain.setup.grid();
        int i0 = Math.max(0, tile.i0 - domain.padX);
        int j0 = Math.max(0, tile.j0 - domain.padY);
        int nx = Math.min(grid.x().cells(), tile.i0 + tile.nx - domain.padX) - i0;
        int ny = Math.min(grid.y().cells(), tile.j0 + tile.ny - domain.padY) - j0;
        List<Block> blocks = new ArrayList<>();
        if (nx <= 0 || ny <= 0) {
            return blocks;
        }
        Centres centres = new Centres(tile, domain.stack);
        LayerRange range = layers(tile, domain, product);
        for (Quantity quantity : product.quantities(domain.setup)) {
            int k0 = quantity.layered() ? range.from() : 0;
            int nz = quantity.layered() ? range.to() - k0 : 1;
            double[] values = new double[nx * ny * nz];
            Arrays.fill(values, Double.NaN);
            int first = k0 - domain.stack.first;
            for (int c = 0; c < nx * ny; c++) {
                int p = tile.column(i0 + c % nx + domain.padX - tile.i0, j0 + c / nx + domain.padY - tile.j0);
                if (product == Product.MEAN) {
                    for (int k = 0; k < nz; k++) {
                        values[k * nx * ny + c] = Averages.of(quantity, tile, domain.stack, p, tile.cell(p, first + k));
                    }
                } else if (centres.isWet(p) && quantity.layered()) {
                    for (int k = centres.lowest(p), last = centres.highest(p); k <= last; k++) {
                        values[(k - first) * nx * ny + c] = now(quantity, centres, tile, domain.stack, p, k);
                    }
                } else if (centres.isWet(p)) {
                    values[c] = now(quantity, centres, tile, domain.stack, p, centres.highest(p));
                }
            }
            blocks.add(new Block(quantity, i0, j0, k0, nx, ny, nz, values));
        }
        return blocks;
    }

    private static double now(Quantity quantity, Centres centres, Tile tile, Stack stack, int p, int k) {
        return switch (quantity) {
            case LEVEL -> centres.level(p);
            case DEPTH -> centres.depth(p);
            case UBAR -> centres.mean(Side.X, p);
            case VBAR -> centres.mean(Side.Y, p);
            case BED_STRESS -> centres.bedStress(p);
            case U, U_SURFACE -> centres.horizontal(Side.X, p, k);
            case V, V_SURFACE -> centres.horizontal(Side.Y, p, k);
            case W -> centres.vertical(p, k);
            case P -> Physics.DENSITY * centres.scalar(Field.PRESSURE, p, k);
            case NU_T -> centres.scalar(Field.VISCOSITY, p, k);
            case CONCENTRATION ->
                tile.to[p] == 0 ? 0 : tile.floats(Field.CONCENTRATION)[tile.cell(p, Math.min(k, tile.to[p] - 1))];
            case K -> centres.scalar(Field.K, p, k);
            case EPSILON -> centres.scalar(Field.EPSILON, p, k);
            case MODEL_UU -> Boussinesq.modelled(centres, tile, stack, p, k, 0, 0);
            case MODEL_VV -> Boussinesq.modelled(centres, tile, stack, p, k, 1, 1);
            case MODEL_WW -> Boussinesq.modelled(centres, tile, stack, p, k, 2, 2);
            case MODEL_UV -> Boussinesq.modelled(centres, tile, stack, p, k, 0, 1);
            case MODEL_UW -> Boussinesq.modelled(centres, tile, stack, p, k, 0, 2);
            case MODEL_VW -> Boussinesq.modelled(centres, tile, stack, p, k, 1, 2);
            default -> throw new IllegalArgumentException(quantity + " exists only as an average");
        };
    }
}
