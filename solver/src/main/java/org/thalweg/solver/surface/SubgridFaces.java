package org.thalweg.solver.surface;

import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;
import static org.thalweg.solver.numerics.Arithmetic.sqrt;

import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Kernel;
import org.thalweg.solver.field.Kernel.Horizontal;
import org.thalweg.solver.field.Location;
import org.thalweg.solver.geometry.Hypsometry;
import org.thalweg.solver.geometry.Relief;
import org.thalweg.solver.geometry.Strips;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Region;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.ModelPart;

/**
 * Gives each face the rectangle that has the area and the conveyance of its ground under the present level. That rectangle's depth
 * is the mean of the depth weighted by itself, so the wall law, the closures and the layers need not know the ground's shape.
 */
final class SubgridFaces extends ModelPart {
    final Relief relief = geometry.relief;

    /** The share of a face's relief that counts, as in {@link SubgridStorage}. */
    final ColumnField unevenness =
            fields.at(Location.COMPONENT_FACE, "1").uncleared().perColumn();

    SubgridFaces(FlowState state) {
        super(state);
    }

    /** Takes the sills for a height under which the ground does not count. */
    void fit(Region faces, Direction normal) {
        if (relief.isResolved) {
            SubgridFacesKernels.findUnevenness(this, faces, normal);
            SubgridFacesKernels.fitRectangle(this, faces, normal);
        }
    }

    @Kernel
    void findUnevenness(Cell at, @Horizontal Direction normal) {
        ColumnField halfRise = geometry.halfRise.along(normal.across());
        float added = Relief.tilted(
                relief.faceTiltWeight.along(normal).at(at),
                relief.faceRise.along(normal).at(at),
                halfRise.at(at) + halfRise.at(at.next(normal)));
        unevenness.set(at, sqrt(max(0, min(1, 1 + added))));
    }

    private float strip(Cell at, Direction normal, int strip) {
        Strips strips = relief.faces.along(normal);
        return strips.mean.at(at) + unevenness.at(at) * strips.offset(strip).at(at);
    }

    @Kernel
    void fitRectangle(Cell at, @Horizontal Direction normal) {
        Strips strips = relief.faces.along(normal);
        float level = geometry.faceLevel.along(normal).at(at);
        float floor = geometry.sill.along(normal).at(at);
        float area = 0;
        float squares = 0;
        for (int strip = 0; strip < Hypsometry.STRIPS; strip++) {
            float depth = max(0, level - max(floor, strip(at, normal, strip)));
            float part = strips.share(strip).at(at) * depth;
            area += part;
            squares += part * depth;
        }
        float share = area > 0 ? Hypsometry.widened(area * area / squares) : 1;
        boolean covered =
                share == 1 && floor <= strip(at, normal, 0) && level >= strip(at, normal, Hypsometry.STRIPS - 1);
        geometry.sill.along(normal).set(at, covered ? strips.mean.at(at) : level - area / share);
        float width = relief.openWidth.along(normal).at(at);
        geometry.widths.along(normal).set(at, width > 0 ? share * width : metrics.width(at, normal));
    }
}
