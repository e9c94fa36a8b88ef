package org.thalweg.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.thalweg.cluster.RunOptions;
import org.thalweg.cluster.RunOptions.Earlier;
import org.thalweg.cluster.Runner;
import org.thalweg.cluster.net.Addresses;
import org.thalweg.cluster.net.Secret;
import org.thalweg.io.InputException;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.CaseFile;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.setup.Physics.Turbulence;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thalweg run}. */
@Command(
        name = "run",
        description = "Runs a case and writes its results.",
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "2:bad input", "3:the flow diverged", "4:a node, the disk or the memory failed"})
final class RunCommand implements Callable<Integer> {
    @Spec
    private @Nullable CommandSpec spec;

    @Parameters(paramLabel = "CASE", description = "A TOML file, or a folder that holds case.toml.")
    private Path source = Path.of("");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "The folder for the results (default: results, beside the case file).")
    private @Nullable Path output;

    @Option(names = "--threads", paramLabel = "N", description = "Threads per JVM (default: its share of the cores).")
    private @Nullable Integer threads;

    @Option(names = "--nodes", paramLabel = "N", description = "JVMs on this machine (default: ${DEFAULT-VALUE}).")
    private int nodes = 1;

    @Option(
            names = "--tile",
            paramLabel = "N",
            description =
                    "A tile's side in columns, a multiple of 16 (default: 64 on a grid large enough for all threads, else 32).")
    private int tile = RunOptions.AUTOMATIC_TILE;

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Replaces a value of the case: --set time.end=60")
    private List<String> overrides = new ArrayList<>();

    @Option(names = "--overwrite", description = "Replaces earlier results in the folder.")
    private boolean overwrite;

    @Option(names = "--resume", description = "Continues the run in the folder from its last checkpoint.")
    private boolean resume;

    @Option(names = "--start-from", paramLabel = "DIR", description = "Begins a new run from another run's last map.")
    private @Nullable Path startFrom;

    @Option(names = "--listen", paramLabel = "HOST:PORT", description = "Lets other machines join at this address.")
    private @Nullable String listen;

    @Option(names = "--wait-for", paramLabel = "N", description = "Starts when N nodes are there, this one included.")
    private @Nullable Integer waitFor;

    @Option(
            names = "--wait-seconds",
            paramLabel = "S",
            description = "Starts with fewer nodes than that after S seconds.")
    private @Nullable Integer waitSeconds;

    @Option(names = "--secret-file", paramLabel = "F", description = "The secret that a node must have to join.")
    private @Nullable Path secretFile;

    @Override
    public Integer call() {
        RunOptions options = options();
        List<String> settings = new ArrayList<>(overrides);
        if (startFrom != null) {
            settings.add("initial.from=" + startFrom.toAbsolutePath());
        }
        Case input = CaseFile.read(source, settings);
        // After a signal the JVM exits as soon as this closes, so all is said before.
        try (StopSignal stop = new StopSignal()) {
            try {
                Summary summary;
                boolean terminal = Boolean.getBoolean("thalweg.terminal");
                try (ProgressLine line = new ProgressLine(System.err, terminal, System::nanoTime, stop::received)) {
                    if (input.schedule().steady() > 0 || input.setup().physics().turbulence() == Turbulence.K_EPSILON) {
                        line.showResidual();
                    }
                    summary = Runner.run(input, options, line);
                }
                System.err.printf(
                        Locale.ROOT,
                        "Done: %d steps in %s, volume error %.1e%s. The results are in %s%n",
                        summary.steps(),
                        ProgressLine.duration(summary.steppingSeconds()),
                        summary.volumeError(),
                        input.setup().sediment() == null
                                ? ""
                                : String.format(Locale.ROOT, ", sediment error %.1e", summary.sedimentError()),
                        options.folder());
                return 0;
            } catch (RuntimeException | Error fault) {
                return Failure.report(
                        fault, Objects.requireNonNull(spec).commandLine().getErr());
            }
        }
    }

    private RunOptions options() {
        if (resume && overwrite) {
            throw new InputException("--resume continues a run and --overwrite replaces it. Give one of them.");
        }
        Path beside = Files.isDirectory(source) ? source.resolve("results") : source.resolveSibling("results");
        return new RunOptions(
                output == null ? beside : output,
                resume ? Earlier.RESUME : overwrite ? Earlier.OVERWRITE : Earlier.KEEP,
                nodes,
                threads == null ? RunOptions.threadsFor(nodes) : threads,
                tile,
                listenOptions());
    }

    private RunOptions.@Nullable ListenOptions listenOptions() {
        if (listen == null && (waitFor != null || waitSeconds != null || secretFile != null)) {
            throw new InputException(
                    "--wait-for, --wait-seconds and --secret-file go with --listen HOST:PORT, the address that other"
                            + " machines join. For more JVMs on this machine, use --nodes.");
        }
        if (listen == null) {
            return null;
        }
        if (secretFile == null) {
            throw new InputException("--listen needs --secret-file, so that only your nodes can join." + Secret.REMEDY);
        }
        return new RunOptions.ListenOptions(
                Addresses.parse("--listen", listen, true),
                NodeCommand.secret(secretFile),
                waitFor == null ? 1 : waitFor,
                waitSeconds);
    }
}
