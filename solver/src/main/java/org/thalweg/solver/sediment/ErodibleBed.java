package org.thalweg.solver.sediment;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Elementary.halfLimitedSlope;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/** How far the bed has risen in each column, what is left of it to erode, and its slopes. */
final class ErodibleBed extends ModelPart {
    /** In a step, no face passes more than these shares of a column's width and of its water's depth, as a height of its bed. */
    private static final float MOST_OF_WIDTH = 0.1f;

    private static final float MOST_OF_DEPTH = 0.02f;

    /** The share of what is left that one process may take across one face in a step. Eight, and pick-up, take it all. */
    private static final float DRAWN = 0.1f;

    final Sediment sediment;

    /** The share of the bed that is grains, and the tangent of the angle of repose. */
    final float solids;

    final float repose;

    final ExactColumnField change =
            fields.atCentres("m").withHalo().storedAs("BED_CHANGE").exactPerColumn();

    /** The first bed, and what can erode under it. */
    final ExactColumnField surveyed = fields.atCentres("m").exactPerColumn();

    final ColumnField thickness = fields.atCentres("m").perColumn();

    /** One at a face between two columns of the flow, and the first bed's rise across it. */
    final Components<ColumnField> joined = fields.onFaces("1", (field, axis) -> field.perColumn());

    final Components<ColumnField> surveyedRise = fields.onFaces("m", (field, axis) -> field.perColumn());

    /** As a step begins: the bed's rise across a face, which is zero at a wall or an open boundary, and a column's limited slope. */
    final Components<ColumnField> rises = fields.onFaces("m", (field, axis) -> field.perColumn());

    final Components<ColumnField> slope =
            Components.of(along -> fields.atCentres("1").perColumn());

    /** What is left to erode then, and a column's open area. */
    final ColumnField left = fields.atCentres("m").perColumn();

    final ColumnField areas = fields.atCentres("m2").perColumn();

    /** The seconds of the bed's time in this step; zero while it is held. */
    double seconds;

    ErodibleBed(FlowState state, Sediment sediment) {
        super(state);
        this.sediment = sediment;
        solids = (float) (1 - sediment.grains().porosity());
        repose = (float) StrictMath.tan(Math.toRadians(sediment.grains().repose()));
    }

    /** Reads a tile's ground, which must be the surveyed one. Nothing erodes under the layers, at a gate, or where a deck meets the ground. */
    void build(Tile tile) {
        System.arraycopy(geometry.exactBed.read(tile), 0, surveyed.values(tile), 0, tile.planeLength());
        geometry.sample(sediment.thickness(), thickness, tile);
        for (int p : tile.columns(Tile.HALO)) {
            Cell at = new Cell(tile, p, 0);
            float room = max(0, geometry.lowest.at(at) - Geometry.FILM);
            thickness.set(at, geometry.fluid.at(at) * min(thickness.at(at), room));
            areas.set(at, (float) geometry.relief.openArea.at(at));
            for (Direction normal : Direction.HORIZONTAL) {
                boolean open = geometry.fluid.at(at) * geometry.fluid.at(at.next(normal)) > 0
                        && geometry.relief.faceBed.along(normal).at(at) < Geometry.SOLID;
                joined.along(normal).set(at, open ? 1 : 0);
                surveyedRise.along(normal).set(at, open ? (float) (surveyed.at(at.next(normal)) - surveyed.at(at)) : 0);
            }
        }
        geometry.soffits.eachFooting(tile, at -> thickness.set(at, 0));
    }

    void beginStep() {
        double half = 0.5 * step.seconds;
        seconds = sediment.acceleration() * Math.max(0, Math.min(step.seconds, step.middle + half - sediment.start()));
    }

    /** The volume of bed that a load of one m3/s of grains moves in this step, m3. */
    float bulk() {
        return (float) seconds / solids;
    }

    /** Finds the bed's shape in a tile and the first ring of its halo. */
    void findShape(Tile tile) {
        ErodibleBedKernels.findRises(this, tile.everywhere.columns);
        for (Direction along : Direction.HORIZONTAL) {
            ErodibleBedKernels.findSlope(this, tile.everywhere.ring, along);
        }
    }

    /** Beside a wall it is that of the other side. */
    @Kernel
    void findSlope(Cell at, @Horizontal Direction along) {
        Cell before = at.previous(along);
        float behind = rise(before, along) * metrics.perGap(before, along);
        float ahead = rise(at, along) * metrics.perGap(at, along);
        boolean both = joined.along(along).at(before) * joined.along(along).at(at) > 0;
        slope.along(along).set(at, both ? 2 * halfLimitedSlope(ahead, behind) : ahead + behind);
    }

    @Kernel
    void findRises(Cell at) {
        for (int d = 0; d < 2; d++) {
            Direction normal = d == 0 ? X : Y;
            float added = (float) (change.at(at.next(normal)) - change.at(at));
            rises.along(normal)
                    .set(
                            at,
                            joined.along(normal).at(at)
                                    * (surveyedRise.along(normal).at(at) + added));
        }
        left.set(at, (float) (thickness.at(at) + change.at(at)));
    }

    float rise(Cell at, Direction normal) {
        return rises.along(normal).at(at);
    }

    /** The height that one process may take from a column in a step, m. */
    float erodible(Cell at) {
        return DRAWN * max(0, left.at(at));
    }

    float area(Cell at) {
        return areas.at(at);
    }

    /** As much of a volume, m3 along a face's axis, as the column that gives it can spare. */
    float afforded(Cell at, Direction normal, float volume) {
        Cell next = at.next(normal);
        return max(-erodible(next) * area(next), min(erodible(at) * area(at), volume));
    }

    /** The greatest height of bed that may cross a face in a step, m. More would make the bed, or the flow over it, unstable. */
    static float mostMoved(float width, float depth) {
        return min(MOST_OF_WIDTH * width, MOST_OF_DEPTH * depth);
    }
}
