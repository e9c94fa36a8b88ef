package org.thalweg.solver.geometry;

import static org.thalweg.solver.grid.Direction.X;
import static org.thalweg.solver.grid.Direction.Y;
import static org.thalweg.solver.grid.Direction.Z;
import static org.thalweg.solver.numerics.Arithmetic.HUGE;
import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import org.thalweg.solver.field.CellField;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Declaration;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.CellSet;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.LayerStack;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Raster;

/**
 * What is open to the water in the middle of a step. The equations ask only for the open areas and volumes here; the wall laws
 * and the surface also ask where the bed is.
 */
public final class Geometry {
    /** A face with less water is dry, m. */
    public static final float FILM = 1e-4f;

    /** The bed of a column that water never enters, m. */
    public static final float SOLID = 1e5f;

    /** A rise of more than this many times its run is a wall. */
    public static final float CLIFF = 2;

    /** The least height of w's control volume, in layers, which keeps a sliver at the surface from amplifying round-off. */
    private static final float LEAST_HEIGHT = 0.02f;

    public final Domain domain;
    public final Metrics metrics;
    public final LayerStack layers;

    public final Relief relief;

    /** A column's mean bed, and its lowest ground. */
    public final ExactColumnField exactBed;

    public final ColumnField lowest;

    /** How far a moving bed has lifted a column, and its water, as this step began. */
    public final ColumnField bedRise;

    /** The bed of the prism that stands for a column's water, and the lowest point that the water can reach in it. */
    public final ColumnField bed;

    public final ColumnField bottom;

    /** The area of a column's surface. */
    public final ColumnField wetArea;

    /** The rise of that surface from a column's centre to its high face. */
    public final Components<ColumnField> halfRise;

    /** The width of the rectangle that stands for a face's water. */
    public final Components<ColumnField> widths;

    /** One where the flow is computed; zero in solid columns and in the ghosts beyond an open boundary. */
    public final ColumnField fluid;

    /** The level half a step ahead. A dry column's is its bed. */
    public final ColumnField surface;

    /** The top of the water that is enclosed on all sides. Above it a column is hydrostatic. */
    public final ColumnField lid;

    /** The bed and the level at a face; both zero where it is dry. */
    public final Components<ColumnField> sill;

    public final Components<ColumnField> faceLevel;

    /** The top of a face's lowest opening, and its sill plus its open height. Without decks and gates both are its level. */
    public final Components<ColumnField> passageTop;

    public final Components<ColumnField> openTop;
    public final Soffits soffits;

    /** The open height of an upright face. That of a top face reaches from its cell's middle to the next one's, or to the lid. */
    public final Components<CellField> heights;

    /** The layers in which the surface of a column, its faces or its neighbours lies, and all above. */
    public final PerTile<CellSet> nearSurface;

    public Geometry(Domain domain, Fields fields) {
        this.domain = domain;
        metrics = new Metrics(domain, fields);
        layers = domain.stack;
        exactBed = fields.atCentres("m").exactPerColumn();
        relief = new Relief(domain, metrics, fields);
        lowest = fields.atCentres("m").perColumn();
        bed = relief.isResolved
                ? fields.atCentres("m").withHalo().storedAs("WET_BED").perColumn()
                : lowest;
        bottom = relief.isResolved ? fields.atCentres("m").perColumn() : lowest;
        Declaration area = fields.atCentres("m2").withHalo();
        wetArea = (relief.isResolved ? area.storedAs("WET_AREA") : area).perColumn();
        halfRise = Components.of(along -> fields.atCentres("m").perColumn());
        widths = fields.onFaces("m", (field, axis) -> field.withHalo().perColumn());
        bedRise = fields.atCentres("m").perColumn();
        fluid = fields.atCentres("1").perColumn();
        surface = fields.atCentres("m").withHalo().storedAs("TOP").perColumn();
        lid = fields.atCentres("m").withHalo().perColumn();
        sill = fields.onFaces(
                "m",
                (field, axis) -> field.withHalo().storedAs(axis + "_BOTTOM").perColumn());
        faceLevel = fields.onFaces(
                "m", (field, axis) -> field.withHalo().storedAs(axis + "_TOP").perColumn());
        heights = fields.onFaces(
                "m",
                (field, axis) -> field.withHalo()
                        .storedAs(axis.equals("Z") ? "RISE" : axis + "_WET")
                        .perCell());
        nearSurface = fields.perTile(CellSet::new);
        soffits = new Soffits(this, fields);
        passageTop = soffits.cutCells ? fields.onFaces("m", (field, axis) -> field.perColumn()) : faceLevel;
        openTop = soffits.cutCells ? fields.onFaces("m", (field, axis) -> field.perColumn()) : faceLevel;
    }

    /** Reads a tile's ground from the domain, as it was surveyed. */
    public void build(Tile tile) {
        metrics.build(tile);
        relief.build(tile);
        for (int p = 0; p < tile.planeLength(); p++) {
            int i = tile.i0 + tile.localI(p);
            int j = tile.j0 + tile.localJ(p);
            boolean held = tile.within(p, Tile.HALO);
            double elevation = held ? domain.bed(i, j) : SOLID;
            exactBed.values(tile)[p] = elevation;
            Cell at = new Cell(tile, p, 0);
            lowest.set(at, (float)
                    (elevation + (relief.isResolved ? relief.column.offset(0).at(at) : 0)));
            bed.set(at, lowest.at(at));
            wetArea.set(at, metrics.area(at));
            Direction.HORIZONTAL.forEach(normal -> widths.along(normal).set(at, metrics.width(at, normal)));
            fluid.values(tile)[p] = held && domain.isFluid(i, j) ? 1 : 0;
        }
    }

