package org.thalweg.io.crs;

import java.util.List;

/** Puts systems together as well-known text of ISO 19162:2019. */
final class Wkt2 {
    private Wkt2() {}

    static Wkt id(int code) {
        return Wkt.of("ID", "EPSG", code);
    }

    static Wkt degree() {
        return Wkt.of("ANGLEUNIT", "degree", Math.toRadians(1));
    }

    static Wkt length(double metres) {
        String name = metres == 1
                ? "metre"
                : metres == 0.3048 ? "foot" : Math.abs(metres - 1200.0 / 3937) < 1e-12 ? "US survey foot" : "unknown";
        return Wkt.of("LENGTHUNIT", name, metres);
    }

    /** Easting and northing. */
    static List<Wkt> axes(double metresPerUnit) {
        return List.of(
                Wkt.of("AXIS", "easting (E)", Wkt.of("east"), length(metresPerUnit)),
                Wkt.of("AXIS", "northing (N)", Wkt.of("north"), length(metresPerUnit)));
    }

    /** The geographic system under a projected one. */
    static Wkt base(String name, Datum datum) {
        Wkt frame = Wkt.of(
                "DATUM",
                datum.name(),
                Wkt.of("ELLIPSOID", datum.ellipsoid(), datum.semiMajor(), datum.inverseFlattening(), length(1)));
        if (datum.code() != 0) {
            frame.parts().add(id(datum.code()));
        }
        return Wkt.of("BASEGEOGCRS", name, frame, Wkt.of("PRIMEM", datum.meridianName(), datum.meridian(), degree()));
    }

    static Wkt geographic(String name, Datum datum, List<Wkt> axes) {
        Wkt system = new Wkt("GEOGCRS", base(name, datum).parts());
        system.parts().add(Wkt.of("CS", Wkt.of("ellipsoidal"), 2));
        system.parts().addAll(axes);
        return system;
    }

    static Wkt projected(String name, Wkt base, Wkt conversion, List<Wkt> axes) {
        Wkt system = Wkt.of("PROJCRS", name, base, conversion, Wkt.of("CS", Wkt.of("Cartesian"), 2));
        system.parts().addAll(axes);
        return system;
    }

    /** Longitude and latitude in degrees, with the datum's own shift if it has one. */
    static Wkt geographic(Datum datum) {
        List<Wkt> axes = List.of(
                Wkt.of("AXIS", "latitude", Wkt.of("north"), degree()),
                Wkt.of("AXIS", "longitude", Wkt.of("east"), degree()));
        return bound(geographic(datum.system(), datum, axes), datum);
    }

    /** A system without a code, with the datum's own shift if it has one. */
    static Wkt projected(Datum datum, Wkt conversion, double metresPerUnit) {
        String name = datum.system() + " / " + conversion.name();
        return bound(projected(name, base(datum.system(), datum), conversion, axes(metresPerUnit)), datum);
    }

    private static Wkt bound(Wkt system, Datum datum) {
        if (datum.toWgs84().isEmpty()) {
            return system;
        }
        Wkt shift = Wkt.of("ABRIDGEDTRANSFORMATION", "to WGS 84", Wkt.of("METHOD", Datum.HELMERT, id(9606)));
        for (int n = 0; n < Datum.HELMERT_TERMS.size(); n++) {
            double value = datum.toWgs84().get(n);
            shift.parts().add(Wkt.of("PARAMETER", Datum.HELMERT_TERMS.get(n), n == 6 ? 1 + value / 1e6 : value));
        }
        return Wkt.of(
                "BOUNDCRS",
                Wkt.of("SOURCECRS", system),
                Wkt.of("TARGETCRS", Epsg.system(4326).orElseThrow()),
                shift);
    }
}
