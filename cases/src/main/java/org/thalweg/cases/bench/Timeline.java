package org.thalweg.cases.bench;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.cases.Figures;

/** The wall clock at the end of steps of a run that cannot be paused, to be cut into laps afterwards. */
final class Timeline {
    private final List<Mark> marks = new ArrayList<>();

    private record Mark(long nanos, double time, long steps, long cellSteps) {}

    /** Notes that the run had reached {@code time} when the clock read {@code nanos}. The counts are totals. */
    void mark(long nanos, double time, long steps, long cellSteps) {
        marks.add(new Mark(nanos, time, steps, cellSteps));
    }

    /** Each lap ends at the first mark that reaches its share of the span from {@code from} to {@code to}. */
    List<Lap> laps(double from, double to, int count) {
        List<Lap> laps = new ArrayList<>();
        Mark start = reaching(from);
        for (int n = 1; n <= count; n++) {
            Mark end = reaching(n == count ? to : from + (to - from) * n / count);
            if (end.steps() == start.steps()) {
                throw new BenchmarkException("a lap was shorter than one step, so it cannot be timed.");
            }
            laps.add(new Lap(
                    1e-9 * (end.nanos() - start.nanos()),
                    end.time() - start.time(),
                    end.steps() - start.steps(),
                    end.cellSteps() - start.cellSteps()));
            start = end;
        }
        return laps;
    }

    double secondsSinceLast(long nanos) {
        return 1e-9 * (nanos - marks.get(marks.size() - 1).nanos());
    }

    private Mark reaching(double time) {
        return marks.stream()
                .filter(mark -> mark.time() >= time)
                .findFirst()
                .orElseThrow(() -> new BenchmarkException("the run stopped short of " + Figures.digits(time) + " s."));
    }
}
