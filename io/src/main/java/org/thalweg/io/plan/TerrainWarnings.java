package org.thalweg.io.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.thalweg.io.casefile.Case;
import org.thalweg.io.casefile.Warning;
import org.thalweg.io.text.Dimension;
import org.thalweg.io.text.Numbers;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Line;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Point;
import org.thalweg.solver.setup.Setup;

/** Warns of terrain that a run will take as it is, and that will then give a wrong flood. Obstacles are meant, and left out. */
public final class TerrainWarnings {
    /** The most warnings of one kind. */
    private static final int MOST = 3;

    /** An embankment is at least this share of the river's normal depth high. */
    private static final double DAMMING = 0.5;

    /** A water surface slopes by no more than this, or half as much again as the river, in this share of the deep water. */
    private static final double LEVEL = 0.002;

    private static final double LEVEL_SHARE = 0.7;

    /** Surveyed ground departs from a plane by this much from column to column, m. Drawn ground does not. */
    private static final double UNEVEN = 0.003;

    /** A discharge may be so many times what fills the terrain. A terrain whose sides are lower than the brim, m, is a flume's. */
    private static final double OVERFULL = 3;

    private static final double LEAST_BRIM = 0.5;

    private final Estimate estimate;
    private final Case study;
    private final CoarseTerrain ground;
    private final List<Warning> warnings = new ArrayList<>();

    private TerrainWarnings(Estimate estimate) {
        this.estimate = estimate;
        study = estimate.study;
        ground = new CoarseTerrain(study.setup().grid(), study.ground().plainBed());
    }

    /** The estimate's case, with these warnings added. */
    public static Case add(Estimate estimate) {
        TerrainWarnings found = new TerrainWarnings(estimate);
        Setup setup = found.study.setup();
        setup.inflows().forEach(inflow -> found.crossing("inflow", inflow.name(), inflow.line()));
        setup.outflows().stream()
                .filter(outflow -> !(outflow.control() instanceof Outflow.Nested))
                .forEach(outflow -> found.crossing("outflow", outflow.name(), outflow.line()));
        List<Outliers.Outlier> outliers = new Outliers(found.ground).find();
        found.outliers(outliers);
        // A pit would be taken for the channel, and upset the depth that the rest is judged by.
        if (outliers.stream().noneMatch(Outliers.Outlier::isPit) && estimate.reach != null && estimate.discharge > 0) {
            found.river(estimate.reach);
        }
        SteepGround.of(estimate).ifPresent(found.warnings::add);
        return found.study.warned(found.warnings);
    }

    private void warn(Point place, String before, String after) {
        warnings.add(new Warning(before + study.show(place) + after, place));
    }

    private static String metres(double length) {
        return Dimension.LENGTH.show(Numbers.round(length, 2));
    }

    private static String elevation(double metres) {
        return Dimension.LENGTH.show(Math.round(10 * metres) / 10.0);
    }

    private void crossing(String table, String name, Line line) {
        new Voids(ground)
                .on(line, Math.sqrt(ground.area(0)))
                .ifPresent(
                        gap -> warn(
                                gap.place(),
                                "The " + table + " " + Numbers.quote(name) + " has no terrain under "
                                        + Numbers.show(Numbers.round(gap.missing(), 2)) + " of its "
                                        + metres(gap.length()) + ", around ",
                                ". That part is solid, so the water goes round it. If it is the channel, add its bed to the terrain, or dig it with a [[cut]]."));
    }

    /** Spikes matter only where the water comes. */
    private void outliers(List<Outliers.Outlier> outliers) {
        outliers.stream()
                .filter(it -> it.isPit()
                        || IntStream.range(0, CoarseTerrain.SIDES)
                                .map(side -> ground.neighbour(it.column(), side))
                                .anyMatch(column -> column >= 0 && !Double.isNaN(estimate.levels[column])))
                .limit(MOST)
                .forEach(it -> warn(
                        ground.centre(it.column()),
                        "The terrain has a " + (it.isPit() ? "pit" : "spike") + " of "
                                + Numbers.count(it.columns(), "column") + " at ",
                        ": it is at " + elevation(ground.bed(it.column())) + ", and the ground around it at about "
                                + elevation(it.around())
                                + (it.isZeros()
                                        ? ". If zeros mark pixels without data, add nodata = 0 under [terrain]."
                                        : ". If it is a fault of the survey, mend it there, or "
                                                + (it.isPit()
                                                        ? "fill it with an [[obstacle]]."
                                                        : "remove it with a [[cut]]."))));
    }

