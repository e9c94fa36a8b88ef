package org.thalweg.io.crs;

import java.util.Arrays;
import java.util.Optional;

/** A parameter of a map projection, under the names that EPSG, OGC and ESRI have for it. */
enum Term {
    LATITUDE("latitudeof((natural|false)?origin|(projection)?cent(er|re))"),
    LONGITUDE("centralmeridian|longitudeof((natural|false)?origin|(projection)?cent(er|re))"),
    FIRST_PARALLEL("(pseudo)?standardparallel1|latitudeof(1st|pseudo)?standardparallel"),
    SECOND_PARALLEL("standardparallel2|latitudeof2ndstandardparallel"),
    AZIMUTH("azimuth.*|colatitudeofconeaxis"),
    SKEW("rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation"),
    SCALE("scalefactor.*"),
    EASTING("falseeasting|eastingat.*"),
    NORTHING("falsenorthing|northingat.*");

    private final String names;

    Term(String names) {
        this.names = names;
    }

    static Optional<Term> named(String name) {
        String plain = Wkt.plain(name);
        return Arrays.stream(values()).filter(term -> plain.matches(term.names)).findFirst();
    }

    boolean isLength() {
        return this == EASTING || this == NORTHING;
    }

    /** The difference that rounding in a file may make: m, degrees, or none. */
    double tolerance() {
        return isLength() ? 0.02 : this == SCALE ? 1e-8 : 5e-7;
    }
}
