package org.thalweg.cases.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Carries the stages' times out of JMH's forked JVM, as secondary results. */
public final class StageProfiler implements InternalProfiler {
    /** The last iteration's nanoseconds per cell and step, in the order of the stages. */
    static final Map<String, Double> STAGES = Collections.synchronizedMap(new LinkedHashMap<>());

    @Override
    public String getDescription() {
        return "the stages of a time step";
    }

    @Override
    public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
        STAGES.clear();
    }

    @Override
    public List<ScalarResult> afterIteration(
            BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
        List<ScalarResult> results = new ArrayList<>();
        // JMH sorts results by name, so each name begins with its place in the step.
        STAGES.forEach((stage, nanos) ->
                results.add(new ScalarResult((results.size() + 1) + " " + stage, nanos, "ns", AggregationPolicy.AVG)));
        return results;
    }
}
