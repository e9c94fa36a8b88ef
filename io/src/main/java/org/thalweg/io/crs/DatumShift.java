package org.thalweg.io.crs;

import java.util.List;

/**
 * One of EPSG's transformations between two datums.
 *
 * @param code EPSG's, or 0 for the step from a member of an ensemble to the ensemble
 * @param accuracy m, or {@link #UNKNOWN}
 * @param reversed whether it is used from EPSG's target to its source; {@code from} and {@code to} are as it is used
 */
record DatumShift(
        int code,
        String name,
        int from,
        int to,
        double accuracy,
        Kind kind,
        boolean superseded,
        Area area,
        boolean reversed) {
    /** EPSG's mark for an accuracy that nobody knows. */
    static final double UNKNOWN = 999;

    enum Kind {
        /** The datums are taken to coincide. */
        NONE,
        /** Only the prime meridian changes. */
        MERIDIAN,
        FORMULA,
        GRID
    }

    /** Where it is meant to be used, in degrees from Greenwich. */
    record Area(double west, double width, double south, double north) {
        /** How far outside a place lies, in degrees. */
        double distance(double longitude, double latitude) {
            double across = Math.abs(Math.IEEEremainder(longitude - west - width / 2, 360)) - width / 2;
            return Math.max(0, Math.max(across, Math.max(south - latitude, latitude - north)));
        }

        double shareOfGlobe() {
            return width * (north - south) / (360 * 180);
        }
    }

    static DatumShift of(List<String> row) {
        double west = Double.parseDouble(row.get(7));
        double width = Double.parseDouble(row.get(8)) - west;
        return new DatumShift(
                Integer.parseInt(row.get(0)),
                row.get(1),
                Integer.parseInt(row.get(2)),
                Integer.parseInt(row.get(3)),
                Double.parseDouble(row.get(4)),
                Kind.valueOf(row.get(5)),
                Boolean.parseBoolean(row.get(6)),
                new Area(
                        west,
                        width < 0 ? width + 360 : width,
                        Double.parseDouble(row.get(9)),
                        Double.parseDouble(row.get(10))),
                false);
    }

    DatumShift inverse() {
        return new DatumShift(code, name, to, from, accuracy, kind, superseded, area, !reversed);
    }
}
