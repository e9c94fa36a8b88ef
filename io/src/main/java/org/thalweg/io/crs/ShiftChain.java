package org.thalweg.io.crs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The datum shifts that lead from one datum to another at a place. Apache SIS joins two datums only if EPSG has a shift
 * between just those, and otherwise silently applies none, so the chain is chosen here.
 *
 * @param outside whether the place lies outside the area of one of them
 */
record ShiftChain(List<DatumShift> steps, double cost, boolean outside) {
    static final ShiftChain EMPTY = new ShiftChain(List.of(), 0, false);

    private static final int LONGEST = 4;

    /** As PROJ chooses: those that cover the place, then the fewest, the most accurate, and the widest. */
    static Optional<ShiftChain> best(
            int from, int to, double longitude, double latitude, Predicate<DatumShift> usable) {
        List<DatumShift> shifts = Epsg.table("shifts").stream()
                .map(DatumShift::of)
                .filter(usable)
                .flatMap(shift -> Stream.of(shift, shift.inverse()))
                .toList();
        Map<Integer, ShiftChain> reached = Map.of(from, EMPTY);
        for (int length = 0; length < LONGEST; length++) {
            Map<Integer, ShiftChain> further = new HashMap<>(reached);
            for (DatumShift shift : shifts) {
                ShiftChain before = reached.get(shift.from());
                if (before != null) {
                    further.merge(
                            shift.to(),
                            before.then(shift, shift.area().distance(longitude, latitude)),
                            (known, found) -> found.cost < known.cost ? found : known);
                }
            }
            reached = further;
        }
        return Optional.ofNullable(reached.get(to));
    }

    /** The distance is NaN if the place is not known, and the widest area then counts for most. */
    private ShiftChain then(DatumShift shift, double distance) {
        List<DatumShift> longer = new ArrayList<>(steps);
        longer.add(shift);
        double narrowness = 1 - shift.area().shareOfGlobe();
        double added = (distance > 0 ? 1e5 * (1 + distance) : 0)
                + (shift.kind() == DatumShift.Kind.MERIDIAN ? 1 : 500)
                + shift.accuracy()
                + (shift.superseded() ? 100 : 0)
                + narrowness * (Double.isNaN(distance) ? 1e4 : 1e-3);
        return new ShiftChain(longer, cost + added, outside || distance > 0);
    }

    /** The sum of the steps' accuracies, m. */
    double accuracy() {
        return steps.stream().mapToDouble(DatumShift::accuracy).sum();
    }

    /** Whether it passes through more than one other datum, which PROJ never does. */
    boolean roundabout() {
        return steps.stream()
                        .filter(step -> step.kind() == DatumShift.Kind.FORMULA)
                        .count()
                > 2;
    }

    boolean has(DatumShift.Kind kind) {
        return steps.stream().anyMatch(step -> step.kind() == kind);
    }

    String names() {
        return steps.stream().map(DatumShift::name).distinct().collect(Collectors.joining(" and "));
    }
}
