package org.thalweg.solver.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.LayerStack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.grid.Tiling;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Body;
import org.thalweg.solver.setup.Box;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Inflow;
import org.thalweg.solver.setup.Outflow;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.SetupException;
import org.thalweg.solver.setup.Survey;

/**
 * The columns that a run computes: the setup's grid, less what lies behind the open boundaries, and with a row of ghost
 * columns along each of those. Where a boundary lies on the grid's edge, the domain is a column larger there.
 */
public final class Domain {
    /** m. */
    private static final double DEEPEST_EROSION = 30;

    public final Setup setup;
    public final LayerStack stack;

    /** Whether a column's level may differ from that of its volume: under a deck, or where by the survey any column is not level. */
    public final boolean hasRelief;

    /** The domain's number of the grid's first column. */
    public final int padX;

    public final int padY;

    /** The faces of each open boundary, inflows first. */
    public final List<List<Opening>> boundaries = new ArrayList<>();

    public final Outline outline;

    private final Ground ground;

    private final Map<Integer, Opening> ghosts = new HashMap<>();
    private final Map<Long, Opening> openings = new HashMap<>();
    private final FloodFill sides;

    private final int nx;
    private final int ny;

    /** @throws SetupException if a boundary cannot be placed */
    public Domain(Setup setup) {
        this(setup, null, null);
    }

    /** With the outline that another node has found. */
    public Domain(Setup setup, Outline outline) {
        this(setup, outline, outline);
    }

    /** The domain of a setup on this terrain or on means of it, which keeps this datum. */
    public Domain with(Setup other) {
        return new Domain(other, outline, null);
    }

    private Domain(Setup setup, @Nullable Outline terrain, @Nullable Outline known) {
        this.setup = setup;
        ground = new Ground(setup.grid(), setup.bed());
        Survey survey = setup.survey();
        hasRelief = !setup.structures().decks().isEmpty()
                || (survey != null
                        && (terrain != null ? terrain.hasRelief() : SubgridTerrain.hasRelief(survey, setup.grid())));
        double lowest = terrain != null ? terrain.lowest() : lowestBed() - roomToErode();
        stack = new LayerStack(setup.grid().layers(), lowest);
        Set<Long> dams = new HashSet<>();
        List<BoundaryLine> lines = lines(dams);
        sides = new FloodFill(ground, lines, dams);
        outline = known != null
                ? known
                : new Outline(
                        hasRelief, lowest, new boolean[lines.size()], new ColumnSet(ground), new ColumnSet(ground));
        boolean[] left = outline.left();
        Set<Integer> water = new HashSet<>();
        int[] box = {0, 0, ground.nx() - 1, ground.ny() - 1};
        for (int g = 0; g < lines.size(); g++) {
            if (known == null) {
                left[g] = sides.waterIsLeft(lines.get(g));
            }
            water.addAll(sides.beside(lines.get(g), left[g]));
            for (Crossing face : lines.get(g).faces()) {
                box[0] = Math.min(box[0], face.i());
                box[1] = Math.min(box[1], face.j());
                box[2] = Math.max(box[2], face.i(!left[g]));
                box[3] = Math.max(box[3], face.j(!left[g]));
            }
            boolean beyondX = box[0] < 0 || box[2] == ground.nx();
            boolean beyondY = box[1] < 0 || box[3] == ground.ny();
            if ((beyondX && setup.grid().x().periodic())
                    || (beyondY && setup.grid().y().periodic())) {
                throw lines.get(g).fault("lies on a periodic edge. Remove that direction from periodic.");
            }
        }
        padX = -box[0];
        padY = -box[1];
        nx = box[2] + 1 + padX;
        ny = box[3] + 1 + padY;
        for (int g = 0; g < lines.size(); g++) {
            if (known == null) {
                FloodFill.Behind behind = sides.behind(lines.get(g), left[g], water);
                (behind.sealed() ? outline.excluded() : outline.backwater()).addAll(behind.columns());
            }
            boundaries.add(open(g, lines.get(g), left[g], water));
        }
    }

    private double lowestBed() {
        double lowest = setup.bed().bounds(Box.of(setup.grid())).least();
        if (Double.isInfinite(lowest)) {
            throw new SetupException("terrain", 0, "the terrain is nodata everywhere. Check its nodata value.");
        }
        Survey survey = setup.survey();
        if (survey == null || !hasRelief) {
            return lowest;
        }
        return Math.min(lowest, SubgridTerrain.lowest(survey));
    }

