package org.thalweg.io.crs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.io.Proj4FileReader;
import org.thalweg.io.InputException;

/** Carries positions from one coordinate system to another. Heights are left as they are. */
public final class Projection {
    private static final Map<String, String> METHODS = Map.of(
            Crs.DEGREES,
            "longlat",
            "transverse_mercator",
            "tmerc",
            "lambert_conformal_conic",
            "lcc",
            "albers_conical_equal_area",
            "aea",
            "lambert_azimuthal_equal_area",
            "laea");
    private static final Map<String, String> PARAMETERS = Map.of(
            "latitude_of_projection_origin", "lat_0",
            "longitude_of_central_meridian", "lon_0",
            "longitude_of_projection_origin", "lon_0",
            "scale_factor_at_central_meridian", "k",
            "false_easting", "x_0",
            "false_northing", "y_0",
            "semi_major_axis", "a",
            "inverse_flattening", "rf",
            "earth_radius", "R");

    /** A datum whose place against WGS 84 is known to a metre or two without a grid of shifts. */
    private static final Pattern TIED = Pattern.compile("towgs84|=WGS84|=NAD83|=GRS80|\\+a=6378137|datum=(?!NAD27)");

    private final CoordinateTransform transform;
    private final Crs from;
    private final Crs to;

    private Projection(CoordinateTransform transform, Crs from, Crs to) {
        this.transform = transform;
        this.from = from;
        this.to = to;
    }

    /** For data around the point ({@code x}, {@code y}) of {@code from}. */
    public static Projection between(Crs from, Crs to, double x, double y) {
        return between(from, to);
    }

    /** The way back, by the same datum shift. */
    public Projection inverse() {
        return between(to, from);
    }

    /** A phrase that says what is done. */
    public String description() {
        return "projected from " + from.label() + " to " + to.label();
    }

    /** Why positions may be off by more than a few metres. */
    public Optional<String> warning() {
        return Optional.empty();
    }

    /** Refuses a pair of systems that it cannot join to within a few metres. */
    public static Projection between(Crs from, Crs to) {
        String source = definition(from);
        String target = definition(to);
        if (!source.isEmpty() && !target.isEmpty()) {
            try {
                CoordinateReferenceSystem start = new CRSFactory().createFromParameters("from", source);
                CoordinateReferenceSystem end = new CRSFactory().createFromParameters("to", target);
                boolean tied =
                        TIED.matcher(source).find() && TIED.matcher(target).find();
                if (tied
                        || start.getDatum()
                                .getEllipsoid()
                                .isEqual(end.getDatum().getEllipsoid(), 1e-9)) {
                    return new Projection(new CoordinateTransformFactory().createTransform(start, end), from, to);
                }
            } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
                throw unable(from, to);
            }
        }
        throw unable(from, to);
    }

    private static InputException unable(Crs from, Crs to) {
        return new InputException(
                "Thalweg cannot convert from " + from.label() + " to " + to.label()
                        + ". Name the file's system by its code with the key crs, or convert the file with gdalwarp or ogr2ogr -t_srs.");
    }

    /** The two coordinates, which are NaN where the point is off the map. */
    public double[] apply(double x, double y) {
        try {
            ProjCoordinate point = transform.transform(new ProjCoordinate(x, y), new ProjCoordinate());
            return new double[] {point.x, point.y};
        } catch (Proj4jException | IllegalStateException e) {
            return new double[] {Double.NaN, Double.NaN};
        }
    }

    /** In the syntax of PROJ; empty if there is none. */
    private static String definition(Crs crs) {
        int code = Wkt.plain(crs.wkt()).contains("mercatorauxiliarysphere") ? 3857 : crs.epsg();
        try {
            String[] registered =
                    code == 0 ? null : new Proj4FileReader().readParametersFromFile("epsg", Integer.toString(code));
            if (registered != null) {
                return String.join(" ", registered);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!METHODS.containsKey(crs.mappingName())) {
            return "";
        }
        StringBuilder text = new StringBuilder("+proj=" + METHODS.get(crs.mappingName()));
        for (Crs.Parameter parameter : crs.parameters()) {
            double[] values = parameter.values();
            if (parameter.name().equals("standard_parallel")) {
                text.append(" +lat_1=").append(values[0]).append(" +lat_2=").append(values[values.length - 1]);
            } else if (PARAMETERS.containsKey(parameter.name())) {
                double value = values[0] * (parameter.name().startsWith("false_") ? crs.metresPerUnit() : 1);
                text.append(" +")
                        .append(PARAMETERS.get(parameter.name()))
                        .append('=')
                        .append(value);
            } else if (values[0] != 0) {
                return "";
            }
        }
        return text + (crs.inDegrees() ? "" : " +to_meter=" + crs.metresPerUnit());
    }
}
