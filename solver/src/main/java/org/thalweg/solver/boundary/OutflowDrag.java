package org.thalweg.solver.boundary;

import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.MomentumTerms;

/** What acts on the water at the open boundaries: see {@link BoundaryFaces#addDrag}, {@link BoundaryFaces#addSlope} and {@link BoundaryFaces#addMomentum}. */
public record OutflowDrag(PerTile<BoundaryFaces> faces, MomentumTerms terms) implements Force {
    @Override
    public void add(Tile tile, int layer, Direction component) {
        faces.of(tile).addDrag(terms.drag(), layer, component);
        faces.of(tile).addSlope(terms.source(), layer, component);
        faces.of(tile).addMomentum(layer, component);
    }
}
