package org.thalweg.cluster.node;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.thalweg.cluster.loop.NodeLinks;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.cluster.loop.ResultSink;
import org.thalweg.cluster.loop.RunLoop;
import org.thalweg.cluster.loop.StepCost;
import org.thalweg.cluster.loop.TileGather;
import org.thalweg.cluster.net.Codec;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.geometry.Domain;
import org.thalweg.solver.model.Solver;
import org.thalweg.solver.parallel.Link;

/**
 * The things that the nodes of an epoch do together. Node 0 calls them as it sees fit, which sends a command down a binary
 * tree; the others {@link #follow}. So only one node ever reads a clock.
 */
public final class Collectives {
    private final Simulation simulation;
    private final Link link;
    private final RunLoop loop;
    private final SnapshotStore snapshotStore;
    private final Codec<Command> commands = new Codec<>(Command.class);
    private final Codec<StepCost> works = new Codec<>(StepCost.class);

    /** What is to be done next. */
    public enum Task {
        STEPS,
        SHARE,
        SNAPSHOT,
        CHECKPOINT,
        MEASURE_LOAD,
        FINISH
    }

    /** A task, with the numbers that its method takes. */
    public record Command(Task task, int first, int second) {}

    /** The load of each tile in use, its wet cells, its owner, and each node's work in this epoch. */
    public record LoadReport(long[] loads, long[] wetCells, int[] owners, List<StepCost> work) {}

    /** Collective. An epoch from the case writes the first results here. */
    public Collectives(
            Simulation simulation,
            Job job,
            EpochPlan plan,
            NodeLinks links,
            SnapshotStore snapshotStore,
            ResultSink sink,
            Progress progress) {
        this.simulation = simulation;
        this.snapshotStore = snapshotStore;
        link = links.collectives();
        loop = new RunLoop(simulation, job.schedule(), plan.steadySince(), links, sink, progress);
        if (plan.fromCase()) {
            loop.begin();
        }
    }

    /** Collective. The simulation with which an epoch begins that is not from the case. */
    public static Simulation resume(Job job, EpochPlan plan, NodeLinks links, int threads, IntFunction<byte[]> tiles) {
        return Solver.resume(
                new Domain(job.setup(), job.outline()),
                links.solver(),
                new Layout(job.tile(), threads),
                plan.shared(),
                plan.shares(),
                tiles);
    }

    /** The node that keeps the second copy of another's tiles. */
    public static int backup(int node, int nodes) {
        return (node + 1) % nodes;
    }

    /** For the workers. It ends only by an exception, such as the one that the next call raises. */
    void follow() {
        while (true) {
            Command command = commands.decode(link.receive((link.rank() - 1) / 2));
            switch (command.task()) {
                case STEPS -> steps(command.first());
                case SHARE -> shared();
                case SNAPSHOT -> snapshot(command.first(), command.second());
                case CHECKPOINT -> checkpoint(saved -> {});
                case MEASURE_LOAD -> measureLoad();
                case FINISH -> finish(0, 0);
            }
        }
    }

    private void pass(Task task, int first, int second) {
        for (int child = 2 * link.rank() + 1; child <= 2 * link.rank() + 2 && child < link.size(); child++) {
            byte[] bytes = commands.encode(new Command(task, first, second));
            link.send(child, bytes, bytes.length);
        }
    }

    public RunLoop loop() {
        return loop;
    }

    /** As {@link RunLoop#steps}. */
    public boolean steps(int count) {
        pass(Task.STEPS, count, 0);
        return loop.steps(count);
    }

    /** The saved state but its tiles. */
    public byte[] shared() {
        pass(Task.SHARE, 0, 0);
        return simulation.saveShared();
    }

    /** Brings all saved tiles to node 0. */
    public void checkpoint(Consumer<byte[]> take) {
        pass(Task.CHECKPOINT, 0, 0);
        new TileGather(simulation, link).saved(take);
    }

    /** Saves each tile in the memory of its owner and of the backup. On node 0, returns whether all had room. */
    public boolean snapshot(int number, int lastComplete) {
        pass(Task.SNAPSHOT, number, lastComplete);
        int previous = Math.floorMod(link.rank() - 1, link.size());
        int[] mine = tilesOf(link.rank());
        int[] theirs = tilesOf(previous);
        snapshotStore.begin(number, lastComplete);
        for (int n = 0; n < Math.max(mine.length, theirs.length); n++) {
            if (n < mine.length) {
                byte[] saved = simulation.saveTile(mine[n]);
                snapshotStore.put(number, mine[n], saved);
                if (link.size() > 1) {
                    link.send(backup(link.rank(), link.size()), saved, saved.length);
                }
            }
            if (n < theirs.length && link.size() > 1) {
                snapshotStore.put(number, theirs[n], link.receive(previous));
            }
        }
        return report(new byte[snapshotStore.holds(number) ? 1 : 0]).stream().allMatch(answer -> answer.length > 0);
    }

    /** Only node 0 learns the work. */
    public LoadReport measureLoad() {
        pass(Task.MEASURE_LOAD, 0, 0);
        long[] loads = simulation.loads();
        return new LoadReport(
                loads,
                simulation.wetCells(),
                owners(),
                report(works.encode(loop.work())).stream().map(works::decode).toList());
    }

    /** As {@link RunLoop#finish}. */
    public Summary finish(double earlierSeconds, int recoveries) {
        pass(Task.FINISH, 0, 0);
        return loop.finish(earlierSeconds, recoveries);
    }

    /** Of each tile in use. */
    public int[] owners() {
        return Arrays.stream(simulation.tiles()).map(simulation::owner).toArray();
    }

    private int[] tilesOf(int node) {
        return Arrays.stream(simulation.tiles())
                .filter(tile -> simulation.owner(tile) == node)
                .toArray();
    }

    /** Node 0 gets every node's answer; the others get none. */
    private List<byte[]> report(byte[] answer) {
        if (link.rank() > 0) {
            link.send(0, answer, answer.length);
            return List.of();
        }
        List<byte[]> answers = new ArrayList<>(List.of(answer));
        for (int node = 1; node < link.size(); node++) {
            answers.add(link.receive(node));
        }
        return answers;
    }
}
