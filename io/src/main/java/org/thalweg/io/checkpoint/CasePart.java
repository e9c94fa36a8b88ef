package org.thalweg.io.checkpoint;

/** The parts of a case that a checkpoint holds a digest of. */
public enum CasePart {
    GRID("grid", false),
    TERRAIN("terrain", false),
    BED_ROUGHNESS("bed roughness", true),
    WALL_ROUGHNESS("wall roughness", true),
    PHYSICS("physics", false),
    NUMERICS("numerics", true),
    START("start", true),
    INFLOWS("inflows", true),
    OUTFLOWS("outflows", true),
    PROBES("probes", false),
    SECTIONS("sections", false),
    FORCES("forces", false),
    TRACER("tracer", false),
    CLOSURE("closure", false),
    BOUNDARY_LINES("boundary lines", false),
    STRUCTURES("structures", false),
    GATE_OPENINGS("gate openings", true),
    SEDIMENT("sediment", false),
    SEDIMENT_FEED("sediment feed", true);

    private final String key;
    private final boolean mayChange;

    CasePart(String key, boolean mayChange) {
        this.key = key;
        this.mayChange = mayChange;
    }

    /** Its name in messages and in the file, where it is fixed by the format. */
    public String key() {
        return key;
    }

    /** Whether a run's results hold it too. */
    public boolean isPlace() {
        return this == GRID || this == TERRAIN || this == PROBES || this == SECTIONS || this == BOUNDARY_LINES;
    }

    /** Whether a run can be resumed after this part has changed. */
    public boolean mayChange() {
        return mayChange;
    }
}
