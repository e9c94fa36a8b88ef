package org.thalweg.cases.bench;

import java.util.ArrayList;
import java.util.List;
import org.thalweg.cases.Figures;

/** The wall clock at the end of steps of a run that cannot be paused, to be cut into samples afterwards. */
final class StepTimes {
    private final List<StepEnd> marks = new ArrayList<>();

    private record StepEnd(long nanos, double time, long steps, long cellSteps) {}

    /** Notes that the run had reached {@code time} when the clock read {@code nanos}. The counts are totals. */
    void mark(long nanos, double time, long steps, long cellSteps) {
        marks.add(new StepEnd(nanos, time, steps, cellSteps));
    }

    /** Each sample ends at the first mark that reaches its share of the span from {@code from} to {@code to}. */
    List<Sample> samples(double from, double to, int count) {
        List<Sample> samples = new ArrayList<>();
        StepEnd start = reaching(from);
        for (int n = 1; n <= count; n++) {
            StepEnd end = reaching(n == count ? to : from + (to - from) * n / count);
            if (end.steps() == start.steps()) {
                throw new BenchmarkException("a sample was shorter than one step, so it cannot be timed.");
            }
            samples.add(new Sample(
                    1e-9 * (end.nanos() - start.nanos()),
                    end.time() - start.time(),
                    end.steps() - start.steps(),
                    end.cellSteps() - start.cellSteps()));
            start = end;
        }
        return samples;
    }

    double secondsSinceLast(long nanos) {
        return 1e-9 * (nanos - marks.get(marks.size() - 1).nanos());
    }

    private StepEnd reaching(double time) {
        return marks.stream()
                .filter(mark -> mark.time() >= time)
                .findFirst()
                .orElseThrow(() -> new BenchmarkException("the run stopped short of " + Figures.digits(time) + " s."));
    }
}
