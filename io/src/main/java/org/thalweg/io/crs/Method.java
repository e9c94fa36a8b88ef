package org.thalweg.io.crs;

import java.util.Arrays;

/** The map projections that must be recognised under every dialect's name without the start of Apache SIS. */
enum Method {
    GEOGRAPHIC(""),
    TRANSVERSE_MERCATOR("transversemercator|gausskruger"),
    SOUTH_ORIENTATED("transversemercatorsouthorient(at)?ed"),
    LAMBERT_CONIC("lambert(conformalconic|conicconformal)([12]sp(variantb)?)?"),
    ALBERS("albers((conic)?equalarea)?"),
    LAMBERT_AZIMUTHAL("lambertazimuthalequalarea(spherical)?"),
    OBLIQUE_STEREOGRAPHIC("(oblique|double)stereographic"),
    POLAR_STEREOGRAPHIC("polarstereographic(variant[ab])?|stereographic(north|south)pole"),
    HOTINE_NATURAL("hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin"),
    HOTINE_CENTRE("hotineobliquemercator(variantb|azimuthcenter)|obliquemercator|rectifiedskeworthomorphiccenter"),
    MERCATOR("mercator([12]sp|variant[ab])?"),
    WEB_MERCATOR("popularvisuali[sz]ationpseudomercator|mercatorauxiliarysphere"),
    CYLINDRICAL_EQUAL_AREA("(lambert)?cylindricalequalarea"),
    AZIMUTHAL_EQUIDISTANT("(modified)?azimuthalequidistant"),
    ORTHOGRAPHIC("orthographic"),
    SINUSOIDAL("sinusoidal"),
    CASSINI("cassini(soldner)?"),
    POLYCONIC("(american)?polyconic"),
    KROVAK("krovak(northorientated)?"),
    NEW_ZEALAND("newzealandmapgrid"),
    OTHER(".*");

    private final String names;

    Method(String names) {
        this.names = names;
    }

    static Method named(String name) {
        String plain = Wkt.plain(name);
        return Arrays.stream(values())
                .filter(method -> method != GEOGRAPHIC && plain.matches(method.names))
                .findFirst()
                .orElse(OTHER);
    }
}
