package org.thalweg.io.results;

import java.nio.file.Path;
import org.thalweg.solver.result.Quantity;

/** Writes results in a process of its own, until it is killed, the disk fails or 2,000 rounds are done. */
final class EndlessRun {
    private EndlessRun() {}

    /** Takes the folder, and "all" or "3d". */
    public static void main(String[] arguments) {
        Path folder = Path.of(arguments[0]);
        ResultFolder.check(folder, SkewReach.study(), false).forEach(System.err::println);
        try (ResultFolder results = ResultFolder.open(folder, SkewReach.study(), false)) {
            for (int time = 0; time < 2000 * 60; time += 60) {
                if (arguments[1].equals("all")) {
                    results.series(SkewReach.readings(time));
                    SkewReach.commit(results.maps(time), Quantity.MAPS, time, 32);
                }
                SkewReach.commit(results.volume(time, SkewReach.LAYERS), Quantity.VOLUME, time, 32);
                SkewReach.commit(results.mean(0, time, SkewReach.LAYERS), Quantity.MEAN, time, 32);
            }
        } catch (DiskException fault) {
            System.err.println(fault.getMessage());
            System.exit(4);
        }
    }
}
