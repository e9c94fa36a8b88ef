package org.thalweg.io.casefile;

import java.util.List;
import java.util.Optional;
import org.thalweg.io.casefile.RunCalendar.Moment;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Series.TimeBase;
import org.thalweg.solver.setup.Table;

/**
 * A series that stands in the case, as pairs of a time or a date and a value.
 *
 * @param table values in SI against seconds on the clock
 */
record InlineSeries(Table table, TimeBase clock) {
    private static final String FORM = "a number, a file, or pairs of a time and a value, as [[0, 5], [\"5 min\", 10]]";
    private static final Range ELAPSED = new Range(Dimension.TIME, -1e12, 1e12);

    static InlineSeries of(Value value, Range range) {
        List<Value> pairs = value.list(1, Integer.MAX_VALUE, FORM);
        double[] x = new double[pairs.size()];
        double[] y = new double[x.length];
        TimeBase clock = TimeBase.ELAPSED;
        for (int n = 0; n < x.length; n++) {
            if (!pairs.get(n).isList()) {
                throw value.isNot(FORM);
            }
            List<Value> pair = pairs.get(n).list(2, 2, "a pair of a time and a value");
            Optional<Moment> date = Moment.of(pair.get(0));
            TimeBase own = date.map(Moment::clock).orElse(TimeBase.ELAPSED);
            if (n > 0 && own != clock) {
                throw value.fault("the times of " + value.key() + " are not all of one kind. Write all as numbers, or"
                        + " all as dates with a time zone, or all as dates without.");
            }
            clock = own;
            x[n] = date.map(Moment::seconds).orElseGet(() -> pair.get(0).number(ELAPSED));
            y[n] = pair.get(1).number(range);
            if (n > 0 && x[n] <= x[n - 1]) {
                throw value.fault("the time of pair " + (n + 1) + " of " + value.key()
                        + " is not after the one before. Put the time first in each pair, and the pairs in order.");
            }
        }
        return new InlineSeries(new Table(x, y), clock);
    }
}
