package org.thalweg.io.casefile;

import java.nio.file.Files;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Measure;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.PagedRaster;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.SetupBuilder;
import org.thalweg.solver.setup.Table;

/**
 * The {@code [sediment]} table.
 *
 * @param ground the plain bed without the obstacles
 */
record SedimentTable(Document document, GriddedInputs fields, RunCalendar calendar, Raster ground) {
    static final String EQUILIBRIUM = "equilibrium";
    private static final String NO_FEED = "none";

    private static final Range SIZE = new Range(Dimension.LENGTH, 1e-6, 2);
    private static final Range DENSITY = new Range(Dimension.DENSITY, 0, 25_000);
    private static final Range POROSITY = new Range(Dimension.NONE, 0, 0.9);
    private static final Range REPOSE = new Range(Dimension.NONE, 5, 89);
    private static final Range SETTLING = new Range(Dimension.SPEED, 1e-6, 10);
    private static final Range THICKNESS = new Range(Dimension.LENGTH, 0, Sediment.DEEP);
    private static final Range FEED = new Range(Dimension.LOAD, 0, 1e7);
    private static final Range ACCELERATION = new Range(Dimension.NONE, 0, 1e6);
    private static final Range START = new Range(Dimension.TIME, 0, 1e12);

    /** A size without a unit that is so many metres, or more, is as likely to be that of a sand in millimetres. */
    private static final double AMBIGUOUS_SIZE = 0.06;

    /** Whether a case has the table, even without keys. */
    static boolean isIn(Document document) {
        Keys keys = document.table("sediment");
        return keys.size() > 0 || keys.origin().line() > 0;
    }

    /** Whether a feed is a number or a series, and not a word. */
    static boolean isRate(Value feed) {
        return !word(feed).equals(EQUILIBRIUM) && !word(feed).equals(NO_FEED);
    }

    private static String word(Value value) {
        return value.raw() instanceof String text ? text.strip().toLowerCase(Locale.ROOT) : "";
    }

    /** Adds the sediment, and the bed's roughness, which may follow from it. */
    void addTo(SetupBuilder setup) {
        read().ifPresent(sediment ->
                fields.findings().check(() -> setup.sediment(sediment).bedRoughness(roughness(sediment.grains()))));
    }

    /** Empty if the grains have a problem. */
    private Optional<Sediment> read() {
        Keys keys = document.table("sediment");
        Findings findings = fields.findings();
        return findings.attempt(() -> grains(keys))
                .map(Sediment::of)
                .map(usual -> usual.withLoads(
                                keys.choice("bed_load", usual.bedLoad()),
                                keys.value("suspended", Value::flag, usual.suspended()))
                        .withThickness(withFixedObstacles(keys.value("thickness", this::thickness, usual.thickness())))
                        .withFeed(feed(keys))
                        .accelerated(
                                keys.number("acceleration", ACCELERATION, usual.acceleration()),
                                keys.number("start", START, usual.start())));
    }

    /** That of {@code [bed]}, or else the grains' own. */
    private Roughness roughness(Grains grains) {
        Keys bed = document.table("bed");
        Optional<Roughness> given = ModelTables.roughness(bed, fields);
        if (given.isEmpty()) {
            fields.findings()
                    .note("[bed] gives no roughness, so it is that of a flat bed of the sediment: ks = 2.5 d50 = "
                            + SedimentWarnings.millimetres(grains.roughness())
                            + ". For ripples or dunes, give ks or manning under [bed].");
            return new Roughness(Roughness.Law.SAND, new Raster.Constant(grains.roughness()));
        }
        if (given.get().law() == Roughness.Law.SLIP) {
            throw bed.require("slip", "")
                    .fault(
                            "a bed without friction has no stress to move its sediment. Remove bed.slip, or [sediment].");
        }
        return given.get();
    }

