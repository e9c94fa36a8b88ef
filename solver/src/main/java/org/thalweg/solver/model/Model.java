package org.thalweg.solver.model;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.thalweg.solver.boundary.BedFriction;
import org.thalweg.solver.boundary.BoundaryFaces;
import org.thalweg.solver.boundary.CulvertJets;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.boundary.OutflowDrag;
import org.thalweg.solver.boundary.Separation;
import org.thalweg.solver.boundary.Stairs;
import org.thalweg.solver.boundary.Supply;
import org.thalweg.solver.boundary.Walls;
import org.thalweg.solver.boundary.WindowDrive;
import org.thalweg.solver.diagnostics.Averages;
import org.thalweg.solver.diagnostics.CellCentres;
import org.thalweg.solver.diagnostics.Extremes;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.forcing.ForceRegistry;
import org.thalweg.solver.forcing.TiltedGravity;
import org.thalweg.solver.geometry.Canopy;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Geometry;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.momentum.Momentum;
import org.thalweg.solver.momentum.PassageLoss;
import org.thalweg.solver.momentum.SlopeTransfer;
import org.thalweg.solver.momentum.WallStall;
import org.thalweg.solver.parallel.Halo;
import org.thalweg.solver.parallel.TileSet;
import org.thalweg.solver.pressure.Hsmac;
import org.thalweg.solver.sediment.MovingBed;
import org.thalweg.solver.state.FlowState;
import org.thalweg.solver.state.Force;
import org.thalweg.solver.state.TimeStep;
import org.thalweg.solver.state.Velocity;
import org.thalweg.solver.surface.Continuity;
import org.thalweg.solver.surface.CoveredColumns;
import org.thalweg.solver.surface.CutCells;
import org.thalweg.solver.surface.FaceReconstruction;
import org.thalweg.solver.surface.SubgridStorage;
import org.thalweg.solver.surface.SurfaceDiffusion;
import org.thalweg.solver.transport.Coarseness;
import org.thalweg.solver.transport.ScalarEquations;
import org.thalweg.solver.turbulence.Closure;
import org.thalweg.solver.turbulence.ClosureInputs;
import org.thalweg.solver.turbulence.ClosureRegistry;
import org.thalweg.solver.turbulence.StrainRate;

/** The parts of the model, each handed those that it needs, and the time step. */
final class Model {
    final Fields fields = new Fields();
    final TileSet tiles;
    final FlowState state;
    final Clock clock;
    final OpenBoundaries boundaries;
    final Supply supply;
    final TiltedGravity tiltedGravity;
    final Hsmac pressure;
    final Extremes extremes;
    final CellCentres centres;
    final Averages averages;
    final ActiveTiles activeTiles;
    final MovingBed bed;
    Consumer<String> stageEnded = stage -> {};

    private final PerTile<BoundaryFaces> boundaryFaces;
    private final Canopy canopy;
    private final SubgridStorage storage;
    private final FaceReconstruction faces;
    private final CutCells cutCells;
    private final Closure closure;
    private final Momentum momentum;
    private final PassageLoss passageLoss;
    private final CoveredColumns covered;
    private final SurfaceDiffusion surfaceDiffusion;
    private final Continuity continuity;
    private final ScalarEquations scalars;
    private final Halo shaped;
    private final Halo predicted;
    private final Halo corrected;

    Model(Domain domain, TileSet tiles) {
        this.tiles = tiles;
        state = new FlowState(new Geometry(domain, fields), fields);
        clock = new Clock(domain.setup);
        boundaries = new OpenBoundaries(domain);
        boundaryFaces = fields.perTile(tile -> new BoundaryFaces(tile, state, boundaries));
        supply = new Supply(state);
        canopy = new Canopy(state.geometry, fields);
        storage = new SubgridStorage(state);
        faces = new FaceReconstruction(state, storage);
        cutCells = new CutCells(state, faces);
        covered = new CoveredColumns(state);

        BedFriction friction = new BedFriction(state);
        ClosureInputs inputs = new ClosureInputs(state, new StrainRate(state, friction), friction, canopy);
        closure = ClosureRegistry.of(inputs);
        tiltedGravity = new TiltedGravity(state);
        Walls walls = new Walls(state);
        Separation separation = new Separation(state, new Stairs(state));
        List<Force> forces =
                new ArrayList<>(List.of(tiltedGravity, walls, separation, new OutflowDrag(boundaryFaces, state.terms)));
        Coarseness coarseness = new Coarseness(state);
        if (coarseness.scheme.isSensed()) {
            Direction.HORIZONTAL.forEach(
                    along -> forces.add(new SlopeTransfer(state, friction, separation, coarseness, along)));
            forces.add(new WallStall(state, walls, coarseness));
        }
        forces.add(supply);
        forces.add(new CulvertJets(state, supply.conduits));
        if (domain.setup.isNested()) {
            forces.add(new WindowDrive(state, boundaryFaces, boundaries));
        }
        forces.addAll(ForceRegistry.of(state, friction, canopy));
        passageLoss = new PassageLoss(state);
        forces.add(passageLoss);
        momentum = new Momentum(inputs, closure, separation, coarseness, walls, forces);

        pressure = new Hsmac(tiles, state);
        surfaceDiffusion = new SurfaceDiffusion(state, closure.viscosity());
        continuity = new Continuity(state, storage, pressure.correction.depthIntegral);
        scalars = new ScalarEquations(state, closure, boundaryFaces, supply);
        bed = MovingBed.of(state, friction, closure, boundaries);
        extremes = new Extremes(state, closure.viscosity(), boundaries);
        centres = new CellCentres(state, friction, closure);
        averages = new Averages(centres);
        activeTiles = new ActiveTiles(tiles, storage, bed, this::build);

        Velocity velocity = state.velocity;
        Halo velocities = Halo.NONE.and(
                state.directions().stream().map(velocity.components::along).toList());
        shaped = faces.halo.and(closure.exchangedWithSurface());
        predicted = velocities
                .and(List.of(velocity.mobility.x(), velocity.mobility.y()))
                .and(surfaceDiffusion.exchanged())
                .and(bed.exchangedWithCapacity());
        corrected = velocities
                .and(state.directions().stream()
                        .map(state.midStep.components::along)
                        .toList())
                .and(List.of(state.level, state.riseCarried, velocity.mean.x(), velocity.mean.y()))
                .and(storage.exchanged())
                .and(covered.exchanged())
                .and(bed.exchangedWithTransport())
                .and(List.copyOf(new TreeMap<>(closure.transported()).values()));
    }

