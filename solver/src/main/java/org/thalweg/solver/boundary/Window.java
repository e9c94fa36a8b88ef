package org.thalweg.solver.boundary;

import static org.thalweg.solver.setup.Physics.GRAVITY;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.geometry.Opening;
import org.thalweg.solver.setup.Outflow;

/**
 * The sides on which a window meets its parent's flow. Every node holds the same numbers.
 *
 * <p>The ghost columns have the parent's level. Where most of the water leaves, that is all, as at any outflow. Every other face is
 * also drawn hard to the parent's velocity. So the discharge is the parent's whatever stands in the window, and yet the level cannot
 * drift where nothing leaves.
 */
public final class Window {
    /** A face is left to the level where water leaves at this share of its mean speed, or faster. */
    private static final double LEAVING = 0.3;

    /** A face resists a difference of level as would waves of so many times the real speed. */
    private static final double STIFFNESS = 50;

    private final Map<Integer, WindowSide> sides = new TreeMap<>();
    private final double resistance;
    private double leastLeaving;

    Window(Domain domain) {
        List<Outflow> outflows = domain.setup.outflows();
        for (int n = 0; n < outflows.size(); n++) {
            int boundary = domain.setup.inflows().size() + n;
            if (outflows.get(n).control() instanceof Outflow.Nested parent) {
                sides.put(boundary, new WindowSide(domain, boundary, parent));
            }
        }
        resistance = STIFFNESS
                * Math.sqrt(GRAVITY
                        * sides.values().stream()
                                .mapToDouble(side -> side.deepest)
                                .max()
                                .orElse(0));
    }

    /** Whether a boundary is one of its sides. */
    boolean has(int boundary) {
        return sides.containsKey(boundary);
    }

    WindowSide side(Opening face) {
        return Objects.requireNonNull(sides.get(face.boundary()));
    }

    /** Sets the mean flow. */
    void follow(double time) {
        double discharge = 0;
        double momentum = 0;
        for (WindowSide side : sides.values()) {
            side.follow(time);
            discharge += side.discharge(-1);
            momentum += side.discharge(-1) * side.meanSpeed(-1);
        }
        leastLeaving = discharge > 0 ? LEAVING * momentum / discharge : 0;
    }

    /** Adds the eddies to it. */
    public void stir(double time) {
        for (WindowSide side : sides.values()) {
            side.stir(time);
        }
    }

    /** The speed, m/s, which over a face's gap is the rate at which it is drawn to the parent's velocity; zero if it is not. */
    double resistance(Opening face) {
        return -side(face).inward(face) > leastLeaving ? 0 : resistance;
    }
}
