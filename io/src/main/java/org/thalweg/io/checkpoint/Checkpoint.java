package org.thalweg.io.checkpoint;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * All that is saved of a run, but its tiles.
 *
 * @param time simulated seconds
 * @param tile a tile's side in columns
 * @param averageFrom the setup's, which a later end time would otherwise move
 * @param steady the limit on the residual at which the run ends
 * @param steadySince the time since which the residual has been under it
 * @param digests of the parts of the case, by name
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

    public boolean isOrigin() {
        return shared.length == 0;
    }

    byte[] encode() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(digests.size());
        for (Map.Entry<String, String> digest : digests.entrySet()) {
            out.writeUTF(digest.getKey());
            out.writeUTF(digest.getValue());
        }
        out.writeInt(tiles.length);
        for (int number : tiles) {
            out.writeInt(number);
        }
        out.writeDouble(time);
        out.writeInt(tile);
        out.writeDouble(averageFrom);
        out.writeDouble(steady);
        out.writeDouble(steadySince);
        out.writeDouble(steppingSeconds);
        out.writeInt(recoveries);
        out.write(shared);
        return bytes.toByteArray();
    }

    static Checkpoint decode(byte[] bytes) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
        Map<String, String> digests = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            digests.put(in.readUTF(), in.readUTF());
        }
        int[] tiles = new int[in.readInt()];
        for (int n = 0; n < tiles.length; n++) {
            tiles[n] = in.readInt();
        }
        return new Checkpoint(
                in.readDouble(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readInt(),
                digests,
                tiles,
                in.readAllBytes());
    }
}
