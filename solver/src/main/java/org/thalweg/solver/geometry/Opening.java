package org.thalweg.solver.geometry;

import org.thalweg.solver.grid.Direction;

/**
 * A face of an open boundary, between a column of water and a ghost column. It is on the high side of column (i, j) of
 * the {@link Domain}.
 *
 * @param boundary the boundary's number, inflows first
 * @param place its number among the boundary's faces
 * @param inward 1 if the water is on the high side, else -1
 * @param section its ground, above the datum
 * @param width m
 * @param facing the share of the velocity normal to the boundary's line that passes through the face
 * @param roughness the value of the bed's law
 */
public record Opening(
        int boundary,
        int place,
        int i,
        int j,
        Direction normal,
        int inward,
        FaceSection section,
        double width,
        double facing,
        double roughness) {
    /** The face's lowest point, m above the datum. */
    public double bed() {
        return section.profile().lowest();
    }

    /** The depth of the rectangle that conveys as the face does under a level, m. */
    public double depth(double level) {
        return level > bed()
                ? section.profile().moment(level, 1) / section.profile().rectangle(level)
                : 0;
    }

    /** That rectangle's width, m. */
    public double width(double level) {
        return width * section.profile().open() * section.profile().rectangle(level);
    }

    /** The face's wet area, m2. */
    public double area(double level) {
        return depth(level) * width(level);
    }

    public int innerI() {
        return normal == Direction.X && inward > 0 ? i + 1 : i;
    }

    public int innerJ() {
        return normal == Direction.Y && inward > 0 ? j + 1 : j;
    }

    public int ghostI() {
        return normal == Direction.X && inward < 0 ? i + 1 : i;
    }

    public int ghostJ() {
        return normal == Direction.Y && inward < 0 ? j + 1 : j;
    }
}
