package org.thalweg.cluster.coordinator;

import java.io.OutputStream;
import java.lang.reflect.RecordComponent;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.thalweg.cluster.net.Codec;
import org.thalweg.solver.setup.Setup;

/** A digest of each part of a setup, by which a resumed run tells what has been changed. */
final class Fingerprint {
    private static final String LINES = "boundaryLines";
    private static final String AVERAGE_FROM = "averageFrom";
    /** The parts that may change in the middle of a run. A part that is not named here may not. */
    private static final Set<String> FREE =
            Set.of("bedRoughness", "wallRoughness", "numerics", "start", "inflows", "outflows");

    private static final int BUFFER = 1 << 16;

    private Fingerprint() {}

    static Map<String, String> of(Setup setup) {
        Codec<Setup> codec = new Codec<>(Setup.class);
        Map<String, String> digests = new LinkedHashMap<>();
        for (RecordComponent part : Setup.class.getRecordComponents()) {
            if (!part.getName().equals(AVERAGE_FROM)) {
                digests.put(part.getName(), digest(codec, value(setup, part)));
            }
        }
        List<Object> lines = new ArrayList<>();
        setup.inflows().forEach(inflow -> lines.addAll(List.of(inflow.name(), inflow.line())));
        setup.outflows().forEach(outflow -> lines.addAll(List.of(outflow.name(), outflow.line())));
        digests.put(LINES, digest(codec, lines));
        return digests;
    }

    /** The changed parts in the user's words: those that may change, or those that may not. */
    static List<String> changes(Map<String, String> saved, Map<String, String> now, boolean free) {
        return now.entrySet().stream()
                .filter(part ->
                        FREE.contains(part.getKey()) == free && !part.getValue().equals(saved.get(part.getKey())))
                .map(part -> part.getKey().equals("bed")
                        ? "terrain"
                        : part.getKey().replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT))
                .toList();
    }

    private static Object value(Setup setup, RecordComponent part) {
        try {
            return part.getAccessor().invoke(setup);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String digest(Codec<Setup> codec, Object part) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            codec.write(part, new DigestOutputStream(OutputStream.nullOutputStream(), digest), BUFFER);
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
