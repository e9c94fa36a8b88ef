package org.thalweg.solver.result;

import java.util.List;

/** The fields of a result, at cell centres. */
public enum Quantity {
    /** Water surface elevation, m. */
    LEVEL(false),
    /** m. */
    DEPTH(false),
    /** Depth-mean velocity, m/s. */
    UBAR(false),
    VBAR(false),
    /** Velocity of the top layer, m/s. */
    U_SURFACE(false),
    V_SURFACE(false),
    /** Magnitude, Pa. */
    BED_STRESS(false),
    /** Standard deviation of the level, m. */
    LEVEL_RMS(false),
    /** The greatest depth, m, and depth-mean speed, m/s, since averaging began. */
    DEPTH_MAX(false),
    SPEED_MAX(false),
    /** The standard deviation of the bed's stress, and its greatest value, Pa. */
    BED_STRESS_RMS(false),
    BED_STRESS_MAX(false),
    /** The standard errors of the mean level, m, and of the mean of the depth-mean velocity, m/s. */
    LEVEL_ERROR(false),
    VELOCITY_ERROR(false),
    /** Of a column's turbulent energy. */
    RESOLVED_SHARE(false),
    /** m/s. */
    U(true),
    V(true),
    W(true),
    /** Non-hydrostatic pressure, Pa. */
    P(true),
    /** Eddy viscosity, m2/s. */
    NU_T(true),
    /** The tracer's. */
    CONCENTRATION(true),
    /** Modelled turbulent energy, m2/s2, and its dissipation, m2/s3. */
    K(true),
    EPSILON(true),
    /** Modelled Reynolds stresses as covariances, m2/s2. */
    MODEL_UU(true),
    MODEL_VV(true),
    MODEL_WW(true),
    MODEL_UV(true),
    MODEL_UW(true),
    MODEL_VW(true),
    /** Resolved Reynolds stresses as covariances, m2/s2. */
    UU(true),
    VV(true),
    WW(true),
    UV(true),
    UW(true),
    VW(true),
    /** The bed's rise since the start, m. A dry column has it too, unless that is zero. */
    BED_CHANGE(false),
    /** What moves along the bed, and in suspension, kg/s for each metre of width. */
    BED_LOAD_X(false),
    BED_LOAD_Y(false),
    SUSPENDED_LOAD_X(false),
    SUSPENDED_LOAD_Y(false),
    /** Of suspended grains, kg/m3. */
    SEDIMENT_CONCENTRATION(true);

    /** What a moving bed adds to the maps. */
    public static final List<Quantity> SEDIMENT_MAPS =
            List.of(BED_CHANGE, BED_LOAD_X, BED_LOAD_Y, SUSPENDED_LOAD_X, SUSPENDED_LOAD_Y);

    public static final List<Quantity> MAPS = List.of(LEVEL, DEPTH, UBAR, VBAR, U_SURFACE, V_SURFACE, BED_STRESS);
    public static final List<Quantity> VOLUME = List.of(U, V, W, P, NU_T);
    public static final List<Quantity> MEAN = List.of(
            LEVEL,
            DEPTH,
            UBAR,
            VBAR,
            U_SURFACE,
            V_SURFACE,
            BED_STRESS,
            LEVEL_RMS,
            DEPTH_MAX,
            SPEED_MAX,
            BED_STRESS_RMS,
            BED_STRESS_MAX,
            LEVEL_ERROR,
            VELOCITY_ERROR,
            U,
            V,
            W,
            UU,
            VV,
            WW,
            UV,
            UW,
            VW);

    private final boolean layered;

    Quantity(boolean layered) {
        this.layered = layered;
    }

    /** Whether it has a value in each layer, not one for the column. */
    public boolean layered() {
        return layered;
    }
}