    /** How far the layers reach under the lowest bed, m. Elevations are floats above their foot, so more would cost precision. */
    private double roomToErode() {
        Sediment sediment = setup.sediment();
        if (sediment == null) {
            return 0;
        }
        Grid grid = setup.grid();
        double most = grid.layers().depthAveraged()
                ? Math.max(1, 20 * grid.x().narrowest())
                : 200 * (grid.layers().plane(1) - grid.layers().plane(0));
        double thickest = sediment.thickness().bounds(Box.of(grid)).greatest();
        return Math.min(Math.min(DEEPEST_EROSION, most), Math.max(0, thickest) + 3 * Geometry.FILM);
    }

    private List<BoundaryLine> lines(Set<Long> dams) {
        List<BoundaryLine> lines = new ArrayList<>();
        double[] peaks = new double[setup.inflows().size()];
        for (Inflow inflow : setup.inflows()) {
            peaks[lines.size()] = inflow.discharge().greatest();
            lines.add(new BoundaryLine("inflow", lines.size(), inflow.name(), inflow.line(), ground, dams));
        }
        double total = Arrays.stream(peaks).sum();
        double highest = Double.NEGATIVE_INFINITY;
        for (Outflow outflow : setup.outflows()) {
            highest = Math.max(highest, outflow.control().highestLevel(total));
            lines.add(new BoundaryLine(
                    "outflow", lines.size() - peaks.length, outflow.name(), outflow.line(), ground, dams));
        }
        for (int g = 0; g < lines.size(); g++) {
            lines.get(g)
                    .reachBanks(highest, g < peaks.length ? peaks[g] : total, dams, hasRelief ? setup.survey() : null);
        }
        return lines;
    }

    private List<Opening> open(int boundary, BoundaryLine line, boolean left, Set<Integer> water) {
        List<Opening> faces = new ArrayList<>();
        SubgridTerrain terrain = terrain();
        for (Crossing face : line.faces()) {
            double bed = ground.bed(face.i(left), face.j(left));
            int ghost = ground.key(face.i(!left), face.j(!left));
            if (!Double.isNaN(bed) && !water.contains(ghost) && !openings.containsKey(ground.key(face))) {
                FaceSection section =
                        terrain.opening(face.i(left), face.j(left), face.normal(), left == face.leftIsLow());
                Opening opening = new Opening(
                        boundary,
                        faces.size(),
                        face.i() + padX,
                        face.j() + padY,
                        face.normal(),
                        left == face.leftIsLow() ? -1 : 1,
                        section.above(stack.datum),
                        face.width(setup.grid()),
                        face.facing(line.line),
                        ground.sample(setup.bedRoughness().value(), setup.survey(), face.i(left), face.j(left)));
                faces.add(opening);
                openings.put(ground.key(face), opening);
                ghosts.merge(ghost, opening, (one, other) -> one.bed() <= other.bed() ? one : other);
            }
        }
        if (faces.isEmpty()) {
            throw line.fault("lies against another boundary. Move them at least three cells apart.");
        }
        return faces;
    }

    /** What became of each open boundary's line. */
    public List<PlacedLine> placedLines() {
        return sides.placed(outline.left());
    }

    /** A periodic direction of one cell has no faces: nothing can vary along it. */
    public Tiling tiling(int side) {
        Axis x = setup.grid().x();
        Axis y = setup.grid().y();
        return new Tiling(
                nx,
                ny,
                x.periodic() && nx > 1,
                y.periodic() && ny > 1,
                side,
                side,
                stack.depthAveraged,
                isEven(x) && isEven(y));
    }

    /** Whether the cells differ by no more than floats would round. */
    private static boolean isEven(Axis axis) {
        return IntStream.range(0, axis.cells())
                .allMatch(i -> Math.abs(axis.width(i) - axis.width(0)) < 1e-7 * axis.width(0));
    }

    int gridI(int i) {
        return setup.grid().x().periodic() && nx > 1 ? Math.floorMod(i, nx) : i - padX;
    }

