package org.thalweg.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.casefile.ZoomTemplate;
import org.thalweg.io.results.DiskException;
import org.thalweg.io.text.Numbers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code thalweg zoom}. */
@Command(
        name = "zoom",
        description = "Writes a case for a window of a finished run, on a finer grid and driven by that run's flow.")
final class ZoomCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "DIR", description = "The folder of the run's results.")
    private Path results = Path.of("");

    @Option(
            names = "--extent",
            required = true,
            paramLabel = "X1,Y1,X2,Y2",
            description = "Two opposite corners of the window, in the terrain's coordinates.")
    private String extent = "";

    @Option(
            names = "--dx",
            required = true,
            paramLabel = "M",
            description = "The cells' width, in metres or as \"2 ft\".")
    private String dx = "";

    @Option(
            names = "--dz",
            paramLabel = "M",
            description = "Their height. The default is half of that, or a twelfth of the mean depth if that is less.")
    private String dz = "";

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "The new case's folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--case",
            paramLabel = "CASE",
            description = "The run's case file or its folder, if they have moved.")
    private @Nullable Path study;

    @Option(names = "--overwrite", description = "Replaces a case that is already there.")
    private boolean overwrite;

    @Override
    public void run() {
        double[] corners = Arrays.stream(extent.split(",", -1))
                .map(String::strip)
                .mapToDouble(text -> Numbers.DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN)
                .toArray();
        if (corners.length != 4 || !Arrays.stream(corners).allMatch(Double::isFinite)) {
            throw new ParameterException(
                    spec.commandLine(),
                    "Give --extent as four numbers with commas between them, such as 100,20,160,80");
        }
        Path file = folder.resolve("case.toml");
        InitCommand.refuseExisting(file, overwrite);
        ZoomTemplate.Draft draft = ZoomTemplate.propose(results, study, corners, dx, dz, file);
        try {
            InitCommand.write(file, draft.text());
        } catch (IOException e) {
            throw new DiskException(file, e);
        }
        PrintWriter out = spec.commandLine().getOut();
        out.println("Wrote " + file + ".");
        draft.notes().forEach(out::println);
        CheckCommand.check(file, List.of(), null, out);
        out.println("Add to it what you wish, such as a pier, then: thalweg run " + folder);
        out.flush();
    }
}
