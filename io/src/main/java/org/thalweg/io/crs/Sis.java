package org.thalweg.io.crs;

import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.measure.IncommensurableException;
import javax.sql.DataSource;
import org.apache.sis.io.wkt.WKTFormat;
import org.apache.sis.referencing.cs.AxesConvention;
import org.apache.sis.referencing.cs.CoordinateSystems;
import org.apache.sis.referencing.factory.sql.EPSGFactory;
import org.apache.sis.referencing.operation.transform.DefaultMathTransformFactory;
import org.apache.sis.referencing.operation.transform.MathTransforms;
import org.apache.sis.resources.embedded.EmbeddedResources;
import org.jspecify.annotations.Nullable;
import org.opengis.parameter.ParameterValueGroup;
import org.opengis.referencing.crs.CoordinateReferenceSystem;
import org.opengis.referencing.crs.ProjectedCRS;
import org.opengis.referencing.cs.CoordinateSystem;
import org.opengis.referencing.operation.CoordinateOperation;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.MathTransformFactory;
import org.opengis.referencing.operation.NoninvertibleTransformException;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/** The transforms that Apache SIS makes. On the geographic side each has longitude and latitude, in degrees. */
final class Sis {
    /** They are held here because a logger that nobody holds forgets its level. */
    private static final List<Logger> SILENCED =
            List.of(Logger.getLogger("org.apache.sis"), Logger.getLogger("hsqldb.db"));

    private static @Nullable EPSGFactory registry;

    static {
        // The database would otherwise replace the logging set-up of a program that calls Thalweg.
        System.getProperties().putIfAbsent("hsqldb.reconfig_logging", "false");
        SILENCED.forEach(logger -> logger.setLevel(Level.OFF));
    }

    private Sis() {}

    /** The EPSG dataset, read straight from its jar. */
    static DataSource database() {
        return (DataSource) new EmbeddedResources().getResource("Embedded", 0);
    }

    /** From the system's own longitude and latitude to its x and y. */
    static MathTransform projection(Definition definition) throws ParseException {
        String axes = definition.axes();
        if (definition.method() == Method.GEOGRAPHIC) {
            return MathTransforms.identity(2);
        }
        if (definition.method() == Method.KROVAK && axes.matches("east north|south west")) {
            Krovak cone = new Krovak(definition);
            return new OwnProjection(cone::project, cone::unproject);
        }
        if (definition.method() == Method.NEW_ZEALAND) {
            NewZealandMapGrid grid = new NewZealandMapGrid(definition);
            return new OwnProjection(grid::project, grid::unproject);
        }
        boolean southward = definition.method() == Method.SOUTH_ORIENTATED;
        if (!axes.equals(southward ? "west south" : "east north")) {
            throw new ParseException("axes that point " + axes, 0);
        }
        WKTFormat format = new WKTFormat();
        ProjectedCRS system = (ProjectedCRS) format.parseObject(bare(definition).toString());
        MathTransform transform = MathTransforms.concatenate(
                fromDegrees(system.getBaseCRS()), system.getConversionFromBase().getMathTransform());
        return southward ? MathTransforms.concatenate(transform, MathTransforms.scale(-1, -1)) : transform;
    }

    /** The projection alone, with x to the east. Codes would make SIS start its database to check them. */
    private static Wkt bare(Definition definition) {
        Wkt system = definition.system().without("AUTHORITY", "ID", "AXIS", "TOWGS84", "EXTENSION");
        Wkt base = Wkt2.base(definition.datum().system(), definition.datum());
        return Conversions.resolved(definition)
                .or(() -> system.child("CONVERSION"))
                .map(conversion -> Wkt2.projected(
                                system.name(), base, conversion, Wkt2.axes(definition.metresPerUnit()))
                        .without("ID"))
                .orElse(system);
    }

    /** One of EPSG's shifts, in the direction in which it is used. */
    static MathTransform shift(DatumShift shift) throws FactoryException, NoninvertibleTransformException {
        if (shift.kind() == DatumShift.Kind.NONE) {
            return MathTransforms.identity(2);
        }
        CoordinateOperation operation = registry().createCoordinateOperation(Integer.toString(shift.code()));
        MathTransform transform = MathTransforms.concatenate(
                fromDegrees(operation.getSourceCRS()),
                operation.getMathTransform(),
                fromDegrees(operation.getTargetCRS()).inverse());
        return shift.reversed() ? transform.inverse() : transform;
    }

    /** From a datum that is not EPSG's to WGS 84, by the shift that its file gives, or by none. */
    static MathTransform toWgs84(Datum datum) throws FactoryException {
        List<MathTransform> steps = new ArrayList<>(List.of(MathTransforms.translation(datum.meridian(), 0)));
        if (datum.tied()) {
            MathTransformFactory factory = DefaultMathTransformFactory.provider();
            ParameterValueGroup values = factory.getDefaultParameters(Datum.HELMERT);
            Datum wgs84 = Datum.registered(Datum.WGS84).orElseThrow();
            values.parameter("src_semi_major").setValue(datum.semiMajor());
            values.parameter("src_semi_minor").setValue(datum.semiMinor());
            values.parameter("tgt_semi_major").setValue(wgs84.semiMajor());
            values.parameter("tgt_semi_minor").setValue(wgs84.semiMinor());
            for (int n = 0; n < Datum.HELMERT_TERMS.size(); n++) {
                values.parameter(Datum.HELMERT_TERMS.get(n))
                        .setValue(datum.toWgs84().get(n).doubleValue());
            }
            steps.add(factory.createParameterizedTransform(values));
        }
        return steps.stream().reduce(MathTransforms::concatenate).orElseThrow();
    }

    /** The point after the steps; NaN where it is off the map. */
    static double[] carry(List<MathTransform> steps, double x, double y) {
        double[] point = {x, y};
        try {
            for (MathTransform step : steps) {
                step.transform(point, 0, point, 0, 1);
            }
        } catch (TransformException offTheMap) {
            point[0] = Double.NaN;
        }
        return Double.isFinite(point[0] + point[1]) ? point : new double[] {Double.NaN, Double.NaN};
    }

    private static MathTransform fromDegrees(CoordinateReferenceSystem system) {
        CoordinateSystem own = system.getCoordinateSystem();
        try {
            return MathTransforms.linear(CoordinateSystems.swapAndScaleAxes(
                    CoordinateSystems.replaceAxes(own, AxesConvention.NORMALIZED), own));
        } catch (IncommensurableException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static synchronized EPSGFactory registry() throws FactoryException {
        if (registry == null) {
            registry = new EPSGFactory(Map.of("dataSource", database()));
        }
        return registry;
    }
}