    /** Collective. One time step. Each stage runs on all tiles, which then exchange their halos. */
    void step(double seconds, double usualStep, boolean averaging) {
        beginStep(seconds);

        tiles.exchange(shaped, tile -> {
            bed.moveGround(tile);
            supply.fill(tile);
            faces.update(tile, boundaryFaces.of(tile));
            closure.followSurface(tile);
        });
        stageEnded.accept("faces");

        tiles.exchange(predicted, tile -> {
            cutCells.update(tile);
            scalars.followSurface(tile);
            bed.takeFlow(tile);
            momentum.advance(tile);
            passageLoss.resistPressure(tile);
            boundaryFaces.of(tile).setVelocities();
            surfaceDiffusion.find(tile);
            bed.findCapacity(tile);
        });
        stageEnded.accept("momentum");

        clock.pressureCycles += pressure.solve(extremes.speed(), extremes.waveRate(), extremes.depth());
        stageEnded.accept("pressure");

        exchangeState(tile -> {
            pressure.correction.correct(tile, layer -> {
                extremes.takeLayer(tile, layer);
                momentum.extrapolation.follow(tile, layer - 1);
            });
            momentum.extrapolation.follow(tile, tile.wet.all.end() - 1);
            continuity.findDischarges(tile);
            surfaceDiffusion.add(tile);
            boundaryFaces.of(tile).setDischarges();
            continuity.moveSurface(tile);
            covered.follow(tile, pressure.correction.surfacePhi);
            bed.transport(tile);
            if (averaging) {
                averages.take(tile);
            }
        });
        scalars.advance(tiles);
        spread();
        boundaries.follow(tiles, state, clock.time + seconds, extremes.speed());
        supply.endStep(tiles.nodes);
        tiltedGravity.control(tiles, usualStep);
        stageEnded.accept("correction");
    }

    private void beginStep(double seconds) {
        TimeStep step = state.step;
        step.hasBegun = true;
        step.seconds = seconds;
        step.middle = clock.time + 0.5 * seconds;
        step.ahead = clock.lastStep > 0 ? 0.5 * seconds / clock.lastStep : 0;
        step.sliverCourant = (float) clock.sliverCourant(seconds * extremes.rate());
        boundaries.prepare(clock.time, step.middle);
        boundaries.window.stir(step.middle);
        supply.beginStep(tiles, scalars::content);
        bed.beginStep();
    }

    /** Runs a stage that gives the extremes all layers, and tells every tile and node the state that it leaves. */
    private void exchangeState(Consumer<Tile> stage) {
        extremes.begin();
        tiles.exchange(corrected, extremes.reduction, tile -> {
            stage.accept(tile);
            extremes.take(tile, boundaryFaces.of(tile));
            if (activeTiles.isSpreading(tile)) {
                extremes.noteSpreading();
            }
        });
        extremes.end();
    }

    private void spread() {
        if (extremes.isSpreading()) {
            activeTiles.spread();
            pressure.spread();
            tiles.exchange(Halo.of(state.level, state.levelBefore).and(storage.exchanged()), tile -> {});
        }
    }

    /** The longest step that the flow and the boundaries allow, s. */
    double allowedStep() {
        boundaries.prepare(clock.time, clock.time + clock.lastStep);
        return clock.allowed(
                extremes,
                Math.max(boundaries.rate(), supply.rate(clock.time, clock.time + Math.max(1, 2 * clock.lastStep))));
    }

    /** Derives all that depends on a tile's ground. */
    private void build(Tile tile) {
        state.geometry.build(tile);
        canopy.build(tile);
        faces.build(tile);
        cutCells.build(tile);
        momentum.build(tile);
        pressure.build(tile);
        bed.build(tile);
    }

    /** Collective. Builds the state at time zero. */
    void begin(InitialCondition initial) {
        initial.gauge(boundaries);
        boundaries.begin();
        boundaries.prepare(0, 0);
        tiles.exchange(faces.halo, tile -> {
            initial.levels(tile, state);
            storage.fill(tile);
            covered.fill(tile);
            faces.update(tile, boundaryFaces.of(tile));
        });
        tiles.exchange(corrected, tile -> {
            cutCells.update(tile);
            initial.velocities(tile, state);
            boundaryFaces.of(tile).setVelocities();
        });
        tiles.exchange(corrected, tile -> {
            pressure.correction.correct(tile, layer -> {});
            continuity.findDischarges(tile);
            boundaryFaces.of(tile).setDischarges();
        });
        scalars.begin(tiles);
        // The first pass finds the greatest depth, which tells the second what is too thin to count.
        for (int pass = 0; pass < 2; pass++) {
            exchangeState(tile -> {
                momentum.diagnose(tile);
                IntStream.range(tile.wet.own.first(), tile.wet.own.end())
                        .forEach(layer -> extremes.takeLayer(tile, layer));
            });
            spread();
        }
    }
}
