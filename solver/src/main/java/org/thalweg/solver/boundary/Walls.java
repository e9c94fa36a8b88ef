package org.thalweg.solver.boundary;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.HUGE;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.square;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.LayerBuffer;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.CellSet;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.ModelPart;

/**
 * The upright walls: solid columns, and steps in the bed too steep to be a slope.
 *
 * <p>Advection and diffusion do not see dry neighbours, so a bank that runs askew to the grid adds no drag by its steps. What a
 * wall really does is added here: the wall law's friction, and the wake behind a face more than a step wide, where still water is
 * drawn in.
 */
public final class Walls extends ModelPart implements Force {
    final float viscosity = (float) setup.physics().viscosity();

    /** The walls' sand roughness, and the top of the highest wall that a column's faces touch. */
    final ColumnField sand = fields.atCentres("m").perColumn();

    final ColumnField highestCrest = fields.atCentres("m").perColumn();

    /** A node's speed, its Reynolds number, and its u+ so far. */
    final LayerBuffer speed = fields.at(Location.COMPONENT_FACE, "m/s").layerBuffer();

    final LayerBuffer reynolds = fields.at(Location.COMPONENT_FACE, "1").layerBuffer();
    final LayerBuffer ratio = fields.at(Location.COMPONENT_FACE, "1").layerBuffer();

    private final PerTile<CellSet> beside = fields.perTile(CellSet::new);

    public Walls(FlowState state) {
        super(state);
    }

    @Override
    public void build(Tile tile) {
        geometry.sample(setup.wallRoughness().value(), sand, tile);
        float[] values = sand.values(tile);
        for (int p = 0; p < values.length && setup.wallRoughness().law() == Roughness.Law.MANNING; p++) {
            values[p] = WallLaw.strickler(values[p]);
        }
        WallsKernels.findCrests(this, tile.everywhere.ownColumns);
    }

    @Override
    public void prepare(Tile tile) {
        beside.of(tile).takeBelow(tile.wet, highestCrest.values(tile), layers, 0);
    }

    @Override
    public void add(Tile tile, int layer, Direction component) {
        Region cells = beside.of(tile).own;
        for (int d = 0; d < 2 && !cells.isEmpty(layer); d++) {
            Direction normal = Direction.HORIZONTAL.get(d);
            if (normal == component) {
                WallsKernels.wake(this, cells, layer, component);
            } else if (hasFriction(normal)) {
                WallsKernels.beginLaw(this, cells, layer, component, normal);
                for (int pass = 0; pass < WallLaw.PASSES; pass++) {
                    WallsKernels.refineLaw(this, cells, layer, normal);
                }
                WallsKernels.friction(this, cells, layer, component, normal);
            }
        }
    }

    private boolean hasFriction(Direction normal) {
        Axis axis = normal == X ? setup.grid().x() : setup.grid().y();
        return setup.wallRoughness().law() != Roughness.Law.SLIP && !(axis.periodic() && axis.cells() == 1);
    }

    /** The top of the wall on one side of a column, or far below if there is none. */
    private float crest(Cell at, Direction normal, int sign) {
        float next = geometry.bed.at(at.shifted(normal, sign));
        float slope = (next - geometry.bed.at(at)) * metrics.perGap(sign > 0 ? at : at.previous(normal), normal);
        return slope > Geometry.CLIFF && geometry.fluid.at(at) > 0 ? next : -HUGE;
    }

    private float highest(Cell at) {
        return max(max(crest(at, X, -1), crest(at, X, 1)), max(crest(at, Y, -1), crest(at, Y, 1)));
    }

    @Kernel
    void findCrests(Cell at) {
        float highest = max(highest(at), max(highest(at.next(X)), highest(at.next(Y))));
        highestCrest.set(at, metrics.own.at(at) > 0 ? highest : -HUGE);
    }

    /** The share of a column's water in a layer that lies below a crest. */
    private float covered(Cell at, float crest) {
        float high = min(layers.ceiling(at), geometry.surface.at(at));
        float low = max(layers.floor(at), geometry.bed.at(at));
        float share = crest >= high ? 1 : crest > low ? (crest - low) / (high - low) : 0;
        return crest > layers.floor(at) ? share : 0;
    }

    @Kernel
    void beginLaw(Cell at, Direction component, @Horizontal Direction normal) {
        speed.set(at, velocity.speed(at, component) + 1e-12f);
        reynolds.set(at, WallLaw.reynolds(metrics.size(at, normal), speed.at(at), viscosity));
        ratio.set(at, WallLaw.USUAL);
    }

    @Kernel
    void refineLaw(Cell at, @Horizontal Direction normal) {
        ratio.set(at, WallLaw.refine(ratio.at(at), sand.at(at), metrics.size(at, normal), reynolds.at(at)));
    }

    /** The rate u / (u+^2 d) at which walls along a component slow a node that is d thick. */
    @Kernel
    void friction(Cell at, Direction component, @Horizontal Direction normal) {
        float walled = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            float here = covered(at, crest(at, normal, sign));
            walled += component == Z ? here : 0.5f * (here + covered(at, crest(at.next(component), normal, sign)));
        }
        float plus = WallLaw.orViscous(ratio.at(at), reynolds.at(at));
        terms.drag().add(at, walled * speed.at(at) / (square(plus) * metrics.size(at, normal)));
    }

    /** Water that leaves a broad wall brings no momentum with it. */
    @Kernel
    void wake(Cell at, @Horizontal Direction component) {
        for (int sign = -1; sign <= 1; sign += 2) {
            Cell beside = sign > 0 ? at.next(component) : at;
            Cell wall = beside.shifted(component, sign);
            float flanks = min(
                    geometry.bed.at(wall.next(component.across())), geometry.bed.at(wall.previous(component.across())));
            float crest = min(crest(beside, component, sign), flanks);
            float perGap = metrics.perGap(at, component);
            boolean inLee = (crest - geometry.bed.at(beside)) * perGap > Geometry.CLIFF
                    && geometry.heights.along(component).at(at.shifted(component, sign)) == 0;
            float leaving = max(0, -sign * velocity.at(at, component));
            terms.drag().add(at, inLee ? 0.5f * leaving * perGap * covered(at, crest) : 0);
        }
    }
}
