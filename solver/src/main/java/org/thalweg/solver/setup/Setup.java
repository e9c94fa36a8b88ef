package org.thalweg.solver.setup;

import java.util.List;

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
        double averageFrom) {
    /** Starts from smooth surfaces and the defaults. */
    public static SetupBuilder on(Grid grid, Raster bed) {
        return new SetupBuilder(grid, bed);
    }
}
