package org.thalweg.solver.sediment;

import static org.thalweg.solver.numerics.Arithmetic.TINY;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.thalweg.solver.boundary.OpenBoundaries;
import org.thalweg.solver.field.ExactColumnField;
import org.thalweg.solver.field.PerTile;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.grid.Cell;
import org.thalweg.solver.grid.Direction;
import org.thalweg.solver.grid.Tile;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.state.ModelPart;

/**
 * The grains that cross the open boundaries, whose own beds are fixed. Where water leaves, so does all that reaches the last column. Water
 * that enters brings the feed, or else what the column inside can carry, and then makes up whatever keeps that column's bed where it is.
 */
final class SedimentBoundaries extends ModelPart {
    /** An opening, the column on whose high side it lies, and the column of water inside it. */
    private record Place(Opening opening, Cell face, Cell inner) {
        Cell ghost() {
            return inner.shifted(opening.normal(), -opening.inward());
        }
    }

    private final ErodibleBed bed;
    private final BedLoad bedLoad;
    private final SuspendedLoad suspended;
    private final BedExchange exchange;
    private final OpenBoundaries boundaries;
    private final @Nullable Table feed;

    /** The openings of a tile's own columns, and those that decide the ghosts beside them. */
    private final PerTile<List<Place>> openings = fields.perTile(this::findOpenings);

    private final PerTile<List<Place>> ghosts = fields.perTile(this::findGhosts);

    /** The feed's share of the inflows' volume in this step. */
    private double fedShare;

    SedimentBoundaries(BedLoad bedLoad, SuspendedLoad suspended, OpenBoundaries boundaries) {
        super(bedLoad.state);
        this.bedLoad = bedLoad;
        this.suspended = suspended;
        this.boundaries = boundaries;
        bed = bedLoad.bed;
        exchange = suspended.exchange;
        feed = bed.sediment.feed();
    }

