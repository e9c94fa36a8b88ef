package org.thalweg.cluster.team;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.thalweg.cluster.loop.Gathering;
import org.thalweg.cluster.loop.Lanes;
import org.thalweg.cluster.loop.Progress;
import org.thalweg.cluster.loop.RunLoop;
import org.thalweg.cluster.loop.Sink;
import org.thalweg.cluster.loop.Work;
import org.thalweg.cluster.net.Codec;
import org.thalweg.io.results.Summary;
import org.thalweg.solver.Layout;
import org.thalweg.solver.Simulation;
import org.thalweg.solver.Solver;
import org.thalweg.solver.exchange.Link;

/**
 * The things that the nodes of a stint do together. Node 0 calls them as it sees fit, which sends an order down a binary
 * tree; the others {@link #follow}. So only one node ever reads a clock.
 */
public final class Team {
    private final Simulation simulation;
    private final Link link;
    private final RunLoop loop;
    private final Vault vault;
    private final Codec<Order> orders = new Codec<>(Order.class);
    private final Codec<Work> works = new Codec<>(Work.class);

    /** What is to be done next. */
    public enum Task {
        STEPS,
        SHARE,
        SNAPSHOT,
        CHECKPOINT,
        WEIGH,
        FINISH
    }

    /** A task, with the numbers that its method takes. */
    public record Order(Task task, int first, int second) {}

    /** The wet cells of each tile in use, its owner, and each node's work in this stint. */
    public record Weights(long[] loads, int[] owners, List<Work> work) {}

    /** Collective. A stint from the case writes the first results here. */
    public Team(Simulation simulation, Job job, Plan plan, Lanes lanes, Vault vault, Sink sink, Progress progress) {
        this.simulation = simulation;
        this.vault = vault;
        link = lanes.team();
        loop = new RunLoop(simulation, job.schedule(), plan.calmSince(), lanes, sink, progress);
        if (plan.fromCase()) {
            loop.begin();
        }
    }

    /** Collective. The simulation with which a stint begins. */
    public static Simulation simulate(
            Job job, Plan plan, Lanes lanes, int threads, IntFunction<byte[]> tiles, DoubleConsumer spinUp) {
        Layout layout = new Layout(job.tile(), threads);
        return plan.fromCase()
                ? Solver.start(job.setup(), lanes.solver(), layout, spinUp)
                : Solver.resume(job.setup(), lanes.solver(), layout, plan.shared(), plan.shares(), tiles);
    }

    /** The node that keeps the second copy of another's tiles. */
    public static int backup(int node, int nodes) {
        return (node + 1) % nodes;
    }

    /** For the workers. It ends only by an exception, such as the one that the next call raises. */
    void follow() {
        while (true) {
            Order order = orders.decode(link.receive((link.rank() - 1) / 2));
            switch (order.task()) {
                case STEPS -> steps(order.first());
                case SHARE -> shared();
                case SNAPSHOT -> snapshot(order.first(), order.second());
                case CHECKPOINT -> checkpoint(saved -> {});
                case WEIGH -> weigh();
                case FINISH -> finish(0, 0);
            }
        }
    }

    private void pass(Task task, int first, int second) {
        for (int child = 2 * link.rank() + 1; child <= 2 * link.rank() + 2 && child < link.size(); child++) {
            byte[] bytes = orders.encode(new Order(task, first, second));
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
        new Gathering(simulation, link).saved(take);
    }

    /** Saves each tile in the memory of its owner and of the backup. On node 0, returns whether all had room. */
    public boolean snapshot(int number, int lastComplete) {
        pass(Task.SNAPSHOT, number, lastComplete);
        int previous = Math.floorMod(link.rank() - 1, link.size());
        int[] mine = tilesOf(link.rank());
        int[] theirs = tilesOf(previous);
        vault.begin(number, lastComplete);
        for (int n = 0; n < Math.max(mine.length, theirs.length); n++) {
            if (n < mine.length) {
                byte[] saved = simulation.saveTile(mine[n]);
                vault.put(number, mine[n], saved);
                if (link.size() > 1) {
                    link.send(backup(link.rank(), link.size()), saved, saved.length);
                }
            }
            if (n < theirs.length && link.size() > 1) {
                vault.put(number, theirs[n], link.receive(previous));
            }
        }
        return report(new byte[vault.holds(number) ? 1 : 0]).stream().allMatch(answer -> answer.length > 0);
    }

    /** Only node 0 learns the work. */
    public Weights weigh() {
        pass(Task.WEIGH, 0, 0);
        long[] loads = simulation.loads();
        return new Weights(
                loads,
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
