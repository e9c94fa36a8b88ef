package org.thalweg.cases.validate;

import java.io.IOException;

/** A flow with a reference. It is judged with the defaults, or the model in its title, and sets only what the experiment set. */
public interface Validation {
    About about();

    /** The program of OpenFOAM that computes the reference, or empty. */
    default String peer() {
        return "";
    }

    /** Runs the flow, and gives the trial its scores and pictures. */
    void run(Trial trial) throws IOException;

    /**
     * What the page says of a case.
     *
     * @param name what the command line calls it
     * @param data the data set that it reads, or empty
     * @param method the set-up, the reference and how they are compared, as a paragraph of Markdown
     */
    record About(String name, String title, Cost cost, String data, String method) {}

    /** When a case runs. */
    enum Cost {
        /** Always in full. */
        QUICK,
        /** On a coarse grid under {@code --quick}. */
        SLOW,
        /** Only where it is named. */
        ON_REQUEST
    }
}
