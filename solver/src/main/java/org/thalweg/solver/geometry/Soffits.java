package org.thalweg.solver.geometry;

import static org.thalweg.solver.numerics.Arithmetic.max;
import static org.thalweg.solver.numerics.Arithmetic.min;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.thalweg.solver.field.ColumnField;
import org.thalweg.solver.field.Components;
import org.thalweg.solver.field.Fields;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;

/**
 * The {@link Overhangs} in each tile and its halo.
 *
 * <p>A covered column keeps its one level, whose meaning follows its {@link Regime}. The cells within the deck stay in the column,
 * but have no open sides.
 */
public final class Soffits {
    /** The share of a sealed column's area in which its head stores water, as in Preissmann's slot. */
    public static final float SLOT = 0.005f;

    /** How the water stands in a column. Checkpoints hold the ordinals. */
    public enum Regime {
        /** The surface is under any deck. */
        FREE,
        /** The water touches the soffit, and the deck is dry. The level is the head at the soffit. */
        SEALED,
        /** The level is the surface over the deck. The non-hydrostatic pressure holds the rest of the head beneath. */
        OVERTOPPED
    }

    private static final Regime[] REGIMES = Regime.values();

    /** A face of which a band is closed. */
    public record BandedFace(Cell at, Direction normal, Overhangs.Blockage blockage) {}

    /**
     * A column with room for water under a deck.
     *
     * @param under the cell under the soffit
     * @param capacity the storage level at which the water reaches the soffit
     */
    public record CoveredColumn(Cell under, float soffit, float top, double capacity) {}

    public final Overhangs overhangs;

    /** Whether any cell is cut. One layer has losses in place of that. */
    public final boolean cutCells;

    /** The band that is closed at each face in this step; both zero at the others. */
    public final Components<ColumnField> low;

    public final Components<ColumnField> high;
    public final ColumnField regimes;

    private final Geometry geometry;
    private final boolean any;
    private final PerTile<List<BandedFace>> faces;
    private final PerTile<List<CoveredColumn>> columns;

    Soffits(Geometry geometry, Fields fields) {
        this.geometry = geometry;
        overhangs = new Overhangs(geometry.domain);
        any = geometry.domain.setup.structures().overhang();
        cutCells = any && !geometry.layers.depthAveraged;
        low = fields.onFaces("m", (field, axis) -> field.perColumn());
        high = fields.onFaces("m", (field, axis) -> field.perColumn());
        regimes = fields.atCentres("1").withHalo().storedAs("DECK_REGIME").perColumn();
        faces = fields.perTile(this::findFaces);
        columns = fields.perTile(this::findColumns);
    }

    public List<BandedFace> faces(Tile tile) {
        return any ? faces.of(tile) : List.of();
    }

    /** None in one layer. */
    public List<CoveredColumn> columns(Tile tile) {
        return cutCells ? columns.of(tile) : List.of();
    }

    /** Whether any of a tile's cells is cut. */
    public boolean cuts(Tile tile) {
        return cutCells && !faces(tile).isEmpty();
    }

    private List<BandedFace> findFaces(Tile tile) {
        List<BandedFace> found = new ArrayList<>();
        for (int p : tile.columns(Tile.HALO)) {
            for (Direction normal : Direction.HORIZONTAL) {
                overhangs
                        .blockage(tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p), normal)
                        .ifPresent(blockage -> found.add(new BandedFace(new Cell(tile, p, 0), normal, blockage)));
            }
        }
        return found;
    }

    private List<CoveredColumn> findColumns(Tile tile) {
        List<CoveredColumn> found = new ArrayList<>();
        for (int p : tile.columns(Tile.HALO)) {
            overhangs.over(tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p)).ifPresent(band -> {
                Cell under = new Cell(tile, p, overhangs.layerUnder(band.low()));
                if (band.low() > geometry.lowest.at(under) + Geometry.FILM) {
                    found.add(covered(under, band.low(), band.high()));
                }
            });
        }
        return found;
    }

    private CoveredColumn covered(Cell under, float soffit, float top) {
        double bed = geometry.exactBed.at(under);
        return new CoveredColumn(under, soffit, top, bed + geometry.relief.column.depth(under, soffit - bed));
    }

    /** Finds the capacities anew for ground that has moved. The columns stay those that the first call found. */
    public void followGround(Tile tile) {
        if (cutCells) {
            columns.of(tile).replaceAll(column -> covered(column.under, column.soffit, column.top));
        }
    }

    /** Visits the columns that a structure stands on: those beside a gate, and those whose ground reaches a deck. */
    public void eachFooting(Tile tile, Consumer<Cell> visitor) {
        for (BandedFace face : faces(tile)) {
            boolean gated = Arrays.stream(face.blockage.structures()).anyMatch(overhangs::isGate);
            float soffit = overhangs.band(face.blockage, 0).low();
            for (Cell at : List.of(face.at, face.at.next(face.normal))) {
                float relief = geometry.relief.isResolved
                        ? geometry.relief.column.offset(Hypsometry.STRIPS - 1).at(at)
                        : 0;
                if (gated || geometry.exactBed.at(at) + relief + Geometry.FILM >= soffit) {
                    visitor.accept(at);
                }
            }
        }
    }

    /** Sets the bands for a time. */
    public void place(Tile tile, double time) {
        for (BandedFace face : faces(tile)) {
            Overhangs.Band band = overhangs.band(face.blockage, time);
            low.along(face.normal).set(face.at, band.low());
            high.along(face.normal).set(face.at, band.high());
        }
    }

    public Regime regime(Cell at) {
        return regimes.isIn(at.tile()) ? REGIMES[(int) regimes.at(at)] : Regime.FREE;
    }

    public void setRegime(Cell at, Regime regime) {
        regimes.set(at, regime.ordinal());
    }

    /** The height that is closed at a face between two elevations, m. */
    public float closed(Cell at, Direction normal, float from, float to) {
        return max(
                0,
                min(to, high.along(normal).at(at)) - max(from, low.along(normal).at(at)));
    }

    /** Whether a face is wet, and its water reaches a band that has a passage under it. */
    public boolean isPressed(Cell at, Direction normal) {
        float soffit = low.along(normal).at(at);
        return geometry.depth(at, normal) > 0
                && soffit > geometry.sill.along(normal).at(at)
                && geometry.faceLevel.along(normal).at(at) >= soffit;
    }

    /** Finds {@link Geometry#passageTop} and {@link Geometry#openTop}, once the faces have their levels in the halo too. */
    public void findOpenings(Tile tile) {
        if (!cutCells) {
            return;
        }
        for (Direction normal : Direction.HORIZONTAL) {
            float[] levels = geometry.faceLevel.along(normal).read(tile);
            System.arraycopy(levels, 0, geometry.passageTop.along(normal).values(tile), 0, tile.planeLength());
            System.arraycopy(levels, 0, geometry.openTop.along(normal).values(tile), 0, tile.planeLength());
        }
        for (BandedFace face : faces(tile)) {
            Cell at = face.at;
            float level = geometry.faceLevel.along(face.normal).at(at);
            if (isPressed(at, face.normal)) {
                geometry.passageTop
                        .along(face.normal)
                        .set(at, low.along(face.normal).at(at));
            }
            geometry.openTop
                    .along(face.normal)
                    .set(
                            at,
                            level
                                    - closed(
                                            at,
                                            face.normal,
                                            geometry.sill.along(face.normal).at(at),
                                            level));
        }
    }
}
