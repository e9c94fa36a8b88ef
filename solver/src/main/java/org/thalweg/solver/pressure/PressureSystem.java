package org.thalweg.solver.pressure;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.max;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.Chequerboard;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/**
 * The equations for the correction phi, the step times the change of pressure, on any level of the multigrid. All of it is stored
 * by colour.
 *
 * <p>In each cell the discharges that differences of phi drive must cancel the source. Above each column is one more node, the
 * surface, where phi = g theta dt times the rise of the level; it leaks with the conductance area / (g theta^2 dt^2). Cells
 * without water of their own have no vertical resistance, so they are one node with the surface above them or the cell on the bed.
 */
final class PressureSystem extends ModelPart {
    final CellField phi =
            fields.atCentres("m2/s").byColour().withHalo().storedAs("PHI").perCell();
    final CellField source = fields.atCentres("m3/s").byColour().withHalo().perCell();

    /** The discharge through the east and north faces for a unit difference of phi, and its inverse for the top. */
    final CellField east = fields.at(Location.EAST_FACE, "m")
            .byColour()
            .withHalo()
            .storedAs("COARSE_EAST")
            .onCoarseLevels()
            .perCell();

    final CellField north = fields.at(Location.NORTH_FACE, "m")
            .byColour()
            .withHalo()
            .storedAs("COARSE_NORTH")
            .onCoarseLevels()
            .perCell();
    final CellField resistance = fields.at(Location.TOP_FACE, "1/m")
            .byColour()
            .withHalo()
            .storedAs("COARSE_RESISTANCE")
            .onCoarseLevels()
            .perCell();

    final ColumnField surfacePhi = fields.atCentres("m2/s")
            .byColour()
            .withHalo()
            .storedAs("SURFACE_PHI")
            .perColumn();
    final ColumnField surfaceSource = fields.atCentres("m3/s").byColour().perColumn();
    final ColumnField leak = fields.atCentres("m").byColour().perColumn();

    /** The factor by which a column is relaxed; zero where it is not solved. */
    final ColumnField relaxation = fields.atCentres("1").byColour().perColumn();

    /** One for a cell in the lower of its pair of rows. */
    final ColumnField inLowerRow = fields.atCentres("1").byColour().perColumn();

    final PerTile<Chequerboard> boards = fields.perTile(tile -> {
        for (int p : tile.columns(Tile.HALO)) {
            inLowerRow.values(tile)[tile.byColour(p)] = 1 - (tile.localJ(p) & 1);
            metrics.own.values(tile)[p] = tile.within(p, 0) ? 1 : 0;
        }
        return new Chequerboard(tile);
    });

    PressureSystem(FlowState state) {
        super(state);
    }

    /** Red columns are also solved in the halo's first ring, so that one exchange serves both colours. */
    static boolean isSolved(Tile tile, int column) {
        return tile.within(column, tile.isRed(column) ? 1 : 0);
    }

    /** A field's value in the next cell along x or y, or in the previous one. */
    float beside(CellField field, Cell at, Direction along, int sign) {
        Cell other = at.otherColour();
        if (along == X) {
            return field.at(other.shifted(X, sign));
        }
        float inPair = field.at(other);
        float beyond = field.at(other.shifted(Y, sign));
        return inLowerRow.at(at) > 0 ? (sign > 0 ? inPair : beyond) : (sign > 0 ? beyond : inPair);
    }

    /** The greatest of a field's values in the four columns beside one. */
    float greatestBeside(ColumnField field, Cell at) {
        Cell other = at.otherColour();
        float beyond = inLowerRow.at(at) > 0 ? field.at(other.previous(Y)) : field.at(other.next(Y));
        return max(max(field.at(other.previous(X)), field.at(other.next(X))), max(field.at(other), beyond));
    }

    /** The sum of the conductances to the four neighbours. */
    float sideConductance(Cell at) {
        return (east.at(at) + beside(east, at, X, -1)) + (north.at(at) + beside(north, at, Y, -1));
    }

    /** What the four neighbours' values of a field would drive into a cell whose own is zero. */
    float drivenIn(CellField field, Cell at) {
        return (east.at(at) * beside(field, at, X, 1) + beside(east, at, X, -1) * beside(field, at, X, -1))
                + (north.at(at) * beside(field, at, Y, 1) + beside(north, at, Y, -1) * beside(field, at, Y, -1));
    }
}
