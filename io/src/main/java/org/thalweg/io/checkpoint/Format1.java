package org.thalweg.io.checkpoint;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.thalweg.solver.setup.Setup;

/** Checkpoint format 1, which is only read. A run that resumes from it writes its next checkpoint in the newest format. */
final class Format1 implements CheckpointFormat {
    @Override
    public Checkpoint read(DataInputStream in) throws IOException {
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

    @Override
    public List<CasePart> changes(Map<String, String> saved, Setup setup) {
        return Format1Digests.changes(saved, setup);
    }
}
