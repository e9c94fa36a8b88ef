package org.thalweg.api;

import java.nio.file.Path;
import org.thalweg.io.results.Summary;

/** A finished run. Its folder's {@code summary.json} tells more. */
public final class Outcome {
    private final Path folder;
    private final Summary summary;

    Outcome(Path folder, Summary summary) {
        this.folder = folder;
        this.summary = summary;
    }

    /** Where the results are. */
    public Path folder() {
        return folder;
    }

    public long steps() {
        return summary.steps();
    }

    /** The relative imbalance of the volume ledger. */
    public double volumeError() {
        return summary.volumeError();
    }

    /** The digest of the last state, which is the same however the work was shared. */
    public String stateSha256() {
        return summary.stateSha256();
    }
}
