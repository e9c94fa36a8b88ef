package org.thalweg.solver.diagnostics;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.LayerStack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.parallel.Reduction;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.result.Readings;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.state.FlowState;

/**
 * The horizontal force of the pressure on each {@link Body}, and its moments. A cell has as much wall, facing a direction, as its two
 * faces differ in open area. The pressure counts from that of still water at the mean level around the body, so that the sloping bed
 * beside it adds next to nothing.
 */
public record Loads(TileSet tiles, FlowState state) {
    /** The force along x and y, and the moments about x, y and z. */
    private static final int PARTS = 5;

    /** Collective, if there are bodies. In the order of {@link Readings#loads}. */
    public double[] read() {
        List<Body> bodies = state.setup.bodies();
        if (bodies.isEmpty()) {
            return new double[0];
        }
        Reduction levels = new Reduction(0, 2 * bodies.size());
        eachWetColumn(levels, (at, n) -> {
            levels.add(2 * n, state.depth(at) * state.level.at(at));
            levels.add(2 * n + 1, state.depth(at));
        });
        Reduction loads = new Reduction(0, PARTS * bodies.size());
        eachWetColumn(loads, (at, n) -> {
            for (Direction normal : Direction.HORIZONTAL) {
                press(at, normal, state.level.at(at) - levels.sum(2 * n) / levels.sum(2 * n + 1), n, loads);
            }
        });
        return IntStream.range(0, PARTS * bodies.size()).mapToDouble(loads::sum).toArray();
    }

    /** Visits each with its body's number, and then gathers what that added from all nodes. */
    private void eachWetColumn(Reduction sums, ObjIntConsumer<Cell> visitor) {
        List<Body> bodies = state.setup.bodies();
        tiles.each(tile -> {
            for (int n = 0; n < bodies.size(); n++) {
                int body = n;
                state.geometry.domain.eachColumn(bodies.get(n), tile, at -> {
                    if (state.depth(at) > Geometry.FILM) {
                        visitor.accept(at, body);
                    }
                });
            }
        });
        tiles.nodes.reduce(sums);
    }

    /** @param head the column's level over the mean, m */
    private void press(Cell column, Direction normal, double head, int body, Reduction loads) {
        Tile tile = column.tile();
        LayerStack layers = state.geometry.layers;
        double level = state.level.at(column);
        for (int k = tile.wetFrom[column.column()]; k < tile.wetTo[column.column()]; k++) {
            Cell at = new Cell(tile, column.column(), k);
            double high = Math.min(level, layers.ceiling(at));
            double pressure =
                    GRAVITY * head + (tile.depthAveraged || !state.geometry.isWet(at) ? 0 : state.pressure.at(at));
            for (int side = -1; side <= 0; side++) {
                Cell face = at.shifted(normal, side);
                double low = Math.max(state.geometry.sill.along(normal).at(face), layers.floor(at));
                add(
                        column,
                        normal,
                        pressure * width(face, normal, side) * Math.max(0, high - low),
                        0.5 * (low + high),
                        body,
                        loads);
            }
        }
        // Between the two levels the pressure is not that of the whole head.
        for (int side = -1; side <= 0; side++) {
            add(
                    column,
                    normal,
                    -0.5 * GRAVITY * head * head * width(column.shifted(normal, side), normal, side),
                    level - head / 3,
                    body,
                    loads);
        }
    }

    /** The open width of the face before a column, or minus that of the one after it, m. */
    private double width(Cell face, Direction normal, int side) {
        return state.geometry.depth(face, normal) > 0
                ? (side < 0 ? 1 : -1) * state.geometry.widths.along(normal).at(face)
                : 0;
    }

    /** @param force over density, at the elevation z */
    private void add(Cell column, Direction normal, double force, double z, int number, Reduction loads) {
        Domain domain = state.geometry.domain;
        Body body = domain.setup.bodies().get(number);
        Tile tile = column.tile();
        double east = domain.setup.grid().x().centre(tile.i0 + tile.localI(column.column()) - domain.padX)
                - body.centre().x();
        double north = domain.setup.grid().y().centre(tile.j0 + tile.localJ(column.column()) - domain.padY)
                - body.centre().y();
        double up = z + domain.stack.datum - body.base();
        double x = normal == X ? Physics.DENSITY * force : 0;
        double y = normal == Y ? Physics.DENSITY * force : 0;
        double[] parts = {x, y, -up * y, up * x, east * y - north * x};
        for (int part = 0; part < PARTS; part++) {
            loads.add(PARTS * number + part, parts[part]);
        }
    }
}