    /** Fills a field from a raster, in a tile and its halo. It is zero where the raster has no value. */
    public void sample(Raster raster, ColumnField field, Tile tile) {
        for (int p : tile.columns(Tile.HALO)) {
            double value = domain.sample(raster, tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p));
            field.values(tile)[p] = Double.isNaN(value) ? 0 : (float) value;
        }
    }

    /** The open height of the control volume around a face, m. */
    public float height(Cell at, Direction normal) {
        if (at.isWhole()) {
            return normal == Z ? 0.5f * (layers.ceiling(at.above()) - layers.floor(at)) : layers.thickness(at);
        }
        return heights.along(normal).at(at);
    }

    public boolean isOpen(Cell at, Direction normal) {
        return at.isWhole() || height(at, normal) > 0;
    }

    /** Whether a cell holds water of its own. */
    public boolean isWet(Cell at) {
        return isOpen(at, Z);
    }

    /** The open height that a face's control volume shares with the next one in a direction, m. */
    public float sharedHeight(Cell at, Direction normal, Direction along) {
        return min(height(at, normal), height(at.next(along), normal));
    }

    /** Whether a face and the next one in a direction are both open. */
    public boolean isJoined(Cell at, Direction normal, Direction along) {
        return at.isWhole() || height(at, normal) * height(at.next(along), normal) > 0;
    }

    /** Whether a face is open and the one above is not. */
    public boolean isUppermost(Cell at, Direction normal) {
        return isOpen(at, normal) && height(at.above(), normal) == 0;
    }

    /** The open area of a face, m2. A top face is open wherever there is water to cross it. */
    public float faceArea(Cell at, Direction normal) {
        return normal == Z ? area(at, Z) : height(at, normal) * width(at, normal);
    }

    /** The open width of an upright face, m. */
    public float width(Cell at, Direction normal) {
        return at.isWhole() ? metrics.width(at, normal) : widths.along(normal).at(at);
    }

    /** The open plan area of the control volume around a face, m2. */
    public float area(Cell at, Direction normal) {
        if (normal == Z) {
            return at.isWhole() ? metrics.area(at) : wetArea.at(at);
        }
        return metrics.gap(at, normal) * width(at, normal);
    }

    /** The level of mid-step just before a face, and just after it, m. */
    public float levelBefore(Cell at, Direction normal) {
        return surface.at(at)
                + relief.sloping.along(normal).at(at) * halfRise.along(normal).at(at);
    }

    public float levelAfter(Cell at, Direction normal) {
        Cell next = at.next(normal);
        return surface.at(next)
                - relief.sloping.along(normal).at(at) * halfRise.along(normal).at(next);
    }

    /** The open volume around a face, m3. */
    public float volume(Cell at, Direction normal) {
        return height(at, normal) * area(at, normal);
    }

    public float depth(Cell at) {
        return surface.at(at) - bed.at(at);
    }

    public float depth(Cell at, Direction normal) {
        return faceLevel.along(normal).at(at) - sill.along(normal).at(at);
    }

    /** The depth of a face under any deck or gate, which is what the bed's friction acts on, m. */
    public float passage(Cell at, Direction normal) {
        return passageTop.along(normal).at(at) - sill.along(normal).at(at);
    }

    /** Its depth less what a deck or gate closes, m. */
    public float openDepth(Cell at, Direction normal) {
        return openTop.along(normal).at(at) - sill.along(normal).at(at);
    }

    /** Whether an upright face is open, and holds the surface. */
    public boolean isAtSurface(Cell at, Direction normal) {
        return isOpen(at, normal) && faceLevel.along(normal).at(at) <= layers.ceiling(at);
    }

    /** The lowest level of a column's wet faces; far above if it has none. */
    public float lowestFaceLevel(Cell at) {
        return min(
                min(ifWet(at, X, faceLevel, HUGE), ifWet(at.previous(X), X, faceLevel, HUGE)),
                min(ifWet(at, Y, faceLevel, HUGE), ifWet(at.previous(Y), Y, faceLevel, HUGE)));
    }

    /** Whether a column or either of its own faces is wet. */
    public boolean hasNodes(Cell at) {
        return depth(at) + depth(at, X) + depth(at, Y) > 0;
    }

    /** A field's value at a column's face, or another value if that face is dry. */
    public float ifWet(Cell at, Direction normal, Components<ColumnField> field, float otherwise) {
        return depth(at, normal) > 0 ? field.along(normal).at(at) : otherwise;
    }

    /** The {@link #cut} of an upright face, less what a deck or gate closes. */
    public float cutUnderSoffits(Cell at, Direction normal) {
        float top = min(faceLevel.along(normal).at(at), layers.ceiling(at));
        float bottom = max(sill.along(normal).at(at), layers.floor(at));
        return max(0, top - bottom) - soffits.closed(at, normal, bottom, top);
    }

    /** What {@link #heights} must hold under the present surface. */
    public float cut(Cell at, Direction normal) {
        if (normal != Z) {
            float top = min(faceLevel.along(normal).at(at), layers.ceiling(at));
            return max(0, top - max(sill.along(normal).at(at), layers.floor(at)));
        }
        float floor = max(bed.at(at), layers.floor(at));
        float height = 0.5f * (min(lid.at(at), layers.ceiling(at.above())) - floor);
        float least = at.isDepthAveraged() ? 0 : LEAST_HEIGHT * layers.thickness(at);
        return lid.at(at) > floor && floor < layers.ceiling(at) ? max(height, least) : 0;
    }
}
