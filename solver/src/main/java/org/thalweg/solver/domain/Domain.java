package org.thalweg.solver.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.WallLaw;
import org.thalweg.solver.grid.Elementary;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Side;
import org.thalweg.solver.grid.Stack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Forces;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Roughness;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;

/**
 * The columns that a run computes: the setup's grid, less what lies behind the open boundaries, and with a row of ghost
 * columns along each of those. Where a boundary lies on the grid's edge, the domain is a column larger there.
 */
public final class Domain {
    public final Setup setup;
    public final Stack stack;

    /** The domain's number of the grid's first column. */
    public final int padX;

    public final int padY;

    /** The faces of each open boundary, inflows first. */
    public final List<List<Opening>> gates = new ArrayList<>();

    private final Ground ground;
    private final BitSet excluded = new BitSet();
    private final BitSet backwater = new BitSet();
    private final Map<Integer, Opening> ghosts = new HashMap<>();
    private final Map<Long, Opening> openings = new HashMap<>();
    private final int nx;
    private final int ny;

    /** @throws SetupException if a boundary cannot be placed */
    public Domain(Setup setup) {
        this.setup = setup;
        ground = new Ground(setup.grid(), setup.bed());
        stack = new Stack(setup.grid().layers(), lowestBed());
        Set<Long> dams = new HashSet<>();
        List<Cut> cuts = cuts(dams);
        Sides sides = new Sides(ground, cuts, dams);
        boolean[] left = new boolean[cuts.size()];
        Set<Integer> water = new HashSet<>();
        int[] box = {0, 0, ground.nx() - 1, ground.ny() - 1};
        for (int g = 0; g < cuts.size(); g++) {
            left[g] = sides.waterIsLeft(cuts.get(g));
            water.addAll(sides.beside(cuts.get(g), left[g]));
            for (Crossing face : cuts.get(g).faces()) {
                box[0] = Math.min(box[0], face.i());
                box[1] = Math.min(box[1], face.j());
                box[2] = Math.max(box[2], face.i(!left[g]));
                box[3] = Math.max(box[3], face.j(!left[g]));
            }
            boolean beyondX = box[0] < 0 || box[2] == ground.nx();
            boolean beyondY = box[1] < 0 || box[3] == ground.ny();
            if ((beyondX && setup.grid().x().periodic())
                    || (beyondY && setup.grid().y().periodic())) {
                throw cuts.get(g).fault("lies on a periodic edge. Remove that direction from periodic.");
            }
        }
        padX = -box[0];
        padY = -box[1];
        nx = box[2] + 1 + padX;
        ny = box[3] + 1 + padY;
        for (int g = 0; g < cuts.size(); g++) {
            Sides.Behind behind = sides.behind(cuts.get(g), left[g], water);
            (behind.sealed() ? excluded : backwater).or(behind.columns());
            gates.add(open(g, cuts.get(g), left[g], water));
        }
    }

