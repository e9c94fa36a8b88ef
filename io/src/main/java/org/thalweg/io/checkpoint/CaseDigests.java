package org.thalweg.io.checkpoint;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.setup.Closing;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Inlet;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Numerics;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.ParentFlow;
import org.thalweg.solver.setup.Physics;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Probe;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Start;
import org.thalweg.solver.setup.Survey;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;
import org.thalweg.solver.setup.WaterSource;

/**
 * The digests of checkpoint format 2, by which a resumed run tells what has changed in its case.
 *
 * <p>The keys, the words and their order are the format: stored runs depend on them. What a setup gains goes through
 * {@link CanonicalDigest#added}, as in {@code .added(depth == 0, more -> more.numbers("depth", depth))}.
 */
public final class CaseDigests {
    /** The digest of no entries, which stands for a part that is newer than the checkpoint. */
    private static final String EMPTY =
            HexFormat.of().formatHex(CanonicalDigest.sha256().digest());

    /** Stands among the digests of a run with sub-grid terrain. One that lacks it was stored on level columns. */
    static final String SUBGRID = "subgrid";

    private CaseDigests() {}

    /** By {@link CasePart#key}. The start of the averages is in none, since a checkpoint holds its value; nor are the bodies, which the series hold. */
    public static Map<String, String> of(Setup setup) {
        Map<String, String> digests = new LinkedHashMap<>();
        for (CasePart part : CasePart.values()) {
            digests.put(part.key(), digest(part, setup).hex());
        }
        if (setup.survey() != null) {
            digests.put(SUBGRID, "true");
        }
        return digests;
    }

    static List<CasePart> changes(Map<String, String> saved, Setup setup) {
        return Arrays.stream(CasePart.values())
                .filter(part -> !digest(part, setup).hex().equals(saved.getOrDefault(part.key(), EMPTY)))
                .toList();
    }

    static CanonicalDigest digest(CasePart part, Setup setup) {
        CanonicalDigest out = new CanonicalDigest(setup.grid());
        return switch (part) {
            case GRID -> grid(out, setup.grid());
            case TERRAIN -> terrain(out, setup);
            case BED_ROUGHNESS -> roughness(out, setup.bedRoughness());
            case WALL_ROUGHNESS -> roughness(out, setup.wallRoughness());
            case PHYSICS -> physics(out, setup.physics());
            case NUMERICS -> numerics(out, setup.numerics());
            case START -> start(out, setup.start());
            case INFLOWS ->
                out.list("inflows", setup.inflows(), CaseDigests::inflow)
                        .added(
                                setup.sources().isEmpty(),
                                more -> more.list("sources", setup.sources(), CaseDigests::source))
                        .added(isDry(setup.rain()), more -> more.table("rain", setup.rain()));
            case OUTFLOWS -> out.list("outflows", setup.outflows(), CaseDigests::outflow);
            case PROBES -> out.list("probes", setup.probes(), CaseDigests::probe);
            case SECTIONS -> out.list("sections", setup.sections(), (to, it) -> line(to, it.name(), it.line()));
            // Rain needs all tiles from the start, so a resumed run may change its series but cannot gain it.
            case FORCES -> forces(out, setup.forces()).added(!setup.hasRain(), more -> more.integer("rain", 1));
            case TRACER ->
                tracer(out, setup.tracer())
                        .added(
                                setup.tracers().size() < 2,
                                more -> more.list("tracers", setup.tracers(), CaseDigests::tracer));
            case CLOSURE -> closure(out, setup.closing());
            case BOUNDARY_LINES ->
                out.list("inflows", setup.inflows(), (to, it) -> line(to, it.name(), it.line()))
                        .list("outflows", setup.outflows(), (to, it) -> line(to, it.name(), it.line()))
                        .added(
                                setup.sources().isEmpty(),
                                more -> more.list("sources", setup.sources(), CaseDigests::place));
            case STRUCTURES -> StructureDigests.structures(out, setup.structures());
            case GATE_OPENINGS ->
                StructureDigests.openings(out, setup.structures().gates());
            case SEDIMENT -> SedimentDigests.sediment(out, setup.sediment());
            case SEDIMENT_FEED -> SedimentDigests.feed(out, setup.sediment());
        };
    }

