package org.thalweg.io.plan;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.io.casefile.Warning;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.geometry.PlacedLine;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Point;

/** What the user should hear of the open boundaries as the run will have them. */
public record BoundaryRemarks(List<String> notes, List<Warning> warnings) {
    /** A line that has grown to so many times its length, and passes most of its water elsewhere, is not what was drawn. */
    private static final double OVERGROWN = 4;

    public static BoundaryRemarks of(Estimate estimate) {
        BoundaryRemarks remarks = new BoundaryRemarks(new ArrayList<>(), new ArrayList<>());
        OpenBoundaries boundaries = new OpenBoundaries(estimate.domain);
        List<PlacedLine> lines = estimate.domain.placedLines();
        for (int boundary = 0; boundary < lines.size(); boundary++) {
            PlacedLine line = lines.get(boundary);
            String subject = "The " + line.table() + " " + Numbers.quote(line.name());
            remarks.extension(subject, line);
            if (boundaries.isInflow(boundary)) {
                Inlet inlet = estimate.study.setup().inflows().get(boundary).inlet();
                remarks.entry(subject, line, inlet, boundaries);
            }
        }
        return remarks;
    }

    private void extension(String subject, PlacedLine line) {
        List<String> ends = new ArrayList<>();
        if (line.before() > 0) {
            ends.add(metres(line.before()) + " beyond its first point");
        }
        if (line.after() > 0) {
            ends.add(metres(line.after()) + " beyond its second point");
        }
        String extended = subject + " was extended by " + String.join(" and ", ends);
        if (!ends.isEmpty()) {
            notes.add(extended + ", so that water cannot pass round its ends. `thalweg check` draws it in "
                    + SetupMap.NAME + ".");
        }
        if (line.blocked() != null) {
            warn(subject + " " + line.blockage(), line);
        } else if (line.extended().length() > OVERGROWN * line.drawn().length() && line.shareBeyond() > 0.5) {
            warn(
                    extended + ", and most of its water crosses there, not on the "
                            + metres(line.drawn().length())
                            + " that were drawn. Draw it from bank to bank. For an outfall, a breach or a pump, use a [[source]].",
                    line);
        }
    }

    private void entry(String subject, PlacedLine line, Inlet inlet, OpenBoundaries boundaries) {
        long skew = Math.round(boundaries.skew(line.index()));
        if (Double.isNaN(inlet.direction()) && skew > 0) {
            notes.add(subject + " lies " + skew + " degrees off square to the channel. Its water enters along the"
                    + " channel, towards " + Math.round(boundaries.bearing(line.index())) % 360
                    + " degrees from north. To change that, give it a direction.");
        }
        if (inlet.depth() > 0 && !boundaries.isSupercritical(line.index())) {
            warn(
                    subject + " is not supercritical at a depth of " + metres(inlet.depth())
                            + ", so that depth is not held: slow flow takes its depth from downstream. Check the depth and the discharge, or remove the depth.",
                    line);
        }
    }

    private void warn(String text, PlacedLine placed) {
        Line line = placed.drawn();
        warnings.add(new Warning(
                text,
                new Point(
                        (line.from().x() + line.to().x()) / 2,
                        (line.from().y() + line.to().y()) / 2)));
    }

    private static String metres(double length) {
        return Numbers.show(Numbers.round(length, 3)) + " m";
    }
}
