package org.thalweg.solver.setup;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that decides the flow.
 *
 * @param bed each column's mean elevation, m; NaN is solid
 * @param survey the ground within the columns, or null where each is level
 * @param rain m/s against simulated seconds
 * @param sediment null for a fixed bed
 * @param averageFrom the simulated second from which averages are kept; infinite for none
 */
public record Setup(
        Grid grid,
        Raster bed,
        @Nullable Survey survey,
        Roughness bedRoughness,
        Roughness wallRoughness,
        Physics physics,
        Numerics numerics,
        Start start,
        List<Inflow> inflows,
        List<Outflow> outflows,
        List<WaterSource> sources,
        Table rain,
        List<Probe> probes,
        List<Section> sections,
        List<Body> bodies,
        double averageFrom,
        Forces forces,
        List<Tracer> tracers,
        Closing closing,
        Structures structures,
        @Nullable Sediment sediment) {
    /** The first tracer, which a result calls the concentration. */
    public @Nullable Tracer tracer() {
        return tracers.isEmpty() ? null : tracers.get(0);
    }

    /** A builder that holds all of this setup. */
    public SetupBuilder toBuilder() {
        SetupBuilder builder =
                on(grid, bed).survey(survey).bedRoughness(bedRoughness).wallRoughness(wallRoughness);
        inflows.forEach(builder::add);
        outflows.forEach(builder::add);
        sources.forEach(builder::add);
        probes.forEach(builder::add);
        sections.forEach(builder::add);
        builder.bodies(bodies)
                .rain(rain)
                .forces(forces)
                .tracers(tracers)
                .closing(closing)
                .structures(structures)
                .sediment(sediment);
        return builder.physics(physics).numerics(numerics).start(start).averageFrom(averageFrom);
    }

    /** Starts from smooth surfaces and the defaults. */
    public static SetupBuilder on(Grid grid, Raster bed) {
        return new SetupBuilder(grid, bed);
    }

    /** The same on a survey. */
    public static SetupBuilder on(Grid grid, Survey survey) {
        return on(grid, survey.bed(grid)).survey(survey);
    }

    /** This setup with level columns. */
    public Setup withoutSurvey() {
        return survey == null
                ? this
                : toBuilder().terrain(grid, survey.plainBed()).build();
    }

    public boolean hasRain() {
        return rain.greatest() > 0;
    }

    /** Whether water is added or taken out other than across the open boundaries. */
    public boolean hasSupply() {
        return hasRain() || !sources.isEmpty() || !structures.culverts().isEmpty();
    }

    /** Whether it has layers, and a closure that leaves the eddies to them. */
    public boolean isLargeEddySimulation() {
        return !grid.layers().depthAveraged()
                && (physics.turbulence() == Physics.Turbulence.LES
                        || physics.turbulence() == Physics.Turbulence.SMAGORINSKY);
    }

    /** Whether a current is driven through it, by nothing that changes in time. */
    public boolean isSteadyRiver() {
        Stream<Table> fed = Stream.concat(
                inflows.stream().map(Inflow::discharge), sources.stream().map(WaterSource::discharge));
        return isRiver()
                && structures.gates().stream().allMatch(gate -> gate.opening().isConstant())
                && sources.stream().noneMatch(source -> source.pump().switches())
                && Stream.concat(fed, Stream.of(rain, forces.windX(), forces.windY()))
                        .allMatch(Table::isConstant)
                && outflows.stream().allMatch(outflow -> outflow.control().isConstant());
    }

    /** Whether it is a window of a coarser run. */
    public boolean isNested() {
        return outflows.stream().anyMatch(outflow -> outflow.control() instanceof Outflow.Nested);
    }

    /** Whether a current is driven through it. Otherwise it is a basin, where waves are the flow. */
    public boolean isRiver() {
        return !inflows.isEmpty()
                || isNested()
                || hasSupply()
                || physics.slopeX() != 0
                || physics.slopeY() != 0
                || forces.discharge() != 0;
    }

    /**
     * The Courant number of the automatic step. A long step would damp what central advection is chosen to keep, and mix the
     * tracers of thin cells, and Kawamura and Kuwahara's scheme does not bear one.
     */
    public double courant() {
        Numerics.Advection scheme = numerics.advection();
        boolean isLong = isRiver()
                && tracers.isEmpty()
                && (scheme == Numerics.Advection.AUTO || scheme == Numerics.Advection.UPWIND);
        return numerics.courant() > 0 ? numerics.courant() : isLong ? Numerics.LONG_STEP : Numerics.SHORT_STEP;
    }
}
