package org.thalweg.cluster.coordinator;

import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.thalweg.cluster.loop.StepCost;
import org.thalweg.cluster.net.Traffic;
import org.thalweg.cluster.node.Collectives;

/** Tells where an epoch's time goes, if the system property {@code thalweg.traffic} asks for it. */
final class TrafficMeter {
    static final boolean ON = Boolean.getBoolean("thalweg.traffic");

    private final Consumer<String> notes;
    private final long born = System.nanoTime();
    private List<StepCost> before = List.of();
    private long savingNanos;

    TrafficMeter(Consumer<String> notes) {
        this.notes = notes;
    }

    /** The steps have waited for a checkpoint or a snapshot since a reading of {@link System#nanoTime}. */
    void saved(long began) {
        savingNanos += System.nanoTime() - began;
    }

    /** A line for each node, on the steps since the last call. */
    void tell(Collectives.LoadReport report) {
        List<StepCost> now = report.work();
        long[] cells = LoadBalancer.cells(report.wetCells(), report.owners(), now.size());
        long[] loads = LoadBalancer.cells(report.loads(), report.owners(), now.size());
        for (int node = 0; ON && node < now.size(); node++) {
            StepCost from = before.isEmpty() ? new StepCost(0, 0, Traffic.NONE) : before.get(node);
            StepCost to = now.get(node);
            Traffic traffic = Traffic.NONE.plus(from.traffic(), to.traffic());
            double steps = Math.max(1, to.steps() - from.steps());
            notes.accept(String.format(
                    Locale.ROOT,
                    "node %d has %d wet cells, and per step %.1f messages, %.1f kB, %.2f ms busy, %.2f ms waiting. Its load is %d.",
                    node + 1,
                    cells[node],
                    traffic.messages() / steps,
                    traffic.bytes() / steps / 1e3,
                    (to.busyNanos() - from.busyNanos()) / steps / 1e6,
                    traffic.waitedNanos() / steps / 1e6,
                    loads[node]));
        }
        before = now;
    }

    void tellSaving() {
        if (ON) {
            double seconds = (System.nanoTime() - born) / 1e9;
            notes.accept(String.format(Locale.ROOT, "saving took %.2f s of %.1f s.", savingNanos / 1e9, seconds));
        }
    }
}
