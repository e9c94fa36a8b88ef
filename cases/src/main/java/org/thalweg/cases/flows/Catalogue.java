package org.thalweg.cases.flows;

import java.util.Iterator;
import java.util.List;
import org.thalweg.cases.validate.Validation;

/** Every case of {@code thalweg validate}, in the order of its page. */
public final class Catalogue {
    public static final List<Validation> CASES = List.of(
            OpenChannel.PAPER,
            OpenChannel.CENTRAL,
            OpenChannel.FINE,
            OpenChannel.FINE_CENTRAL,
            OpenChannel.HIGH_REYNOLDS,
            OpenChannel.ROUGH,
            new ClosedChannel(),
            new DecayingTurbulence(),
            new PressureTolerance(),
            SquareChannel.PAPER,
            SquareChannel.CENTRAL,
            SquareChannel.HIGH_REYNOLDS,
            new PeriodicHill(),
            RoundPier.RIVER,
            RoundPier.FLUME,
            new GroyneFlume(),
            new SubmergedVegetation(),
            new Bend(),
            new SolitaryRunUp(),
            new SubmergedBar(),
            new ColumnCollapse(),
            new DamBreakBuilding(),
            Malpasset.MEDIUM,
            Malpasset.FINE,
            Malpasset.COARSE,
            Malpasset.LAYERED,
            new BroadCrestedWeir(ClosureChoice.LES),
            new BroadCrestedWeir(ClosureChoice.FLAT),
            new HydraulicJump(ClosureChoice.LES),
            new HydraulicJump(ClosureChoice.FLAT),
            new Confluence(ClosureChoice.LES),
            new Confluence(ClosureChoice.FLAT),
            new ConstrictionAfflux(ClosureChoice.LES, false),
            new ConstrictionAfflux(ClosureChoice.FLAT, false),
            new ConstrictionAfflux(ClosureChoice.LES, true),
            new ConstrictionAfflux(ClosureChoice.FLAT, true),
            new SluiceGate(ClosureChoice.LES),
            new SluiceGate(ClosureChoice.FLAT),
            new DrownedDeck(),
            new Culverts(ClosureChoice.LES),
            new Culverts(ClosureChoice.FLAT),
            new Abutments(ClosureChoice.LES),
            new Abutments(ClosureChoice.FLAT),
            new LockExchange(),
            new VegetatedChannel(),
            new WindSetUp(),
            new Ripples(),
            new StandingTide(),
            new Radiation(),
            InflowTurbulence.DEFAULT,
            InflowTurbulence.RECYCLED,
            new ZoomTurbulence(),
            new StretchedGrid(),
            new RoughFront(),
            new GravelBar(),
            new Inn(),
            new Closures(),
            new UniformFlow(),
            new IslandWake(),
            new MixingLayer(),
            new CompoundChannel(),
            new Groynes(),
            new Harbour(),
            new BackwardStep(),
            new ScourJet(),
            new JetScour(),
            new RouseProfile(),
            new SandSettling(),
            new SandPickUp(),
            new Trench(ClosureChoice.LES),
            new Trench(ClosureChoice.K_EPSILON),
            new Meander(ClosureChoice.LES),
            new Meander(ClosureChoice.FLAT),
            new PierScour(ClosureChoice.K_EPSILON),
            new PierScour(ClosureChoice.LES),
            new SillScour(),
            new GreenRiver(),
            new GreenRiverModel("green-river-flat", ClosureChoice.FLAT),
            new GreenRiverModel("green-river-k-epsilon", ClosureChoice.K_EPSILON));

    private Catalogue() {}

    /** The cases' names, for the command's help. */
    public static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return CASES.stream().map(validation -> validation.about().name()).iterator();
        }
    }
}
