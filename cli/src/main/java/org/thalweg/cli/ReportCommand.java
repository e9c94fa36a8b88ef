package org.thalweg.cli;

import java.nio.file.Path;
import org.thalweg.io.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code thalweg report}. */
@Command(name = "report", description = "Writes report.html from a folder of results, also while its run goes on.")
final class ReportCommand implements Runnable {
    @Parameters(paramLabel = "DIR", description = "The folder that holds maps.nc.")
    private Path folder = Path.of("");

    @Override
    public void run() {
        System.out.println(new Report(folder).write(null));
    }
}
