package org.thalweg.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.report.HtmlReport;
import org.thalweg.io.report.ObservedLevels;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code thalweg report}. */
@Command(name = "report", description = "Writes report.html from a folder of results, also while its run goes on.")
final class ReportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The folder that holds maps.nc.")
    private Path folder = Path.of("");

    @Option(names = "--observed", paramLabel = "FILE", description = "A table of x, y and water level to compare with.")
    private @Nullable Path observed;

    @Override
    public void run() {
        System.out.println(new HtmlReport(folder).write(observed == null ? null : ObservedLevels.read(observed)));
    }
}
