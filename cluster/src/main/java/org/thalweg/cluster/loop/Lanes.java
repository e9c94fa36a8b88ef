package org.thalweg.cluster.loop;

import java.util.function.Supplier;
import org.thalweg.cluster.net.Lane;
import org.thalweg.cluster.net.MemberLink;
import org.thalweg.cluster.net.Traffic;
import org.thalweg.solver.exchange.Link;

/**
 * A node's links to the others.
 *
 * @param team for all that is not the solver's
 * @param traffic on the solver's link so far
 */
public record Lanes(Link solver, Link team, Supplier<Traffic> traffic) {
    public static final Lanes ALONE = new Lanes(Link.ALONE, Link.ALONE, () -> Traffic.NONE);

    public static Lanes of(MemberLink solver) {
        return new Lanes(solver, solver.lane(Lane.TEAM), solver::traffic);
    }
}