    private void river(Reach reach) {
        Setup setup = study.setup();
        double manning = estimate.manning().applyAsDouble(reach.columnAt(reach.length() / 2));
        double depth = reach.normalDepth(estimate.discharge, manning);
        int[] outlets = outlets();
        Drainage drainage = new Drainage(ground, outlets);
        Embankments embankments = new Embankments(ground, drainage);
        SubgridEmbankments subgrid = study.ground().isFinerThan(setup.grid())
                ? SubgridEmbankments.of(embankments, SurveyedGround.of(setup.grid(), study.ground()), outlets)
                : null;
        double width = reach.across(depth, 0);
        List<Embankments.Embankment> dams = new ArrayList<>();
        for (int inflow = 0; inflow < setup.inflows().size(); inflow++) {
            int column = estimate.lowest(inflow);
            if (column >= 0 && !Double.isNaN(drainage.spill(column))) {
                List<Embankments.Embankment> found =
                        damming(embankments, embankments.below(column, DAMMING * depth), depth, width);
                if (subgrid != null) {
                    found = damming(subgrid.detail(), subgrid.below(column, DAMMING * depth, found), depth, width);
                }
                found.stream()
                        .filter(dam -> dams.stream().noneMatch(known -> known.crest() == dam.crest()))
                        .forEach(dams::add);
                missingChannel(drainage.way(column));
            }
        }
        dams.stream()
                .filter(dam -> !isDrained(dam, drainage))
                .limit(MOST)
                .forEach(
                        dam -> warn(
                                dam.place(),
                                "The bed rises " + metres(dam.height()) + " across the whole channel at ",
                                ", so the river is dammed to " + elevation(dam.crest())
                                        + ". If water passes through it, add a [[culvert]]. If it is a bridge, open it with a [[cut]] and add a [[deck]]."));
        waterSurface(reach);
        double held = reach.across(reach.brim(), 5.0 / 3) * Math.sqrt(reach.slope()) / manning;
        if (reach.brim() > LEAST_BRIM && estimate.discharge > OVERFULL * held) {
            warn(
                    ground.centre(reach.columnAt(reach.length() / 2)),
                    "The discharge of " + Dimension.DISCHARGE.show(Numbers.round(estimate.discharge, 4))
                            + " is far beyond the " + Dimension.DISCHARGE.show(Numbers.round(held, 1))
                            + " or so that fills the terrain to its edges, as at ",
                    ". Those edges will act as walls. Check the discharge's unit, or use a wider terrain.");
        }
    }

    /** Whether a culvert leads from a dam's pond to lower ground. */
    private boolean isDrained(Embankments.Embankment dam, Drainage drainage) {
        return study.setup().structures().culverts().stream().anyMatch(culvert -> {
            double[] spills = Stream.of(culvert.line().from(), culvert.line().to())
                    .mapToInt(end -> ground.columnAt(end.x(), end.y()))
                    .filter(column -> column >= 0)
                    .mapToDouble(drainage::spill)
                    .sorted()
                    .toArray();
            return spills.length == 2 && spills[0] < dam.crest() && spills[1] >= dam.crest();
        });
    }

    /** Rivers have low sills of their own, and one that the tailwater drowns dams nothing. */
    private List<Embankments.Embankment> damming(
            Embankments embankments, List<Embankments.Embankment> found, double depth, double width) {
        return found.stream()
                .filter(dam -> (dam.height() > depth && dam.crest() > estimate.tailwater)
                        || !embankments.isWithinBanks(dam, width))
                .toList();
    }

    private int[] outlets() {
        Domain domain = estimate.domain;
        Grid grid = study.setup().grid();
        return domain.boundaries.stream()
                .skip(study.setup().inflows().size())
                .flatMap(List::stream)
                .mapToInt(face -> ground.columnAt(
                        grid.x().centre(face.innerI() - domain.padX), grid.y().centre(face.innerJ() - domain.padY)))
                .filter(column -> column >= 0)
                .distinct()
                .toArray();
    }

    private void missingChannel(int[] way) {
        new Voids(ground)
                .along(way)
                .ifPresent(
                        gap -> warn(
                                gap.place(),
                                "The channel seems to have no data: both banks fall into a void along "
                                        + metres(gap.missing()) + " of the river, as at ",
                                ". It is solid, so the water runs over the banks. Add its bed to the terrain, or dig it with a [[cut]]."));
    }

    /** A survey from the air sees the water, which is level across the river, where the land beside it is uneven. */
    private void waterSurface(Reach reach) {
        IntToDoubleFunction depth = column -> estimate.levels[column] - ground.bed(column);
        double[] depths =
                ground.columns().mapToDouble(depth).filter(h -> h > 0).sorted().toArray();
        if (depths.length == 0) {
            return;
        }
        double deep = 0.75 * depths[(int) (0.95 * depths.length)];
        double most = Math.max(LEVEL, 1.5 * reach.slope());
        int[] channel = ground.columns()
                .filter(column -> !ground.onRim(column) && depth.applyAsDouble(column) >= deep)
                .toArray();
        int[] level =
                Arrays.stream(channel).filter(column -> slope(column) <= most).toArray();
        double[] bumps = ground.columns()
                .filter(column -> !ground.onRim(column) && !(depth.applyAsDouble(column) >= deep))
                .mapToDouble(this::bump)
                .sorted()
                .toArray();
        if (level.length > Math.max(50, LEVEL_SHARE * channel.length)
                && bumps.length > 0
                && bumps[bumps.length / 2] > UNEVEN) {
            warn(
                    ground.centre(level[level.length / 2]),
                    "The channel's bottom is as flat as water, as at ",
                    ". If the survey shows the surface and not the bed, all levels will be too high. Add soundings to the terrain, or dig the channel with a [[cut]].");
        }
    }

    private double slope(int column) {
        return IntStream.range(0, CoarseTerrain.SIDES / 2)
                .map(side -> ground.neighbour(column, side))
                .mapToDouble(next -> Math.abs(ground.bed(next) - ground.bed(column)) / ground.distance(column, next))
                .max()
                .orElseThrow();
    }

    /** How far a column lies from the mean of its two neighbours, along the axis on which that is less, m. */
    private double bump(int column) {
        return IntStream.range(0, 2)
                .mapToDouble(side -> Math.abs(ground.bed(column)
                        - 0.5
                                * (ground.bed(ground.neighbour(column, side))
                                        + ground.bed(ground.neighbour(column, side + 2)))))
                .min()
                .orElseThrow();
    }
}