    private double lowestBed() {
        double lowest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < ground.ny(); j++) {
            for (int i = 0; i < ground.nx(); i++) {
                lowest = ground.bed(i, j) < lowest ? ground.bed(i, j) : lowest;
            }
        }
        if (Double.isInfinite(lowest)) {
            throw new SetupException("terrain", 0, "the terrain is nodata everywhere. Check its nodata value.");
        }
        return lowest;
    }

    private List<Cut> cuts(Set<Long> dams) {
        List<Cut> cuts = new ArrayList<>();
        double[] peaks = new double[setup.inflows().size()];
        for (Inflow inflow : setup.inflows()) {
            peaks[cuts.size()] = inflow.discharge().greatest();
            cuts.add(new Cut("inflow", cuts.size(), inflow.name(), inflow.line(), ground, dams));
        }
        double total = Arrays.stream(peaks).sum();
        double highest = Double.NEGATIVE_INFINITY;
        for (Outflow outflow : setup.outflows()) {
            highest = Math.max(highest, outflow.control().highestLevel(total));
            cuts.add(new Cut("outflow", cuts.size() - peaks.length, outflow.name(), outflow.line(), ground, dams));
        }
        for (int g = 0; g < cuts.size(); g++) {
            cuts.get(g).reachBanks(highest, g < peaks.length ? peaks[g] : total, dams);
        }
        return cuts;
    }

    private List<Opening> open(int gate, Cut cut, boolean left, Set<Integer> water) {
        List<Opening> faces = new ArrayList<>();
        for (Crossing face : cut.faces()) {
            double bed = ground.bed(face.i(left), face.j(left));
            int ghost = ground.key(face.i(!left), face.j(!left));
            if (!Double.isNaN(bed) && !water.contains(ghost) && !openings.containsKey(ground.key(face))) {
                Opening opening = new Opening(
                        gate,
                        faces.size(),
                        face.i() + padX,
                        face.j() + padY,
                        face.side(),
                        left == face.leftIsLow() ? -1 : 1,
                        bed - stack.datum,
                        face.width(setup.grid()),
                        face.facing(cut.line),
                        setup.bedRoughness().value().at(face.i(left), face.j(left)));
                faces.add(opening);
                openings.put(ground.key(face), opening);
                ghosts.merge(ghost, opening, (one, other) -> one.bed() <= other.bed() ? one : other);
            }
        }
        if (faces.isEmpty()) {
            throw cut.fault("lies against another boundary. Move them at least three cells apart.");
        }
        return faces;
    }

    /** A periodic direction of one cell has no faces: nothing can vary along it. */
    public Tiling tiling(int side) {
        return new Tiling(
                nx, ny, setup.grid().x().periodic() && nx > 1, setup.grid().y().periodic() && ny > 1, side);
    }

    private int gridI(int i) {
        return setup.grid().x().periodic() && nx > 1 ? Math.floorMod(i, nx) : i - padX;
    }

    private int gridJ(int j) {
        return setup.grid().y().periodic() && ny > 1 ? Math.floorMod(j, ny) : j - padY;
    }

    private boolean isKeyed(int i, int j) {
        return gridI(i) >= -1 && gridJ(j) >= -1 && gridI(i) <= ground.nx() && gridJ(j) <= ground.ny();
    }

    /** The lowest opening behind which a column is the ghost, if it is one. */
    public @Nullable Opening ghost(int i, int j) {
        return ghosts.isEmpty() || !isKeyed(i, j) ? null : ghosts.get(ground.key(gridI(i), gridJ(j)));
    }

    /** The opening on the high side of a column, if there is one. */
    public @Nullable Opening opening(int i, int j, Side side) {
        return openings.isEmpty() || !isKeyed(i, j) ? null : openings.get(ground.key(gridI(i), gridJ(j), side));
    }

    /** Whether the flow is computed in a column. */
    public boolean isFluid(int i, int j) {
        return !Double.isNaN(ground.bed(gridI(i), gridJ(j)))
                && !excluded.get(ground.key(gridI(i), gridJ(j)))
                && ghost(i, j) == null;
    }

    /** Whether a column lies behind an open boundary, where water can get only over the banks. */
    public boolean isBehind(int i, int j) {
        return isKeyed(i, j) && backwater.get(ground.key(gridI(i), gridJ(j)));
    }

    /** The bed, m above the datum. */
    public double bed(int i, int j) {
        if (isFluid(i, j)) {
            return ground.bed(gridI(i), gridJ(j)) - stack.datum;
        }
        Opening ghost = ghost(i, j);
        return ghost == null ? Tile.SOLID : ghost.bed();
    }

    /** A raster's value in a column. A ghost has that of the water beside it, and a solid column NaN. */
    public double sample(Raster raster, int i, int j) {
        Opening ghost = ghost(i, j);
        if (ghost != null) {
            return raster.at(gridI(ghost.innerI()), gridJ(ghost.innerJ()));
        }
        return isFluid(i, j) ? raster.at(gridI(i), gridJ(j)) : Double.NaN;
    }

    /** Roughness holds a front back until the water tops the roughness length, ks / 30, or a centimetre. */
    private void cover(Tile tile, int p, int i, int j) {
        float value = tile.floats(Field.ROUGHNESS)[p];
        float sand = setup.bedRoughness().law() == Roughness.Law.MANNING ? WallLaw.strickler(value) : value;
        tile.floats(Field.BARRIER)[p] = Math.min(0.01f, sand / 30);
        Forces.Vegetation plants = setup.forces().vegetation();
        if (plants != null) {
            double height = sample(plants.height(), i, j);
            double drag = 0.5 * plants.dragCoefficient() * sample(plants.density(), i, j);
            boolean grows = height > 0 && drag > 0;
            tile.floats(Field.STEM_DRAG)[p] = grows ? (float) drag : 0;
            tile.floats(Field.CROWN)[p] = grows ? (float) Math.min(Tile.SOLID, bed(i, j) + height) : 0;
        }
    }

    /** Makes a dry tile. */
    public Tile create(Tiling tiling, int number) {
        Tile tile = tiling.create(number);
        Axis x = setup.grid().x();
        Axis y = setup.grid().y();
        for (int p = 0; p < tile.planeLength(); p++) {
            int i = tile.i0 + tile.localI(p);
            int j = tile.j0 + tile.localJ(p);
            boolean held = tile.within(p, Tile.HALO);
            double bed = held ? bed(i, j) : Tile.SOLID;
            tile.doubles(Field.BED)[p] = bed;
            tile.doubles(Field.LEVEL)[p] = bed;
            tile.doubles(Field.LEVEL_BEFORE)[p] = bed;
            tile.floats(Field.BOTTOM)[p] = (float) bed;
            tile.floats(Field.TOP)[p] = (float) bed;
            tile.floats(Field.LID)[p] = (float) bed;
            tile.floats(Field.FLUID)[p] = held && isFluid(i, j) ? 1 : 0;
            tile.floats(Field.ROUGHNESS)[p] =
                    bed == Tile.SOLID ? 0 : (float) sample(setup.bedRoughness().value(), i, j);
            if (bed < Tile.SOLID) {
                cover(tile, p, i, j);
            }
            double dx = x.width(i - padX);
            double dy = y.width(j - padY);
            tile.doubles(Field.X_SIZE)[p] = dx;
            tile.doubles(Field.Y_SIZE)[p] = dy;
            tile.floats(Field.DX)[p] = (float) dx;
            tile.floats(Field.DY)[p] = (float) dy;
            tile.floats(Field.X_PER_GAP)[p] = (float) (2 / (dx + x.width(i + 1 - padX)));
            tile.floats(Field.Y_PER_GAP)[p] = (float) (2 / (dy + y.width(j + 1 - padY)));
            tile.floats(Field.AREA)[p] = (float) (dx * dy);
            tile.floats(Field.AREA_POWER)[p] = Elementary.cbrt((float) (dx * dy * dx * dy));
            tile.floats(Field.RESISTANCE)[p] = stack.single ? 0 : (float) (1 / (dx * dy));
        }
        return tile;
    }
}
