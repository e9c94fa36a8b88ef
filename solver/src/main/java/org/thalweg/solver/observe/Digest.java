package org.thalweg.solver.observe;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.thalweg.solver.exchange.Mosaic;
import org.thalweg.solver.exchange.Post;
import org.thalweg.solver.grid.Field;
import org.thalweg.solver.grid.Tile;

/**
 * The SHA-256 of the state. Each block of 16 by 16 columns that holds water is digested where it lies, and the blocks'
 * digests are digested in the grid's order.
 */
public final class Digest {
    private static final int BLOCK = 16;
    private static final int LENGTH = 32;
    private static final List<Field> PLANES = List.of(
            Field.LEVEL, Field.LEVEL_BEFORE, Field.X_MEAN, Field.Y_MEAN, Field.X_MEAN_BEFORE, Field.Y_MEAN_BEFORE);
    private static final List<Field> LAYERED = Arrays.stream(Field.values())
            .filter(field -> field.kept() && field.layered() && !field.exact())
            .toList();

    private Digest() {}

    /** Collective. */
    public static String of(Mosaic mosaic, Post post) {
        int perTile = mosaic.tiling().side() * mosaic.tiling().side() / (BLOCK * BLOCK);
        ByteBuffer own = ByteBuffer.allocate(
                (Long.BYTES + LENGTH) * perTile * mosaic.tiles().size());
        for (Tile tile : mosaic.tiles()) {
            for (int j = 0; j < tile.ny; j += BLOCK) {
                for (int i = 0; i < tile.nx; i += BLOCK) {
                    block(tile, i, j, own);
                }
            }
        }
        Map<Long, byte[]> blocks = new TreeMap<>();
        for (ByteBuffer all = post.gather(Arrays.copyOf(own.array(), own.position())); all.hasRemaining(); ) {
            byte[] entry = new byte[Long.BYTES + LENGTH];
            all.get(entry);
            blocks.put(ByteBuffer.wrap(entry).getLong(), entry);
        }
        MessageDigest whole = sha256();
        blocks.values().forEach(whole::update);
        return HexFormat.of().formatHex(whole.digest());
    }

    /** Zeros are left out, whatever their sign, so that a field that a tile never made counts as one of zeros. */
    private static void block(Tile tile, int firstI, int firstJ, ByteBuffer out) {
        MessageDigest digest = sha256();
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (PLANES.size() + 1 + LAYERED.size() * tile.layers()));
        boolean any = false;
        for (int j = firstJ; j < Math.min(tile.ny, firstJ + BLOCK); j++) {
            for (int i = firstI; i < Math.min(tile.nx, firstI + BLOCK); i++) {
                int p = tile.column(i, j);
                if (tile.wetFrom[p] < tile.wetTo[p] || tile.doubles(Field.LEVEL)[p] > tile.doubles(Field.BED)[p]) {
                    any = true;
                    column(tile, p, bytes.clear().putInt(i - firstI).putInt(j - firstJ));
                    digest.update(bytes.flip());
                }
            }
        }
        if (any) {
            out.putInt(tile.j0 + firstJ).putInt(tile.i0 + firstI).put(digest.digest());
        }
    }

    private static void column(Tile tile, int p, ByteBuffer bytes) {
        for (Field field : PLANES) {
            bytes.putDouble(0.0 + (field.exact() ? tile.doubles(field)[p] : tile.floats(field)[p]));
        }
        for (int f = 0; f < LAYERED.size(); f++) {
            for (int k = tile.wetFrom[p]; k < tile.wetTo[p] && tile.has(LAYERED.get(f)); k++) {
                float value = tile.floats(LAYERED.get(f))[tile.cell(p, k)];
                if (value != 0) {
                    bytes.putShort((short) f).putShort((short) k).putFloat(value);
                }
            }
        }
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException missing) {
            throw new IllegalStateException("every JVM has SHA-256", missing);
        }
    }
}
