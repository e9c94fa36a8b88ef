package org.thalweg.cluster.node;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The saved tiles that a node can supply. Snapshots in memory only save time, since the disk has an older state. So they
 * get a fixed share of the heap, and the garbage collector may take them sooner than let the run fail.
 */
public final class SnapshotStore {
    /** Stands for a checkpoint on the coordinator's disk, where a snapshot's number is expected. */
    public static final int DISK = -1;

    static final byte[] GONE = {};

    private static final double HEAP_SHARE = 0.3;

    private final long room;
    private final Map<Integer, SoftReference<Map<Integer, byte[]>>> snapshots = new ConcurrentHashMap<>();
    private volatile IntFunction<byte[]> disk = tile -> GONE;
    private long lastBytes;
    private long bytes;

    public SnapshotStore() {
        this((long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
    }

    SnapshotStore(long room) {
        this.room = room;
    }

    /** On the coordinator, the checkpoint from which the next epoch begins. */
    public void disk(IntFunction<byte[]> tiles) {
        disk = tiles;
    }

    /** Begins a snapshot. The last complete one stays for as long as both fit. */
    void begin(int number, int complete) {
        snapshots.keySet().removeIf(held -> held != complete);
        lastBytes = Math.max(lastBytes, bytes);
        bytes = 0;
        snapshots.put(number, new SoftReference<>(new ConcurrentHashMap<>()));
    }

    void put(int number, int tile, byte[] saved) {
        bytes += saved.length;
        if (bytes + lastBytes > room) {
            snapshots.keySet().removeIf(held -> held != number || bytes > room);
        }
        Map<Integer, byte[]> tiles = tiles(number);
        if (tiles != null) {
            tiles.put(tile, saved);
        }
    }

    /** The numbers of the snapshots that are still here. */
    public int[] held() {
        return snapshots.keySet().stream()
                .filter(this::holds)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    boolean holds(int number) {
        return tiles(number) != null;
    }

    /** From any thread. Empty if it is not here. */
    public byte[] get(int number, int tile) {
        if (number == DISK) {
            return disk.apply(tile);
        }
        Map<Integer, byte[]> tiles = tiles(number);
        return tiles == null ? GONE : tiles.getOrDefault(tile, GONE);
    }

    private @Nullable Map<Integer, byte[]> tiles(int number) {
        SoftReference<Map<Integer, byte[]>> reference = snapshots.get(number);
        return reference == null ? null : reference.get();
    }
}
