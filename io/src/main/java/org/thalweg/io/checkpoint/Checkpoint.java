package org.thalweg.io.checkpoint;

import java.util.Map;

/**
 * All that is saved of a run, but its tiles.
 *
 * @param time simulated seconds
 * @param tile a tile's side in columns
 * @param averageFrom the setup's, which a later end time would otherwise move
 * @param steady the limit on the residual at which the run ends
 * @param steadySince the time since which the residual has been under it
 * @param digests of the parts of the case, by name, as the file's format defines them
 * @param tiles the numbers of the tiles that follow, rising
 * @param shared the solver's own; empty for a run that is to start from its case
 */
public record Checkpoint(
        double time,
        int tile,
        double averageFrom,
        double steady,
        double steadySince,
        double steppingSeconds,
        int recoveries,
        Map<String, String> digests,
        int[] tiles,
        byte[] shared) {
    /** The checkpoint of a run that has yet to start. It makes the run's folder one that can be resumed. */
    public static Checkpoint origin(int tile, double averageFrom, Map<String, String> digests) {
        return new Checkpoint(0, tile, averageFrom, 0, 0, 0, 0, digests, new int[0], new byte[0]);
    }

    /** Whether its run has sub-grid terrain. */
    public boolean isSubgrid() {
        return digests.containsKey(CaseDigests.SUBGRID);
    }

    public boolean isOrigin() {
        return shared.length == 0;
    }
}
