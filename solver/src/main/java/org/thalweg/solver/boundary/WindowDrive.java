package org.thalweg.solver.boundary;

import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;

/** Applies a {@link Window} to the faces of a tile. */
public record WindowDrive(FlowState state, PerTile<BoundaryFaces> faces, OpenBoundaries boundaries) implements Force {
    @Override
    public void prepare(Tile tile) {
        BoundaryFaces own = faces.of(tile);
        for (int f = 0; f < own.nested.size(); f++) {
            own.nestedOffsets[f] = offset(tile, own.nested.get(f));
        }
    }

    /** What must be added to a face's profile to give it the parent's depth mean, m/s. */
    private float offset(Tile tile, BoundaryFaces.Place place) {
        Opening opening = place.opening();
        float depth = state.geometry.depth(new Cell(tile, place.column(), 0), opening.normal());
        if (!place.own() || depth <= 0) {
            return 0;
        }
        float sum = 0;
        for (int k = tile.wetFrom[place.column()]; k < tile.wetTo[place.column()]; k++) {
            Cell face = new Cell(tile, place.column(), k);
            float height = state.geometry.height(face, opening.normal());
            sum += height > 0 ? height * velocity(opening, face, opening.normal()) : 0;
        }
        WindowSide side = boundaries.window.side(opening);
        return (float) (opening.inward() * (side.inward(opening) + side.meanEddy(opening))) - sum / depth;
    }

    private float velocity(Opening opening, Cell face, Direction component) {
        Direction normal = opening.normal();
        float middle = new EnteringWater(state).height(face, normal);
        float half = 0.5f * state.geometry.height(face, normal) / state.geometry.depth(face, normal);
        return boundaries.window.side(opening).velocity(opening, component, Math.max(0, middle - half), middle + half);
    }

    @Override
    public void add(Tile tile, int layer, Direction component) {
        BoundaryFaces own = faces.of(tile);
        EnteringWater entering = new EnteringWater(state);
        for (int f = 0; f < own.nested.size(); f++) {
            BoundaryFaces.Place place = own.nested.get(f);
            Opening opening = place.opening();
            Cell face = new Cell(tile, place.column(), layer);
            if (component == opening.normal() && place.own() && state.geometry.isOpen(face, component)) {
                draw(opening, face, own.nestedOffsets[f]);
            } else if (EnteringWater.reaches(tile, opening, place.column())
                    && entering.enters(opening, face, component)) {
                entering.bring(opening, face, component, velocity(opening, face, component));
            }
        }
    }

    /** Water that an eddy draws back in through a free face must gain its speed from the level. */
    private void draw(Opening opening, Cell face, float offset) {
        Direction normal = opening.normal();
        float perGap = state.geometry.metrics.perGap(face, normal);
        float rate = (float) boundaries.window.resistance(opening) * perGap;
        if (rate > 0) {
            state.terms.drag().add(face, rate);
            state.terms.source().add(face, rate * (velocity(opening, face, normal) + offset));
        } else {
            state.terms
                    .drag()
                    .add(face, 0.5f * perGap * Math.max(0, opening.inward() * state.velocity.at(face, normal)));
        }
    }
}
