package org.thalweg.solver.boundary;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.HUGE;
import static org.thalweg.solver.numerics.Arithmetic.abs;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.square;

import java.util.Arrays;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.LayerBuffer;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.ModelPart;

/** The friction of upright walls: the outlines of what is solid, and steps in the bed too steep to be a slope. */
public final class Walls extends ModelPart implements Force {
    final float viscosity = (float) setup.physics().viscosity();

    /** The walls' sand roughness, and the top of the highest wall that a column's faces touch. */
    public final ColumnField sand = fields.atCentres("m").perColumn();

    public final ColumnField highestCrest = fields.atCentres("m").perColumn();

    /** The length of solid wall in a column that faces a direction, over the column's. */
    final Components<ColumnField> solid =
            Components.of(normal -> fields.atCentres("1").perColumn());

    /** A node's speed, its Reynolds number, and its u+ so far. */
    final LayerBuffer speed = fields.at(Location.COMPONENT_FACE, "m/s").layerBuffer();

    final LayerBuffer reynolds = fields.at(Location.COMPONENT_FACE, "1").layerBuffer();
    final LayerBuffer ratio = fields.at(Location.COMPONENT_FACE, "1").layerBuffer();

    /** The top of the highest wall of a column itself. */
    final ColumnField ownCrest = fields.unclearedPlane("m");

    private final WallBand band = new WallBand(state, highestCrest, 0);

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
        for (int p : tile.columns(1)) {
            Cell at = new Cell(tile, p, 0);
            for (Direction normal : Direction.HORIZONTAL) {
                float before = open(at.previous(normal), normal);
                float after = open(at, normal);
                float length = before + after == 0 ? 2 : abs(before - after);
                solid.along(normal).set(at, hasFriction(normal) ? length * geometry.fluid.at(at) : 0);
            }
        }
        Arrays.fill(highestCrest.values(tile), -HUGE);
        for (int p : tile.columns(0)) {
            Cell at = new Cell(tile, p, 0);
            highestCrest.set(at, max(highest(at), max(highest(at.next(X)), highest(at.next(Y)))));
        }
    }

    @Override
    public void prepare(Tile tile) {
        if (setup.sediment() != null) {
            WallsKernels.findCrest(this, tile.everywhere.ring);
            WallsKernels.followBed(this, tile.everywhere.ownColumns);
        }
        band.update(tile);
    }

    @Kernel
    void findCrest(Cell at) {
        ownCrest.set(at, highest(at));
    }

    /** A moving bed lays steps bare, and buries them. */
    @Kernel
    void followBed(Cell at) {
        float crest = max(ownCrest.at(at), max(ownCrest.at(at.next(X)), ownCrest.at(at.next(Y))));
        highestCrest.set(at, metrics.own.at(at) > 0 ? crest : -HUGE);
    }

    @Override
    public void add(Tile tile, int layer, Direction component) {
        Region cells = band.cells(tile);
        for (int d = 0; d < 2 && !cells.isEmpty(layer); d++) {
            Direction normal = Direction.HORIZONTAL.get(d);
            if (normal != component && hasFriction(normal)) {
                WallsKernels.beginLaw(this, cells, layer, component, normal);
                for (int pass = 0; pass < WallLaw.PASSES; pass++) {
                    WallsKernels.refineLaw(this, cells, layer, component, normal);
                }
                WallsKernels.friction(this, cells, layer, component, normal);
            }
        }
    }

    private boolean hasFriction(Direction normal) {
        Axis axis = normal == X ? setup.grid().x() : setup.grid().y();
        return setup.wallRoughness().law() != Roughness.Law.SLIP && !(axis.periodic() && axis.cells() == 1);
    }

    /** The share of a face that is not solid. */
    private float open(Cell at, Direction normal) {
        if (geometry.relief.isResolved) {
            return geometry.relief.openWidth.along(normal).at(at) / metrics.width(at, normal);
        }
        return geometry.relief.faceBed.along(normal).at(at) < Geometry.SOLID ? 1 : 0;
    }

    /** The top of the step on one side of a column, or far below if there is none. */
    private float crest(Cell at, Direction normal, int sign) {
        Cell face = sign > 0 ? at : at.previous(normal);
        float top = geometry.relief.faceBed.along(normal).at(face);
        float slope = (top - geometry.lowest.at(at)) * metrics.perGap(face, normal);
        return slope > Geometry.CLIFF && top < Geometry.SOLID && geometry.fluid.at(at) > 0 ? top : -HUGE;
    }

    private float highest(Cell at) {
        float step = max(max(crest(at, X, -1), crest(at, X, 1)), max(crest(at, Y, -1), crest(at, Y, 1)));
        return solid.x().at(at) + solid.y().at(at) > 0 ? Geometry.SOLID : step;
    }

    /** The thickness of a node's water out from a wall, m. */
    private float thickness(Cell at, Direction component, Direction normal) {
        return component == Z ? geometry.area(at, Z) / metrics.width(at, normal) : geometry.width(at, component);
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
        reynolds.set(at, WallLaw.reynolds(thickness(at, component, normal), speed.at(at), viscosity));
        ratio.set(at, WallLaw.USUAL);
    }

    @Kernel
    void refineLaw(Cell at, Direction component, @Horizontal Direction normal) {
        ratio.set(at, WallLaw.refine(ratio.at(at), sand.at(at), thickness(at, component, normal), reynolds.at(at)));
    }

    /** The rate u / (u+^2 d) at which walls along a component slow a node that is d thick. */
    @Kernel
    void friction(Cell at, Direction component, @Horizontal Direction normal) {
        ColumnField length = solid.along(normal);
        float walled = component == Z ? length.at(at) : 0.5f * (length.at(at) + length.at(at.next(component)));
        for (int sign = -1; sign <= 1; sign += 2) {
            float here = covered(at, crest(at, normal, sign));
            walled += component == Z ? here : 0.5f * (here + covered(at, crest(at.next(component), normal, sign)));
        }
        float plus = WallLaw.orViscous(ratio.at(at), reynolds.at(at));
        terms.drag().add(at, walled * speed.at(at) / (square(plus) * thickness(at, component, normal)));
    }
}
