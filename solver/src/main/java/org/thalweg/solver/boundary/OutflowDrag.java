package org.thalweg.solver.boundary;

import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.MomentumTerms;

/** What slows the water at an outflow's faces: see {@link BoundaryFaces#addDrag}. */
public record OutflowDrag(PerTile<BoundaryFaces> faces, MomentumTerms terms) implements Force {
    @Override
    public void add(Tile tile, int layer, Direction component) {
        faces.of(tile).addDrag(terms.drag(), layer, component);
    }
}