    int gridJ(int j) {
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
    public @Nullable Opening opening(int i, int j, Direction normal) {
        return openings.isEmpty() || !isKeyed(i, j) ? null : openings.get(ground.key(gridI(i), gridJ(j), normal));
    }

    /** Whether the flow is computed in a column. */
    public boolean isFluid(int i, int j) {
        return !Double.isNaN(ground.bed(gridI(i), gridJ(j)))
                && !outline.excluded().contains(ground.key(gridI(i), gridJ(j)))
                && ghost(i, j) == null;
    }

    /** Whether a column lies behind an open boundary, where water can get only over the banks. */
    public boolean isBehind(int i, int j) {
        return isKeyed(i, j) && outline.backwater().contains(ground.key(gridI(i), gridJ(j)));
    }

    /** The bed, m above the datum. */
    public double bed(int i, int j) {
        if (isFluid(i, j)) {
            return ground.bed(gridI(i), gridJ(j)) - stack.datum;
        }
        Opening ghost = ghost(i, j);
        return ghost == null ? Geometry.SOLID : ghost.bed();
    }

    /** The lowest ground in a column, m above the datum. */
    public double lowest(int i, int j) {
        return hasRelief && isFluid(i, j) ? column(terrain(), i, j).lowest() : bed(i, j);
    }

    /** Whether the survey is fine enough in a column of water to give a wall there its direction. */
    public boolean isOutlined(int i, int j) {
        return hasRelief
                && Math.min(
                                terrain().count(gridI(i), gridJ(j), Direction.X),
                                terrain().count(gridI(i), gridJ(j), Direction.Y))
                        > 3;
    }

    SubgridTerrain terrain() {
        return new SubgridTerrain(setup.grid(), hasRelief ? setup.survey() : null, ground.elevation(), stack.datum);
    }

    /** The ground of a column, above the datum. */
    Hypsometry column(SubgridTerrain terrain, int i, int j) {
        return isFluid(i, j) ? terrain.column(gridI(i), gridJ(j)) : Hypsometry.level(bed(i, j));
    }

    /** The same of the face on its high side. */
    FaceSection face(SubgridTerrain terrain, int i, int j, Direction normal) {
        int nextI = normal == Direction.X ? i + 1 : i;
        int nextJ = normal == Direction.Y ? j + 1 : j;
        if (isFluid(i, j) && isFluid(nextI, nextJ)) {
            if (setup.survey() == null) {
                return FaceSection.level(plainSill(i, j, nextI, nextJ, normal));
            }
            return terrain.face(gridI(i), gridJ(j), gridI(nextI), gridJ(nextJ), normal)
                    .above(stack.datum);
        }
        Opening opening = opening(i, j, normal);
        return opening == null ? FaceSection.CLOSED : opening.section();
    }

    /** The level above which water passes the face on the high side of a column, m above the datum. */
    public double sill(int i, int j, Direction normal) {
        if (setup.survey() == null) {
            return Math.max(bed(i, j), normal == Direction.X ? bed(i + 1, j) : bed(i, j + 1));
        }
        return face(terrain(), i, j, normal).profile().lowest();
    }

    /** Without a survey the ground runs straight from one centre to the next, unless it is a wall. */
    private double plainSill(int i, int j, int nextI, int nextJ, Direction normal) {
        Axis axis = normal == Direction.X ? setup.grid().x() : setup.grid().y();
        int cell = normal == Direction.X ? i - padX : j - padY;
        double rise = Math.abs(bed(i, j) - bed(nextI, nextJ));
        boolean wall = rise > Geometry.CLIFF * 0.5 * (axis.width(cell) + axis.width(cell + 1));
        return Math.max(bed(i, j), bed(nextI, nextJ)) - (wall ? 0 : 0.5 * rise);
    }

    /** A raster's value in a column. A ghost has that of the water beside it, and a solid column NaN. */
    public double sample(Raster raster, int i, int j) {
        Opening ghost = ghost(i, j);
        if (ghost != null) {
            return ground.sample(raster, setup.survey(), gridI(ghost.innerI()), gridJ(ghost.innerJ()));
        }
        return isFluid(i, j) ? ground.sample(raster, setup.survey(), gridI(i), gridJ(j)) : Double.NaN;
    }

    /** Visits those of a body's columns that are a tile's own and in the flow. A body may be a whole town, so each row is bisected. */
    public void eachColumn(Body body, Tile tile, Consumer<Cell> visitor) {
        int[] columns = body.columns();
        int west = tile.i0 - padX;
        for (int j = 0; j < tile.ny; j++) {
            int row = (tile.j0 + j - padY) * ground.nx();
            int found = Arrays.binarySearch(columns, row + Math.max(0, west));
            int end = row + Math.min(ground.nx(), west + tile.nx);
            for (int c = found < 0 ? -found - 1 : found; c < columns.length && columns[c] < end; c++) {
                if (isFluid(columns[c] - row + padX, tile.j0 + j)) {
                    visitor.accept(new Cell(tile, tile.column(columns[c] - row - west, j), 0));
                }
            }
        }
    }
}
