package org.thalweg.solver.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the parts of a {@link Setup} that differ from the defaults. */
public final class SetupBuilder {
    private Grid grid;
    private Raster bed;
    private @Nullable Survey survey;
    private Roughness bedRoughness = Roughness.SMOOTH;
    private Roughness wallRoughness = Roughness.SMOOTH;
    private Physics physics = Physics.DEFAULT;
    private Numerics numerics = Numerics.DEFAULT;
    private Start start = Start.AUTOMATIC;
    private final List<Inflow> inflows = new ArrayList<>();
    private final List<Outflow> outflows = new ArrayList<>();
    private final List<WaterSource> sources = new ArrayList<>();
    private Table rain = Table.constant(0);
    private final List<Probe> probes = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();
    private List<Body> bodies = List.of();
    private double averageFrom = Double.POSITIVE_INFINITY;
    private Forces forces = Forces.NONE;
    private List<Tracer> tracers = List.of();
    private Closing closing = Closing.DEFAULT;
    private Structures structures = Structures.NONE;
    private @Nullable Sediment sediment;

    SetupBuilder(Grid grid, Raster bed) {
        this.grid = grid;
        this.bed = bed;
    }

    /** Another grid and its bed, with no survey. The other rasters must fit it too. */
    public SetupBuilder terrain(Grid newGrid, Raster newBed) {
        grid = newGrid;
        bed = newBed;
        survey = null;
        return this;
    }

    /** The bed must be {@link Survey#bed}. */
    public SetupBuilder survey(@Nullable Survey value) {
        survey = value;
        return this;
    }

    public SetupBuilder bedRoughness(Roughness value) {
        bedRoughness = value;
        return this;
    }

    public SetupBuilder wallRoughness(Roughness value) {
        wallRoughness = value;
        return this;
    }

    public SetupBuilder physics(Physics value) {
        physics = value;
        return this;
    }

    public SetupBuilder numerics(Numerics value) {
        numerics = value;
        return this;
    }

    public SetupBuilder start(Start value) {
        start = value;
        return this;
    }

    public SetupBuilder averageFrom(double value) {
        averageFrom = value;
        return this;
    }

    public SetupBuilder forces(Forces value) {
        forces = value;
        return this;
    }

    public SetupBuilder tracer(@Nullable Tracer value) {
        return tracers(value == null ? List.of() : List.of(value));
    }

    public SetupBuilder tracers(List<Tracer> values) {
        tracers = List.copyOf(values);
        return this;
    }

    public SetupBuilder bodies(List<Body> values) {
        bodies = List.copyOf(values);
        return this;
    }

    public SetupBuilder closing(Closing value) {
        closing = value;
        return this;
    }

    public SetupBuilder structures(Structures value) {
        structures = value;
        return this;
    }

    public SetupBuilder sediment(@Nullable Sediment value) {
        sediment = value;
        return this;
    }

    public SetupBuilder add(Deck deck) {
        return structures(new Structures(with(structures.decks(), deck), structures.gates(), structures.culverts()));
    }

    public SetupBuilder add(Gate gate) {
        return structures(new Structures(structures.decks(), with(structures.gates(), gate), structures.culverts()));
    }

    public SetupBuilder add(Culvert culvert) {
        return structures(new Structures(structures.decks(), structures.gates(), with(structures.culverts(), culvert)));
    }

    private static <T> List<T> with(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    public SetupBuilder add(Inflow inflow) {
        inflows.add(inflow);
        return this;
    }

    public SetupBuilder add(Outflow outflow) {
        outflows.add(outflow);
        return this;
    }

    public SetupBuilder add(WaterSource source) {
        sources.add(source);
        return this;
    }

    public SetupBuilder rain(Table value) {
        rain = value;
        return this;
    }

    public SetupBuilder add(Probe probe) {
        probes.add(probe);
        return this;
    }

    public SetupBuilder add(Section section) {
        sections.add(section);
        return this;
    }

    public Setup build() {
        return new Setup(
                grid,
                bed,
                survey,
                bedRoughness,
                wallRoughness,
                physics,
                numerics,
                start,
                List.copyOf(inflows),
                List.copyOf(outflows),
                List.copyOf(sources),
                rain,
                List.copyOf(probes),
                List.copyOf(sections),
                bodies,
                averageFrom,
                forces,
                tracers,
                closing,
                structures,
                sediment);
    }
}
