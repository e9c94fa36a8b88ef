package org.thalweg.io.report;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.results.ResultFiles;

/** Writes {@code report.html} into a folder of results, from whatever the run has written so far. */
public final class HtmlReport {
    private final Path folder;
    private final MapAnimation animation = new MapAnimation();

    public HtmlReport(Path folder) {
        this.folder = folder;
    }

    /**
     * Replaces the page in one step.
     *
     * @param observed water levels to compare with, if any
     * @return the page
     * @throws org.thalweg.io.InputException if the results cannot be read, or the levels do not fit them
     * @throws org.thalweg.io.results.DiskException if the page cannot be written
     */
    public Path write(@Nullable ObservedLevels observed) {
        Path page = folder.resolve(ResultFiles.REPORT);
        ResultFiles.write(page, ReportPage.html(Contents.read(folder, animation, observed)));
        return page;
    }
}
