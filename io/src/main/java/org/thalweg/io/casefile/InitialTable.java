package org.thalweg.io.casefile;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.thalweg.io.results.MovedBed;
import org.thalweg.io.results.WarmStart;
import org.thalweg.io.text.Dimension;
import org.thalweg.solver.setup.PagedRaster;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;

/** The {@code [initial]} table. */
final class InitialTable {
    private static final Range VELOCITY = new Range(Dimension.SPEED, -100, 100);
    private static final Range NOISE = new Range(Dimension.NONE, 0, 1);

    private InitialTable() {}

    static Start read(Document document, GriddedInputs fields, Optional<ParentTable> parent) {
        Site site = fields.site();
        Keys keys = document.table("initial");
        boolean fed = !document.entries("inflow").isEmpty() || parent.isPresent();
        boolean drained = !document.entries("outflow").isEmpty();
        boolean supplied = !document.entries("source").isEmpty()
                || document.table("physics").get("rain").isPresent();
        long seed = keys.get("seed").map(Value::integer).orElse(Start.AUTOMATIC.seed());
        Optional<Value> given = keys.get("level");
        Optional<Value> from = keys.get("from");
        if (from.isPresent()) {
            keys.get("u");
            keys.get("v");
            Path folder = from.get().path();
            WarmStart earlier = from.get()
                    .within(() -> WarmStart.read(
                            folder,
                            site.grid(),
                            Objects.requireNonNullElseGet(site.survey(), () -> Survey.of(site.grid(), site.bed())),
                            site.crs()));
            fields.findings().note(earlier.note());
            from.get()
                    .within(() -> MovedBed.under(site.grid(), folder))
                    .ifPresent(moved -> fields.findings()
                            .warn(moved + " To keep that bed, go on with that run by --resume, or make a terrain of its"
                                    + " bed plus its bed_change."));
            return new Start(earlier.water(), keys.number("noise", NOISE, Start.AUTOMATIC.noise()), seed);
        }
        if (given.isEmpty()) {
            keys.get("u").or(() -> keys.get("v")).ifPresent(velocity -> {
                throw velocity.fault(velocity.key() + " needs water to move. Add a level under [initial].");
            });
            if ((!fed || !drained) && !supplied && parent.isEmpty()) {
                throw keys.origin()
                        .fault("the case has no water to start from. Add a level under [initial] (below the"
                                + " bed for a dry start), or give both an [[inflow]] and an [[outflow]].");
            }
            return new Start(
                    parent.map(ParentTable::water).orElse(null),
                    keys.number("noise", NOISE, Start.AUTOMATIC.noise()),
                    seed);
        }
        site.checkLevel(given.get());
        Raster level = fields.elevations(given.get());
        GridTable.checkDepth(given.get(), site, level);
        if (!fed && !drained && !supplied && dry(site, level)) {
            double lowest = PagedRaster.onDemand(site.bed().box(), site::lowest)
                    .bounds()
                    .least();
            throw given.get()
                    .fault("initial.level is nowhere above the bed, whose lowest point is at "
                            + Dimension.LENGTH.show(lowest)
                            + ", and no water flows in. Give an elevation, not a depth.");
        }
        Start.Water water = new Start.Water(level, velocity(keys, "u", fields), velocity(keys, "v", fields));
        return new Start(water, keys.number("noise", NOISE, 0), seed);
    }

    private static boolean dry(Site site, Raster level) {
        return !site.bed().box().anyMatch((i, j) -> level.at(i, j) > site.lowest(i, j));
    }

    private static Raster velocity(Keys keys, String key, GriddedInputs fields) {
        return keys.get(key).map(value -> fields.read(value, VELOCITY)).orElse(new Raster.Constant(0));
    }
}