    private static CanonicalDigest grid(CanonicalDigest out, Grid grid) {
        return out.numbers("x", grid.x().edges())
                .integer("periodic_x", grid.x().periodic() ? 1 : 0)
                .numbers("y", grid.y().edges())
                .integer("periodic_y", grid.y().periodic() ? 1 : 0)
                .numbers("z", grid.layers().planes());
    }

    private static CanonicalDigest terrain(CanonicalDigest out, Setup setup) {
        Survey survey = setup.survey();
        return out.raster("bed", setup.bed())
                .added(survey == null, more -> survey(more, Objects.requireNonNull(survey)));
    }

    private static void survey(CanonicalDigest out, Survey survey) {
        grid(out, survey.pixels())
                .raster("pixels", survey.elevation(), survey.pixels())
                .list(
                        "patches",
                        survey.patches(),
                        (to, patch) -> to.integer("column", patch.column())
                                .integer("across", patch.across())
                                .integer("along", patch.along())
                                .numbers("base", patch.base())
                                .numbers(
                                        "rises",
                                        IntStream.range(0, patch.rises().length)
                                                .mapToDouble(n -> patch.rises()[n])
                                                .toArray()))
                .raster("plain_bed", survey.plainBed());
    }

    private static CanonicalDigest roughness(CanonicalDigest out, Roughness roughness) {
        String law = switch (roughness.law()) {
            case SLIP -> "slip";
            case MANNING -> "manning";
            case SAND -> "sand";
        };
        return out.raster(law, roughness.value());
    }

    private static CanonicalDigest physics(CanonicalDigest out, Physics physics) {
        String turbulence = switch (physics.turbulence()) {
            case LES -> "les";
            case SMAGORINSKY -> "smagorinsky";
            case HLES -> "hles";
            case SDS -> "sds";
            case K_EPSILON -> "k-epsilon";
            case NONE -> "none";
        };
        return out.text("turbulence", turbulence)
                .numbers("viscosity", physics.viscosity())
                .numbers("slope", physics.slopeX(), physics.slopeY())
                .added(physics.latitude() == 0, more -> more.numbers("latitude", physics.latitude()));
    }

    private static CanonicalDigest numerics(CanonicalDigest out, Numerics numerics) {
        String advection = switch (numerics.advection()) {
            case CENTRAL -> "central";
            // One name, because a checkpoint of the first release cannot tell whether its case chose upwind or took the
            // default.
            case AUTO, UPWIND -> "upwind";
            case KAWAMURA_KUWAHARA -> "kawamura-kuwahara";
        };
        String pressure = switch (numerics.pressure()) {
            case AUTO -> "auto";
            case CELL -> "cell";
            case COLUMN -> "column";
            case MULTIGRID -> "multigrid";
        };
        return out.text("advection", advection)
                .text("pressure", pressure)
                .numbers("tolerance", numerics.tolerance())
                .numbers("courant", courant(numerics))
                .numbers("step", numerics.step());
    }

    /** A case that gives no Courant number is stored with 0.5, whichever it then chooses. */
    static double courant(Numerics numerics) {
        return numerics.courant() == Numerics.CHOSEN ? 0.5 : numerics.courant();
    }

    private static CanonicalDigest start(CanonicalDigest out, Start start) {
        Start.Water water = start.water();
        if (water != null) {
            out.raster("level", water.level()).raster("u", water.u()).raster("v", water.v());
        }
        return out.numbers("noise", start.noise()).integer("seed", start.seed());
    }

    private static void inflow(CanonicalDigest out, Inflow inflow) {
        Inlet inlet = inflow.inlet();
        String eddies = switch (inlet.eddies()) {
            case AUTO -> "auto";
            case NONE -> "none";
            case SYNTHETIC -> "synthetic";
            case RECYCLED -> "recycled";
            case APPROACH -> "approach";
        };
        line(out, inflow.name(), inflow.line())
                .table("discharge", inflow.discharge())
                .numbers("relaxation", inlet.relaxation())
                .text("eddies", eddies)
                .numbers("distance", inlet.distance())
                .numbers("opening", inlet.opening())
                .table("concentration", inlet.concentration())
                .added(
                        inlet.concentrations().size() < 2,
                        more -> more.list(
                                "concentrations", inlet.concentrations(), (to, it) -> to.table("concentration", it)))
                .added(
                        inlet.concentrationProfiles().isEmpty(),
                        more -> more.list(
                                "concentration_profiles",
                                inlet.concentrationProfiles(),
                                (to, it) -> to.table("factors", it)))
                .added(inlet.depth() == 0, more -> more.numbers("depth", inlet.depth()))
                .added(Double.isNaN(inlet.direction()), more -> more.numbers("direction", inlet.direction()));
        Table profile = inlet.profile();
        if (profile != null) {
            out.table("profile", profile);
        }
    }

