package org.thalweg.io.plan;

import java.util.Arrays;
import java.util.List;
import org.thalweg.io.plan.Embankments.Embankment;
import org.thalweg.solver.setup.Point;

/**
 * Judges embankments on the sub-grid terrain, where a narrow ditch opens one and a narrow crest makes one. Pixels alone would also
 * show every scour hole as a pond, so the columns' means must either show the embankment too, or hide its crest.
 *
 * @param means on the columns
 * @param detail on the pixels
 */
record SubgridEmbankments(Embankments means, Embankments detail) {
    /** {@code outlets} are columns of the means. */
    static SubgridEmbankments of(Embankments means, CoarseTerrain pixels, int[] outlets) {
        int[] lowest = Arrays.stream(outlets)
                .map(column -> pixels.lowestIn(means.terrain(), column))
                .filter(pixel -> pixel >= 0)
                .distinct()
                .toArray();
        return new SubgridEmbankments(means, new Embankments(pixels, new Drainage(pixels, lowest)));
    }

    /** Those of at least some height on the way down from a column, given those that the means show. */
    List<Embankment> below(int column, double least, List<Embankment> shown) {
        int source = detail.terrain().lowestIn(means.terrain(), column);
        if (source < 0 || Double.isNaN(detail.drainage().spill(source))) {
            return List.of();
        }
        return detail.below(source, least).stream()
                .filter(dam ->
                        shown.stream().anyMatch(other -> spill(other.above()) == dam.crest()) || isHidden(dam, least))
                .toList();
    }

    /** The level to which the pixels pond the water in the column at a place. */
    private double spill(Point place) {
        int pixel = detail.terrain().lowestIn(means.terrain(), means.terrain().columnAt(place.x(), place.y()));
        return pixel < 0 ? Double.NaN : detail.drainage().spill(pixel);
    }

    private boolean isHidden(Embankment dam, double least) {
        int column = means.terrain().columnAt(dam.above().x(), dam.above().y());
        return column >= 0 && dam.crest() - means.drainage().spill(column) > least;
    }
}
