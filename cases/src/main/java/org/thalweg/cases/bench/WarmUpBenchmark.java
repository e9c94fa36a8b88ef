package org.thalweg.cases.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What a small run waits for the JIT: its wall time in a fresh JVM, against its repeats there. */
final class WarmUpBenchmark {
    /** Options that open a port, which only one JVM can hold. */
    private static final List<String> UNSHARED = List.of("-agentlib:jdwp", "-Xrunjdwp", "-Dcom.sun.management.");

    /** This JVM has already counted what these hold among its options. */
    private static final List<String> OPTION_VARIABLES =
            List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

    private WarmUpBenchmark() {}

    /** Wall seconds of the same run in one JVM. */
    private record ColdAndWarm(double cold, double warm) {}

    static void run(Bench bench) throws IOException, InterruptedException {
        BenchmarkSettings settings = bench.settings();
        BenchmarkReport report = bench.report();
        report.heading("warm-up: " + settings.warmUpSteps() + " steps of " + SmallRun.FLUME.cells()
                + " cells, les and averaging, one thread, fresh JVMs: " + settings.freshJvms());
        List<ColdAndWarm> jvms = new ArrayList<>();
        for (int n = 0; n < settings.freshJvms(); n++) {
            jvms.add(inFreshJvm(settings));
        }
        report.row("wall seconds in a fresh JVM", spread(jvms, ColdAndWarm::cold));
        report.row("wall seconds once warm", spread(jvms, ColdAndWarm::warm));
        report.row("cost in a fresh JVM over warm", spread(jvms, jvm -> jvm.cold() / jvm.warm()));
    }

    private static Spread spread(List<ColdAndWarm> jvms, ToDoubleFunction<ColdAndWarm> measure) {
        return Spread.of(jvms.stream().mapToDouble(measure));
    }

    private static ColdAndWarm inFreshJvm(BenchmarkSettings settings) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> UNSHARED.stream().noneMatch(option::startsWith))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), SmallRun.class.getName()));
        command.add(Integer.toString(settings.warmUpSteps()));
        // The first run has done half of the compiling.
        command.add(Double.toString(settings.compileSeconds() / 2));
        command.add(Integer.toString(settings.samples()));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeAll(OPTION_VARIABLES);
        List<Double> seconds = new ArrayList<>();
        ChildProcess.run("the fresh JVM", builder, line -> {
            if (line.startsWith(SmallRun.PREFIX)) {
                seconds.add(Double.valueOf(line.substring(SmallRun.PREFIX.length())));
            }
        });
        Spread warm = Spread.of(seconds.stream().skip(1).mapToDouble(Double::doubleValue));
        return new ColdAndWarm(seconds.get(0), warm.median());
    }
}