    private Grains grains(Keys keys) {
        Grains quartz = Grains.quartz(size(keys.require("d50", "\"0.5 mm\"")));
        return new Grains(
                quartz.d50(),
                keys.value("d90", value -> coarseSize(value, quartz.d50()), quartz.d90()),
                keys.value("density", SedimentTable::density, quartz.density()),
                keys.number("porosity", POROSITY, quartz.porosity()),
                keys.number("repose", REPOSE, quartz.repose()),
                keys.number("settling", SETTLING, quartz.settling()));
    }

    private double size(Value value) {
        double given = value.number(new Range(Dimension.LENGTH, -Double.MAX_VALUE, Double.MAX_VALUE));
        boolean isBare = value.raw() instanceof Number
                || Numbers.DECIMAL.matcher(word(value)).matches();
        if (isBare && given >= AMBIGUOUS_SIZE) {
            String number = Numbers.show(given);
            String cause = value.key() + " has no unit, so the grains are " + number
                    + " m across. For millimetres, write \"" + number + " mm\"";
            if (given > SIZE.most()) {
                throw value.fault(cause + ".");
            }
            fields.findings().warn(cause + ", or \"" + number + " m\" if that is meant.");
        }
        return value.number(SIZE);
    }

    private double coarseSize(Value value, double d50) {
        double d90 = size(value);
        if (d90 < d50) {
            throw value.fault(
                    value.key() + " is " + SedimentWarnings.millimetres(d90) + ", under the d50 of "
                            + SedimentWarnings.millimetres(d50)
                            + ". It is the size that nine tenths of the grains are finer than, so check both, and their units.");
        }
        return d90;
    }

    private static double density(Value value) {
        double density = value.number(DENSITY);
        if (density <= Physics.DENSITY) {
            throw value.fault(
                    value.key() + " is " + Dimension.DENSITY.show(density)
                            + ", so the grains would not sink. Give the density of the grains themselves in kg/m3, such as 2650 for quartz.");
        }
        return density;
    }

    private Raster thickness(Value value) {
        Raster given = fields.read(value, THICKNESS);
        return given instanceof PagedRaster paged && Double.isNaN(paged.background())
                ? GriddedInputs.filled(paged, Sediment.DEEP)
                : given;
    }

    /** A solid obstacle raises no ground, so the sediment in the columns that it cuts stays free to move. */
    private Raster withFixedObstacles(Raster thickness) {
        if (document.entries("obstacle").isEmpty()) {
            return thickness;
        }
        Site site = fields.site();
        PagedRaster bed = site.bed();
        PagedRaster fixed =
                thickness instanceof PagedRaster paged ? paged.copy() : new PagedRaster(bed.box(), thickness.at(0, 0));
        if (site.patches().isSubgrid()) {
            site.patches().raised().forEach(column -> fixed.set(column, 0));
        } else {
            bed.parts()
                    .forEach(part -> part.forEach((i, j) -> {
                        if (bed.at(i, j) > ground.at(i, j)) {
                            fixed.write(i, j, 0);
                        }
                    }));
        }
        return fixed.pageNumbers().isEmpty() ? thickness : fixed;
    }

    /** Null at equilibrium. */
    private @Nullable Table feed(Keys keys) {
        return keys.get("feed")
                .filter(value -> !word(value).equals(EQUILIBRIUM))
                .flatMap(value -> fields.findings().attempt(() -> isRate(value) ? rate(value) : Table.constant(0)))
                .orElse(null);
    }

    private Table rate(Value value) {
        if (value.raw() instanceof Boolean
                || (word(value).matches("[a-z][a-z -]*") && !Files.isRegularFile(value.path()))) {
            throw value.isNot("\"equilibrium\", \"none\", or a series in kg/s");
        }
        Table rate = calendar.series(value, Measure.LOAD, FEED);
        if (rate.greatest() > 0 && document.entries("inflow").isEmpty()) {
            throw value.fault(
                    value.key()
                            + " is what the inflows bring, and the case has no [[inflow]]. Add one, or set feed to \"equilibrium\" or \"none\".");
        }
        return rate;
    }
}
