package org.thalweg.io.crs;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.NoninvertibleTransformException;
import org.opengis.util.FactoryException;
import org.thalweg.io.InputException;
import org.thalweg.io.text.Numbers;

/** Carries positions from one coordinate system to another, on any thread. Heights are left as they are. */
public final class Projection {
    private static final String CONVERT = "Convert the file with gdalwarp or ogr2ogr -t_srs.";

    private final Crs from;
    private final Crs to;
    private final List<MathTransform> steps;
    private final DatumChange change;

    private Projection(Crs from, Crs to, List<MathTransform> steps, DatumChange change) {
        this.from = from;
        this.to = to;
        this.steps = steps;
        this.change = change;
    }

    /**
     * By the datum shift that is best around the point ({@code x}, {@code y}) of {@code from}. This starts Apache SIS.
     *
     * @throws InputException if a projection cannot be computed, or nothing is known to join the datums
     */
    public static Projection between(Crs from, Crs to, double x, double y) {
        Definition source = Definition.of(from)
                .orElseThrow(() -> unable(from, to, "one has no definition. Name it with the key crs."));
        Definition target = Definition.of(to)
                .orElseThrow(() -> unable(from, to, "one has no definition. Name it with the key crs."));
        try {
            List<MathTransform> steps =
                    new ArrayList<>(List.of(projection(source, from, to).inverse()));
            MathTransform last = projection(target, from, to);
            double[] place = Sis.carry(steps, x, y);
            Datum start = source.datum().identified();
            Datum end = target.datum().identified();
            double longitude = place[0] + start.meridian();
            Optional<DatumChange> found = DatumChange.shifted(start, end, longitude, place[1]);
            if (found.isEmpty()) {
                found = DatumChange.shifted(byOwnShift(from, start), byOwnShift(to, end), longitude, place[1]);
            }
            DatumChange change =
                    found.or(() -> DatumChange.unshifted(start, end)).orElseThrow(() -> unjoined(from, to, start, end));
            steps.addAll(change.steps());
            steps.add(last);
            return new Projection(from, to, steps, change);
        } catch (FactoryException | NoninvertibleTransformException | IllegalArgumentException e) {
            throw unable(from, to, "the datum shift cannot be computed. " + CONVERT);
        }
    }

    private static MathTransform projection(Definition system, Crs from, Crs to) {
        try {
            return Sis.projection(system);
        } catch (ParseException | IllegalArgumentException e) {
            throw unable(
                    from,
                    to,
                    "it cannot compute the projection " + Numbers.quote(Definition.methodName(system.system()))
                            + " with these parameters and axes. " + CONVERT);
        }
    }

    /** A file may give a shift for a datum for which EPSG has none. */
    private static Datum byOwnShift(Crs crs, Datum identified) {
        return Wkt.parse(crs.wkt())
                .flatMap(Definition::of)
                .map(system -> system.datum().unregistered())
                .filter(Datum::tied)
                .orElse(identified);
    }

    /** GDAL is no remedy here, as it would leave the shift out without a word. */
    private static InputException unjoined(Crs from, Crs to, Datum start, Datum end) {
        String remedy = start.tied() && end.tied()
                ? "Ask the file's maker for a copy in the other system, or for the shift as TOWGS84 in a .prj file."
                : "If the system has an EPSG code, give that with the key crs.";
        return unable(
                from,
                to,
                "it has no shift between the datums " + Numbers.quote(start.name()) + " and "
                        + Numbers.quote(end.name()) + ", which may lie hundreds of metres apart. " + remedy);
    }

    private static InputException unable(Crs from, Crs to, String causeAndRemedy) {
        return new InputException(
                "Thalweg cannot convert from " + from.label() + " to " + to.label() + ": " + causeAndRemedy);
    }

    /** The way back, by the same datum shift. */
    public Projection inverse() {
        List<MathTransform> back = new ArrayList<>();
        try {
            for (MathTransform step : steps) {
                back.add(0, step.inverse());
            }
        } catch (NoninvertibleTransformException e) {
            throw unable(to, from, "the transformation has no inverse. " + CONVERT);
        }
        return new Projection(to, from, back, change);
    }

    /** A phrase that names the systems and the datum shift, with its accuracy. */
    public String description() {
        return "projected from " + from.label() + " to " + to.label() + change.how();
    }

    /** The accuracy that the description states, m; NaN if it is unknown. */
    public double accuracy() {
        return change.accuracy();
    }

    /** Sentences that say why, and by how much, positions may be off. */
    public Optional<String> warning() {
        return Optional.of(change.doubt()).filter(doubt -> !doubt.isEmpty());
    }

    /** The two coordinates, which are NaN where the point is off the map. */
    public double[] apply(double x, double y) {
        double[] point = Sis.carry(steps, x, from.inDegrees() && Math.abs(y) > 90 ? Double.NaN : y);
        if (to.inDegrees()) {
            point[0] = Math.IEEEremainder(point[0], 360);
        }
        return point;
    }
}