    private List<Place> findOpenings(Tile tile) {
        List<Place> found = new ArrayList<>();
        for (int p : tile.columns(1)) {
            for (Direction normal : Direction.HORIZONTAL) {
                Opening opening = geometry.domain.opening(tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p), normal);
                if (opening != null) {
                    Cell face = new Cell(tile, p, 0);
                    found.add(new Place(opening, face, opening.inward() > 0 ? face.next(normal) : face));
                }
            }
        }
        found.removeIf(place -> !tile.within(place.inner.column(), 0));
        return found;
    }

    private List<Place> findGhosts(Tile tile) {
        List<Place> found = new ArrayList<>();
        for (int p : tile.columns(1)) {
            Opening opening = geometry.domain.ghost(tile.i0 + tile.localI(p), tile.j0 + tile.localJ(p));
            if (opening != null) {
                Cell ghost = new Cell(tile, p, 0);
                Cell inner = ghost.shifted(opening.normal(), opening.inward());
                found.add(new Place(opening, opening.inward() > 0 ? ghost : inner, inner));
            }
        }
        return found;
    }

    void beginStep() {
        double inflow = 0;
        for (int boundary = 0; feed != null && boundary < setup.inflows().size(); boundary++) {
            for (Opening opening : geometry.domain.boundaries.get(boundary)) {
                inflow += Math.max(0, opening.inward() * boundaries.flow(opening));
            }
        }
        double half = 0.5 * step.seconds;
        fedShare = feed == null || inflow == 0
                ? 0
                : feed.mean(step.middle - half, step.middle + half)
                        / (bed.sediment.grains().density() * inflow);
    }

    /** A feed is for the inflows. Where it is none, no boundary brings any. */
    private boolean isFed(Opening opening) {
        return feed != null && (boundaries.isInflow(opening.boundary()) || feed.greatest() == 0);
    }

    /** m3/s. */
    private double fed(Opening opening) {
        return boundaries.isInflow(opening.boundary())
                ? fedShare * Math.max(0, opening.inward() * boundaries.flow(opening))
                : 0;
    }

    /** The bed load that the column inside drives inwards through an opening, m3/s. */
    private float driven(Place place) {
        Direction normal = place.opening.normal();
        return geometry.depth(place.face, normal) > 0
                ? place.opening.inward()
                        * bedLoad.driven.along(normal).at(place.inner)
                        * geometry.widths.along(normal).at(place.face)
                : 0;
    }

    /** Gives the ghosts Rouse's profile. A feed is shared between the two loads as the flow's capacity is. */
    void fillGhosts(Tile tile) {
        float[] values = suspended.concentration.values(tile);
        for (Place place : ghosts.of(tile)) {
            Direction normal = place.opening.normal();
            int p = place.ghost().column();
            double capacity = Math.max(0, driven(place));
            for (int k = tile.wetFrom[p]; k < tile.wetTo[p]; k++) {
                Cell face = new Cell(tile, place.face.column(), k);
                values[tile.cell(p, k)] = geometry.isOpen(face, normal) ? equilibrium(place, face) : 0;
                capacity += values[tile.cell(p, k)]
                        * Math.max(0, place.opening.inward() * velocity.discharge(face, normal));
            }
            for (int k = tile.wetFrom[p]; k < tile.wetTo[p] && isFed(place.opening); k++) {
                values[tile.cell(p, k)] *= capacity > 0 ? (float) (fed(place.opening) / capacity) : 0;
            }
        }
    }

    private float equilibrium(Place place, Cell face) {
        float reference = exchange.reference.at(place.inner);
        if (layers.depthAveraged) {
            return reference;
        }
        Direction normal = place.opening.normal();
        float depth = geometry.depth(face, normal);
        float low = Math.max(0, layers.floor(face) - geometry.sill.along(normal).at(face)) / depth;
        float high = Math.min(1, low + geometry.height(face, normal) / depth);
        float middle = low > 0 ? 0.5f * (low + high) : BedExchange.middle(high);
        return reference * BedExchange.profile(middle, exchange.rouse.at(place.inner));
    }

    /** The suspended load that has entered through an opening, m3/s. */
    private double carried(Place place) {
        Direction normal = place.opening.normal();
        return place.opening.inward() > 0
                ? suspended.before.along(normal).at(place.inner)
                : -suspended.after.along(normal).at(place.inner);
    }

    /** Sets the bed load at the openings, once the suspended load has crossed them. */
    void setFluxes(Tile tile) {
        for (Place place : openings.of(tile)) {
            double inward = driven(place);
            if (isFed(place.opening) && inflow(place) > 0) {
                inward = fed(place.opening) - carried(place);
            }
            double most = bed.erodible(place.inner) * bed.area(place.inner) / (bed.bulk() + TINY);
            bedLoad.flux.along(place.opening.normal()).set(place.face, (float)
                    (place.opening.inward() * Math.max(-most, inward)));
        }
    }

    private double inflow(Place place) {
        return place.opening.inward()
                * velocity.columnDischarge.along(place.opening.normal()).at(place.face);
    }

    /** Enters what has crossed in the ledger, and takes the {@code gain} out of the columns whose bed is kept. */
    void balance(Tile tile, ExactColumnField gain, SedimentLedger ledger) {
        for (Place place : openings.of(tile)) {
            double rolled = place.opening.inward()
                    * bedLoad.flux.along(place.opening.normal()).at(place.face);
            double crossed = bed.seconds * (rolled + carried(place));
            if (inflow(place) > 0 && !isFed(place.opening) && bed.thickness.at(place.inner) > 0) {
                crossed -= gain.at(place.inner);
                gain.set(place.inner, 0);
            } else if (inflow(place) < 0) {
                double passed = Math.max(crossed, gain.at(place.inner));
                crossed -= passed;
                gain.add(place.inner, -passed);
            }
            ledger.cross(place.inner, crossed);
        }
    }
}
