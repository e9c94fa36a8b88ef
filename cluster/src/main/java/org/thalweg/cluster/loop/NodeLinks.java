package org.thalweg.cluster.loop;

import java.util.function.Supplier;
import org.thalweg.cluster.net.MemberLink;
import org.thalweg.cluster.net.MessageChannel;
import org.thalweg.cluster.net.Traffic;
import org.thalweg.solver.parallel.Link;

/**
 * A node's links to the others.
 *
 * @param collectives for all that is not the solver's
 * @param traffic on the solver's link so far
 */
public record NodeLinks(Link solver, Link collectives, Supplier<Traffic> traffic) {
    public static final NodeLinks ALONE = new NodeLinks(Link.ALONE, Link.ALONE, () -> Traffic.NONE);

    public static NodeLinks of(MemberLink solver) {
        return new NodeLinks(solver, solver.channel(MessageChannel.COLLECTIVES), solver::traffic);
    }
}