    private static boolean isDry(Table rain) {
        return Arrays.equals(rain.x(), new double[1]) && Arrays.equals(rain.y(), new double[1]);
    }

    private static void source(CanonicalDigest out, WaterSource source) {
        out.table("discharge", source.discharge())
                .list("concentrations", source.concentrations(), (to, it) -> to.table("concentration", it));
    }

    private static void place(CanonicalDigest out, WaterSource source) {
        out.text("name", source.name()).list("points", source.points(), (to, it) -> to.numbers("at", it.x(), it.y()));
        StructureDigests.pump(out, source.pump());
    }

    private static void outflow(CanonicalDigest out, Outflow outflow) {
        line(out, outflow.name(), outflow.line());
        Outflow.Control control = outflow.control();
        if (control instanceof Outflow.Level level) {
            out.table("level", level.level());
        } else if (control instanceof Outflow.Rating rating) {
            out.table("rating", rating.level());
        } else if (control instanceof Outflow.PowerLaw law) {
            out.numbers("power_law", law.coefficient(), law.exponent(), law.zero());
        } else if (control instanceof Outflow.Uniform uniform) {
            out.numbers("uniform", uniform.slope());
        } else if (control instanceof Outflow.Free) {
            out.numbers("free");
        } else if (control instanceof Outflow.Radiating sea) {
            out.numbers("radiating", sea.rest(), sea.period(), sea.clamp()).table("level", sea.level());
        } else if (control instanceof Outflow.Nested parent) {
            out.added(
                    false,
                    more -> more.list("parent", parent.flows(), CaseDigests::parentFlow)
                            .numbers("shear", parent.shear()));
        } else {
            throw new IllegalStateException("no digest is defined for " + control);
        }
    }

    private static void parentFlow(CanonicalDigest out, ParentFlow flow) {
        out.numbers("time", flow.time())
                .numbers("level", flow.level())
                .numbers("u", flow.u())
                .numbers("v", flow.v())
                .numbers("discharges", flow.entering(), flow.leaving());
    }

    private static void probe(CanonicalDigest out, Probe probe) {
        out.text("name", probe.name())
                .numbers("at", probe.at().x(), probe.at().y())
                .added(!probe.hasPoint(), more -> more.numbers("point", probe.height(), probe.z()));
    }

    static CanonicalDigest line(CanonicalDigest out, String name, Line line) {
        Point from = line.from();
        Point to = line.to();
        return out.text("name", name).numbers("line", from.x(), from.y(), to.x(), to.y());
    }

    private static CanonicalDigest forces(CanonicalDigest out, Forces forces) {
        Forces.Vegetation vegetation = forces.vegetation();
        if (vegetation != null) {
            out.raster("vegetation.height", vegetation.height())
                    .raster("vegetation.density", vegetation.density())
                    .numbers("vegetation.drag", vegetation.dragCoefficient());
        }
        return out.table("wind_x", forces.windX())
                .table("wind_y", forces.windY())
                .numbers("surface_tension", forces.surfaceTension())
                .numbers("surface_diffusion", forces.surfaceDiffusion())
                .numbers("discharge", forces.discharge());
    }

    private static CanonicalDigest tracer(CanonicalDigest out, @Nullable Tracer tracer) {
        if (tracer == null) {
            return out;
        }
        return out.raster("initial", tracer.initial())
                .table("by_elevation", tracer.byElevation())
                .numbers("expansion", tracer.expansion())
                .numbers("diffusivity", tracer.diffusivity())
                .numbers("outside", tracer.outside())
                .added(tracer.name().isEmpty(), more -> more.text("name", tracer.name()))
                .added(tracer.decay() == 0, more -> more.numbers("decay", tracer.decay()));
    }

    private static CanonicalDigest closure(CanonicalDigest out, Closing closing) {
        String form = switch (closing.form()) {
            case STANDARD -> "standard";
            case RNG -> "rng";
            case CHEN_KIM -> "chen-kim";
        };
        return out.text("form", form)
                .numbers("filter_time", closing.filterTime())
                .numbers("initial_k", closing.initialK())
                .numbers("initial_epsilon", closing.initialEpsilon());
    }
}
