package org.thalweg.io.crs;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.NoninvertibleTransformException;
import org.opengis.util.FactoryException;
import org.thalweg.io.text.Numbers;

/**
 * The way from the longitude and latitude of one datum to those of another, and how far it can be trusted.
 *
 * @param how the end of a phrase that begins "projected from A to B"
 * @param accuracy m; NaN if nobody states it
 * @param doubt whole sentences, or empty
 */
record DatumChange(List<MathTransform> steps, String how, double accuracy, String doubt) {
    /** A shift that is less accurate gets a warning, m. */
    private static final double COARSE = 3;

    /** The same where datums are taken to coincide: EPSG's figures then allow for decades of continental drift, m. */
    private static final double COARSE_COINCIDENCE = 10;

    private static final double METRES_PER_DEGREE = 111_700;

    /** A chain as transforms, and where they put the place. */
    private record Computed(ShiftChain chain, List<MathTransform> steps, double[] place) {}

    /** For datums on one ellipsoid, which are mostly modern ones that lie within a metre or two of each other. */
    static Optional<DatumChange> unshifted(Datum from, Datum to) {
        String doubt = "No shift is known between the datums " + Numbers.quote(from.name()) + " and "
                + Numbers.quote(to.name()) + ", so none is applied. Positions are off by a metre or two if both come"
                + " from satellite surveys, and otherwise by up to some hundreds of metres. Check them on setup.svg.";
        return Optional.of(new DatumChange(List.of(), " with no datum shift", Double.NaN, doubt))
                .filter(any -> from.alike(to));
    }

    /** Empty if nothing is known to join the two, which must have been identified. The place is from Greenwich. */
    static Optional<DatumChange> shifted(Datum from, Datum to, double longitude, double latitude)
            throws FactoryException, NoninvertibleTransformException {
        boolean tied = from.tied() && to.tied();
        if (!from.contradicts(to) && (tied || Datum.key(from.name()).equals(Datum.key(to.name())))) {
            return Optional.of(new DatumChange(List.of(), " on the same datum", 0, ""));
        }
        if (!tied) {
            return Optional.empty();
        }
        Set<Integer> spent = new HashSet<>();
        Optional<Computed> best = compute(from, to, longitude, latitude, spent);
        if (best.isEmpty()) {
            return Optional.empty();
        }
        ShiftChain used = best.get().chain();
        double accuracy = used.accuracy();
        List<DatumShift> formulas = used.steps().stream()
                .filter(step -> step.kind() == DatumShift.Kind.FORMULA)
                .toList();
        // EPSG's areas are boxes, so a neighbour's shift may have as good a claim to the place as the one chosen.
        if (spent.addAll(formulas.stream().map(DatumShift::code).toList())) {
            Optional<Computed> rival = compute(from, to, longitude, latitude, spent)
                    .filter(other -> other.chain().cost() < used.cost() + Math.min(used.accuracy(), 50));
            if (rival.isPresent()) {
                double apart = distance(best.get().place(), rival.get().place());
                accuracy = apart > accuracy ? Math.ceil(apart) : accuracy;
            }
        }
        ShiftChain ideal = ShiftChain.best(hub(from), hub(to), longitude, latitude, shift -> true)
                .orElse(used);
        double size = distance(best.get().place(), new double[] {longitude, latitude});
        return Optional.of(
                described(best.get().steps(), used, ideal, from.code() == 0 || to.code() == 0, accuracy, size));
    }

    /** The best chain without grids and without the shifts that are spent, to which it adds those that SIS lacks. */
    private static Optional<Computed> compute(
            Datum from, Datum to, double longitude, double latitude, Set<Integer> spent)
            throws FactoryException, NoninvertibleTransformException {
        Optional<ShiftChain> chain = ShiftChain.best(
                hub(from),
                hub(to),
                longitude,
                latitude,
                shift -> shift.kind() != DatumShift.Kind.GRID && !spent.contains(shift.code()));
        if (chain.isEmpty()) {
            return Optional.empty();
        }
        List<MathTransform> steps = new ArrayList<>();
        for (DatumShift shift : chain.get().steps()) {
            try {
                steps.add(Sis.shift(shift));
            } catch (FactoryException methodThatSisLacks) {
                spent.add(shift.code());
                return compute(from, to, longitude, latitude, spent);
            }
        }
        if (from.code() == 0) {
            steps.add(0, Sis.toWgs84(from));
        }
        if (to.code() == 0) {
            steps.add(Sis.toWgs84(to).inverse());
        }
        double[] place = Sis.carry(steps, longitude - from.meridian(), latitude);
        place[0] += to.meridian();
        return Optional.of(new Computed(chain.get(), steps, place));
    }

    /** The datum at which EPSG's shifts take over. */
    private static int hub(Datum datum) {
        return datum.code() == 0 ? Datum.WGS84 : datum.code();
    }

    private static double distance(double[] one, double[] other) {
        double east = Math.IEEEremainder(one[0] - other[0], 360) * Math.cos(Math.toRadians(one[1]));
        return METRES_PER_DEGREE * Math.hypot(east, one[1] - other[1]);
    }

    /** Where nobody vouches for a shift, its own size, m, is taken for that of the error. */
    private static DatumChange described(
            List<MathTransform> steps, ShiftChain used, ShiftChain ideal, boolean own, double accuracy, double size) {
        String names = (own ? "the file's own shift to WGS 84" : "")
                + (own && !used.steps().isEmpty() ? " and " : "")
                + used.names();
        boolean moves = used.has(DatumShift.Kind.FORMULA);
        String weakness = used.outside()
                ? "It lies outside the area for which the datum shift " + names + " is meant."
                : used.roundabout()
                        ? "The datums are joined only through several others, by " + names + "."
                        : accuracy >= DatumShift.UNKNOWN
                                ? "EPSG gives no accuracy for the datum shift " + names + "."
                                : "";
        if (!weakness.isEmpty()) {
            double bound = Math.max(10, 10 * Math.ceil(size / 10));
            String error = Double.isNaN(bound) ? "hundreds of metres" : metres(bound);
            return new DatumChange(
                    steps,
                    " by " + names + ", uncertain by " + error,
                    bound,
                    weakness + " Positions may be off by as much as " + error + ". Check them on setup.svg.");
        }
        String doubt = "";
        if (moves && ideal.has(DatumShift.Kind.GRID) && ideal.accuracy() < accuracy) {
            doubt = "The best datum shift here, " + ideal.names() + ", needs a grid that Thalweg lacks. With " + names
                    + " instead, positions may be off by about " + metres(accuracy)
                    + ". If that matters, convert the file with gdalwarp or ogr2ogr where PROJ has that grid.";
        } else if (accuracy > (moves ? COARSE : COARSE_COINCIDENCE)) {
            doubt = "With the datum shift " + names + ", positions may be off by about " + metres(accuracy)
                    + ". If that matters, convert the file with a shift that was fitted to the site.";
        }
        return new DatumChange(
                steps,
                " by " + names + (own ? ", of unknown accuracy" : ", accurate to " + metres(accuracy)),
                own ? Double.NaN : accuracy,
                doubt);
    }

    private static String metres(double length) {
        return Numbers.show(Numbers.round(length, 3)) + " m";
    }
}
