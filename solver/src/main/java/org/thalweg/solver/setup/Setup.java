package org.thalweg.solver.setup;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the flow.
 *
 * @param bed elevation, m; NaN is solid
 * @param averageFrom the simulated second from which averages are kept; infinite for none
 */
public record Setup(
        Grid grid,
        Raster bed,
        Roughness bedRoughness,
        Roughness wallRoughness,
        Physics physics,
        Numerics numerics,
        Start start,
        List<Inflow> inflows,
        List<Outflow> outflows,
        List<Probe> probes,
        List<Section> sections,
        double averageFrom,
        Forces forces,
        List<Tracer> tracers,
        Closing closing) {
    /** The first tracer, which a result calls the concentration. */
    public @Nullable Tracer tracer() {
        return tracers.isEmpty() ? null : tracers.get(0);
    }

    /** A builder that holds all of this setup. */
    public SetupBuilder toBuilder() {
        SetupBuilder builder = on(grid, bed).bedRoughness(bedRoughness).wallRoughness(wallRoughness);
        inflows.forEach(builder::add);
        outflows.forEach(builder::add);
        probes.forEach(builder::add);
        sections.forEach(builder::add);
        builder.forces(forces).tracers(tracers).closing(closing);
        return builder.physics(physics).numerics(numerics).start(start).averageFrom(averageFrom);
    }

    /** Starts from smooth surfaces and the defaults. */
    public static SetupBuilder on(Grid grid, Raster bed) {
        return new SetupBuilder(grid, bed);
    }
}
