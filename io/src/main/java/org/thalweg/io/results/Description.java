package org.thalweg.io.results;

import java.util.Locale;
import org.thalweg.solver.result.Quantity;
import org.thalweg.solver.setup.Tracer;
import ucar.ma2.DataType;

/**
 * A variable as CF describes it. QGIS pairs the parts of a vector by long names that differ only in "x-component of"
 * and "y-component of".
 *
 * @param standardName empty where CF's table has none
 */
record Description(String name, DataType type, String units, String longName, String standardName) {
    static final String LEVEL = "water_surface_height_above_reference_datum";
    static final String UBAR = "barotropic_sea_water_x_velocity";
    static final String VBAR = "barotropic_sea_water_y_velocity";

    static final Description BED = doubles("bed", "m", "bed elevation", "");

    private static final String DEPTH = "sea_floor_depth_below_sea_surface";
    private static final String U = "sea_water_x_velocity";
    private static final String V = "sea_water_y_velocity";
    private static final String SPEED = "m s-1";
    private static final String COVARIANCE = "m2 s-2";
    private static final String LOAD = "kg m-1 s-1";
    private static final String SUSPENDED = "mass_concentration_of_suspended_matter_in_sea_water";

    static Description of(Quantity q) {
        return switch (q) {
            case LEVEL -> doubles("level", "m", "water level", LEVEL);
            case DEPTH -> floats(q, "m", "water depth", DEPTH);
            case UBAR -> floats(q, SPEED, "x-component of depth-mean velocity", UBAR);
            case VBAR -> floats(q, SPEED, "y-component of depth-mean velocity", VBAR);
            case U_SURFACE -> floats(q, SPEED, "x-component of surface velocity", "");
            case V_SURFACE -> floats(q, SPEED, "y-component of surface velocity", "");
            case BED_STRESS -> floats(q, "Pa", "bed shear stress", "");
            case LEVEL_RMS -> floats(q, "m", "standard deviation of the water level", "");
            case DEPTH_MAX -> floats(q, "m", "greatest water depth", "");
            case SPEED_MAX -> floats(q, SPEED, "greatest depth-mean speed", "");
            case BED_STRESS_RMS -> floats(q, "Pa", "standard deviation of the bed shear stress", "");
            case BED_STRESS_MAX -> floats(q, "Pa", "greatest bed shear stress", "");
            case LEVEL_ERROR -> floats(q, "m", "standard error of the mean water level", "");
            case VELOCITY_ERROR -> floats(q, SPEED, "standard error of the mean depth-mean velocity", "");
            case RESOLVED_SHARE -> floats(q, "1", "resolved share of the turbulent kinetic energy", "");
            case U -> floats(q, SPEED, "x-component of velocity", U);
            case V -> floats(q, SPEED, "y-component of velocity", V);
            case W -> floats(q, SPEED, "upward velocity", "upward_sea_water_velocity");
            case P -> floats(q, "Pa", "non-hydrostatic pressure", "");
            case NU_T -> floats(q, "m2 s-1", "eddy viscosity", "");
            case CONCENTRATION -> floats(q, "1", "concentration of the tracer, in the case's unit", "");
            case K -> floats(q, COVARIANCE, "modelled turbulent kinetic energy", "");
            case EPSILON -> floats(q, "m2 s-3", "dissipation of turbulent kinetic energy", "");
            case MODEL_UU -> floats(q, COVARIANCE, "modelled variance of u", "");
            case MODEL_VV -> floats(q, COVARIANCE, "modelled variance of v", "");
            case MODEL_WW -> floats(q, COVARIANCE, "modelled variance of w", "");
            case MODEL_UV -> floats(q, COVARIANCE, "modelled covariance of u and v", "");
            case MODEL_UW -> floats(q, COVARIANCE, "modelled covariance of u and w", "");
            case MODEL_VW -> floats(q, COVARIANCE, "modelled covariance of v and w", "");
            case UU -> floats(q, COVARIANCE, "resolved variance of u", "");
            case VV -> floats(q, COVARIANCE, "resolved variance of v", "");
            case WW -> floats(q, COVARIANCE, "resolved variance of w", "");
            case UV -> floats(q, COVARIANCE, "resolved covariance of u and v", "");
            case UW -> floats(q, COVARIANCE, "resolved covariance of u and w", "");
            case VW -> floats(q, COVARIANCE, "resolved covariance of v and w", "");
            case BED_CHANGE -> floats(q, "m", "rise of the bed since time zero", "");
            case BED_LOAD_X -> floats(q, LOAD, "x-component of bed load", "");
            case BED_LOAD_Y -> floats(q, LOAD, "y-component of bed load", "");
            case SUSPENDED_LOAD_X -> floats(q, LOAD, "x-component of suspended load", "");
            case SUSPENDED_LOAD_Y -> floats(q, LOAD, "y-component of suspended load", "");
            case SEDIMENT_CONCENTRATION -> floats(q, "kg m-3", "concentration of suspended sediment", SUSPENDED);
        };
    }

    static Description of(Tracer tracer) {
        Description plain = of(Quantity.CONCENTRATION);
        return tracer.name().isEmpty()
                ? plain
                : new Description(
                        plain.name + "_" + tracer.name(),
                        plain.type,
                        plain.units,
                        plain.longName.replace("the tracer", tracer.name()),
                        "");
    }

    /** How {@code mean.nc} condenses a quantity over time, as CF's {@code cell_methods}. */
    static String timeMethod(Quantity q) {
        return switch (q) {
            case DEPTH_MAX, SPEED_MAX, BED_STRESS_MAX -> "time: maximum";
            case LEVEL_RMS, BED_STRESS_RMS -> "time: standard_deviation";
            default -> "time: mean";
        };
    }

    static Description doubles(String name, String units, String longName, String standardName) {
        return new Description(name, DataType.DOUBLE, units, longName, standardName);
    }

    private static Description floats(Quantity q, String units, String longName, String standardName) {
        return new Description(q.name().toLowerCase(Locale.ROOT), DataType.FLOAT, units, longName, standardName);
    }
}
