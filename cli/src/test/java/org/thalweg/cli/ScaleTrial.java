package org.thalweg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.thalweg.api.Run;

/** Prints the figures of the cluster's manual. It is slow, so Maven runs it only by name: -Dtest=ScaleTrial. */
class ScaleTrial {
    private static final String TRAFFIC = "-Dthalweg.traffic=true";
    private static final String NODE =
            "node (\\d+) has (\\d+) wet cells, and per step (\\S+) messages, (\\S+) kB, (\\S+) ms busy, (\\S+) ms waiting. Its load is (\\d+)";

    @TempDir
    Path root;

    private static double figure(MatchResult node, int group) {
        return Double.parseDouble(node.group(group));
    }

    private static List<MatchResult> nodes(Jvm run) {
        return Pattern.compile(NODE).matcher(run.said()).results().toList();
    }

    /** Along a creek a node has two or three neighbours, and in the tree of reductions three. */
    @Test
    void upToTwelveJvmsGiveTheSameBitsAndNoneGetsMuchMoreMail() throws Exception {
        Path creek = Creek.write(root.resolve("creek"));
        StoredResults whole =
                new StoredResults(Run.of(creek, root.resolve("whole")).execute().folder());
        double withOneNeighbour = 0;
        for (int count : List.of(2, 6, 12)) {
            Path out = root.resolve("on " + count);
            List<String> options = List.of(TRAFFIC, "-Dthalweg.balanceSeconds=1e9");
            try (Jvm run = Jvm.start(options, "run", creek, "-o", out, "--nodes", count, "--tile", 16)) {
                run.awaitExit(0);
                nodes(run).forEach(node -> System.out.println("Of " + count + ", " + node.group()));
                double most = nodes(run).stream()
                        .mapToDouble(node -> figure(node, 3))
                        .max()
                        .orElseThrow();
                withOneNeighbour = count == 2 ? most : withOneNeighbour;
                assertTrue(most <= (4 + Math.log(count) / Math.log(2)) * withOneNeighbour, most + " messages");
            }
            new StoredResults(out).assertSameAs(whole);
        }
    }

    @Test
    void whatOverflowsOneHeapRunsAndResumesOnThree() throws Exception {
        Path creek = Creek.write(root.resolve("creek"));
        for (String words : List.of("1 --set time.end=0.1", "3 --set time.end=0.1", "3 --set time.end=0.2")) {
            List<Object> arguments = new ArrayList<>(List.of("run", creek, "--resume", "--nodes"));
            arguments.addAll(List.of((words + " --set grid.dx=0.25 --set grid.dz=0.04").split(" ")));
            arguments.addAll(List.of("--set", "output.average_from=0", "-o", root.resolve(words.substring(0, 1))));
            try (Jvm run =
                    Jvm.start(List.of("-Xmx" + Integer.getInteger("heap", 200) + "m", TRAFFIC), arguments.toArray())) {
                run.awaitExit(words.startsWith("1") ? 4 : 0);
                System.out.println(run.await("ran out of memory.*|node 3 has.*").group());
            }
        }
        assertEquals("0", new StoredResults(root.resolve("3")).summary("recoveries"));
    }

    @Test
    void aFloodIsSharedOut() throws Exception {
        Path flood = Files.writeString(root.resolve("flood.csv"), "time,level\n0,5\n60,7.2\n");
        String settings = "initial.level=5 grid.dz=0.5 time.end=100 outflow.downstream.level=" + flood;
        List<Object> arguments = new ArrayList<>(List.of("run", "../cases/river-bend", "-o", root.resolve("out")));
        arguments.addAll(List.of("--nodes", 3, "--tile", 16, "--set", "output.average_from=50"));
        for (String setting : settings.split(" ", 4)) {
            arguments.addAll(List.of("--set", setting));
        }
        try (Jvm run = Jvm.start(List.of(TRAFFIC, "-Dthalweg.balanceSeconds=4"), arguments.toArray())) {
            run.awaitExit(0);
            List<MatchResult> nodes = nodes(run);
            int above = 0;
            for (int first = 0; first < nodes.size(); first += 3) {
                var cells = nodes.subList(first, first + 3).stream()
                        .mapToDouble(node -> figure(node, 7))
                        .summaryStatistics();
                System.out.printf(
                        Locale.ROOT,
                        "load %.0f, most / mean %.2f%n",
                        cells.getSum(),
                        cells.getMax() / cells.getAverage());
                above = cells.getMax() > 1.2 * cells.getAverage() ? above + 1 : 0;
                assertTrue(above <= 3, run::said);
            }
            run.said()
                    .lines()
                    .filter(line -> line.matches(".*(moving|saving).*"))
                    .forEach(System.out::println);
        }
    }

    /** It needs root. The wait of a step is printed beside its rounds times the delay; a clock is never asserted on. */
    @Test
    void delayChangesTheWaitAndNotTheMessages() throws Exception {
        Path creek = Creek.write(root.resolve("creek"));
        Path secret = Files.writeString(root.resolve("secret"), "a secret of the delay trial");
        String address = Hosts.address(0) + ":5701";
        List<String> options = List.of(TRAFFIC, "-Dthalweg.balanceSeconds=5");
        try (Hosts hosts = new Hosts(2);
                Jvm run = new Jvm(
                        hosts.on(0),
                        options,
                        "run",
                        creek,
                        "--set",
                        "time.end=1e5",
                        "--set",
                        "output.maps_every=1e3",
                        "--set",
                        "output.volumes_every=1e5",
                        "--set",
                        "output.series_every=1e3",
                        "--set",
                        "output.checkpoint_every=1e5",
                        "--threads",
                        1,
                        "--listen",
                        address,
                        "--wait-for",
                        2,
                        "--secret-file",
                        secret);
                Jvm node = new Jvm(
                        hosts.on(1), options, "node", "--join", address, "--threads", 1, "--secret-file", secret)) {
            run.await("step \\d{4}");
            for (int millis : List.of(0, 2, 5, 10, 20)) {
                if (millis > 0) {
                    hosts.delay(1, millis, root);
                }
                run.skip();
                run.await("node 2 has");
                MatchResult first = run.await(NODE);
                double rounds = figure(first, 3) / 2;
                System.out.printf(
                        Locale.ROOT,
                        "%d ms x %.1f rounds = %.1f ms: %s%n",
                        millis,
                        rounds,
                        millis * rounds,
                        first.group());
                assertTrue(rounds <= 25 && node.handle().isAlive(), first.group());
            }
        }
    }
}
