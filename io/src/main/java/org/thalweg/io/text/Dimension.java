package org.thalweg.io.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a number measures, and the units in which it may be given. */
public enum Dimension {
    NONE,
    LENGTH,
    TIME,
    SPEED,
    DISCHARGE,
    VISCOSITY,
    DENSITY,

    /** Mass in unit time. */
    LOAD;

    private static final double FOOT = 0.3048;
    private static final double POUND = 0.45359237;
    private static final List<Unit> UNITS = new ArrayList<>();
    private static final Map<String, Unit> SPELLINGS = new HashMap<>();

    private record Unit(Dimension dimension, String name, double inSi) {}

    static {
        add(NONE, 0.01, "%");
        add(LENGTH, 1, "m", "metre", "metres", "meter", "meters");
        add(LENGTH, 0.01, "cm", "centimetre", "centimetres", "centimeter", "centimeters");
        add(LENGTH, 0.001, "mm", "millimetre", "millimetres", "millimeter", "millimeters");
        add(LENGTH, 1000, "km");
        add(LENGTH, FOOT, "ft", "foot", "feet", "international foot", "international feet");
        add(LENGTH, 1200.0 / 3937, "us-ft", "ftUS", "foot_US", "US survey foot", "US survey feet");
        add(LENGTH, 0.0254, "in", "inch", "inches");
        add(TIME, 1, "s", "sec", "secs", "second", "seconds");
        add(TIME, 0.001, "ms");
        add(TIME, 60, "min", "mins", "minute", "minutes", "Minuten", "minutos", "minuti");
        add(TIME, 3600, "h", "hr", "hrs", "hour", "hours", "Stunde", "Stunden", "heure", "heures", "horas", "uren");
        add(TIME, 86_400, "d", "day", "days", "Tage", "jours", "dagen", "giorni");
        add(SPEED, 1, "m/s", "m s-1", "metres per second", "meters per second");
        add(SPEED, 1 / 3.6, "km/h");
        add(SPEED, 1852.0 / 3600, "kn", "knot", "knots");
        add(SPEED, 0.44704, "mph");
        add(SPEED, 0.01, "cm/s", "cm s-1");
        add(SPEED, 0.001, "mm/s", "mm s-1");
        add(SPEED, FOOT, "ft/s", "fps", "feet per second");
        add(SPEED, 0.001 / 3600, "mm/h", "mm/hr", "mm/hour", "mm h-1", "mm per hour");
        add(SPEED, 0.001 / 60, "mm/min");
        add(SPEED, 0.001 / 86_400, "mm/d", "mm/day", "mm d-1", "mm per day");
        add(SPEED, 0.0254 / 3600, "in/h", "in/hr", "inch/h", "inches/hour", "inches per hour");
        add(
                DISCHARGE,
                1,
                "m3/s",
                "m3 s-1",
                "m3s",
                "cms",
                "cumec",
                "cumecs",
                "m3 per s",
                // What becomes of the raised 3 when a file changes its encoding.
                "m?/s",
                "m?s",
                "m\uFFFD/s",
                "cubic metre per second",
                "cubic meter per second",
                "cubic metres per second",
                "cubic meters per second");
        add(DISCHARGE, 0.001, "l/s", "lps", "l s-1", "litres per second", "liters per second");
        add(DISCHARGE, 1000 * FOOT * FOOT * FOOT, "kcfs");
        add(DISCHARGE, 1.0 / 3600, "m3/h");
        add(
                DISCHARGE,
                FOOT * FOOT * FOOT,
                "cfs",
                "ft3/s",
                "ft3s",
                "cusec",
                "cusecs",
                "ft3 s-1",
                "cubic foot per second",
                "cubic feet per second");
        add(DISCHARGE, 1000.0 / 86_400, "ML/d", "ML/day", "MLd", "ML day", "megalitres/day", "megalitres per day");
        add(VISCOSITY, 1, "m2/s", "m2 s-1");
        add(VISCOSITY, 1e-6, "mm2/s", "cSt");
        add(VISCOSITY, FOOT * FOOT, "ft2/s");
        add(DENSITY, 1, "kg/m3", "kg m-3");
        add(DENSITY, 1000, "g/cm3", "t/m3");
        add(DENSITY, POUND / (FOOT * FOOT * FOOT), "lb/ft3");
        add(LOAD, 1, "kg/s", "kg s-1");
        add(LOAD, 0.001, "g/s", "g s-1");
        add(LOAD, 1.0 / 60, "kg/min");
        add(LOAD, 1.0 / 3600, "kg/h", "kg/hr");
        add(LOAD, 1000.0 / 86_400, "t/d", "t/day", "tonnes/day", "tonnes per day");
        add(LOAD, POUND, "lb/s");
    }

    private static void add(Dimension dimension, double inSi, String... spellings) {
        Unit unit = new Unit(dimension, spellings[0], inSi);
        UNITS.add(unit);
        for (String spelling : spellings) {
            SPELLINGS.put(plain(spelling), unit);
        }
    }

    private static String plain(String unit) {
        return unit.toLowerCase(Locale.ROOT)
                .replace('\u00B3', '3')
                .replace('\u00B2', '2')
                .replace("\u207B\u00B9", "-1")
                .replaceAll("[\\h_^*\u00B7\u00E2]", "")
                .replaceAll("/sec$", "/s");
    }

    /** Whether this spells a unit of any dimension. */
    public static boolean isUnit(String text) {
        return SPELLINGS.containsKey(plain(text));
    }

    /** What a unit measures, if it is one. */
    static Optional<Dimension> of(String spelling) {
        return Optional.ofNullable(SPELLINGS.get(plain(spelling))).map(Unit::dimension);
    }

    /** The size in SI of a unit of this dimension. */
    public OptionalDouble inSi(String spelling) {
        Unit unit = SPELLINGS.get(plain(spelling));
        return unit != null && unit.dimension() == this ? OptionalDouble.of(unit.inSi()) : OptionalDouble.empty();
    }

    /** The usual spelling of each unit. */
    public List<String> units() {
        return UNITS.stream()
                .filter(unit -> unit.dimension() == this)
                .map(Unit::name)
                .toList();
    }

    /** A value in SI, with its unit. */
    public String show(double value) {
        return Numbers.show(value) + (this == NONE ? "" : " " + units().get(0));
    }
}
