package org.thalweg.io.checkpoint;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.thalweg.solver.setup.Axis;
import org.thalweg.solver.setup.Grid;
import org.thalweg.solver.setup.Layers;
import org.thalweg.solver.setup.Raster;
import org.thalweg.solver.setup.Setup;
import org.thalweg.solver.setup.Table;
import org.thalweg.solver.setup.Tracer;

/** Users' checkpoints hold these digests. If a literal here has to change, their runs can no longer be resumed. */
class CaseDigestsTest {
    private static final Grid GRID =
            new Grid(Axis.uniform(0, 1, 2, false), Axis.uniform(0, 1, 1, false), Layers.single());

    /** One digest of the digests of many setups. Parts without entries are left out, so that a part can be added. */
    private static String combined(Function<Setup, Map<String, String>> digests) {
        MessageDigest sha = CanonicalDigest.sha256();
        for (int seed = 0; seed < 300; seed++) {
            Map<String, String> parts = new TreeMap<>(digests.apply(RandomSetups.of(seed)));
            parts.values().removeIf(new CanonicalDigest(GRID).hex()::equals);
            sha.update(parts.toString().getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().formatHex(sha.digest());
    }

    private static String terrain(Raster bed) {
        return CaseDigests.digest(CasePart.TERRAIN, Setup.on(GRID, bed).build()).hex();
    }

    @Test
    void format1GivesTheDigestsThatItsWriterGave() {
        assertEquals("5311422e7d5789663939fdc3b86c4eb963fb244bab1a16c5a2c2d09eb11a3abc", combined(Format1Digests::of));
    }

    @Test
    void format2KeepsItsDigests() {
        assertEquals("ae423774c292bd79295e9396b8ddcf0d561d56f5a17fc6c97bcf08d876db9999", combined(CaseDigests::of));
    }

    @Test
    void format2IsTheEncodingThatTheManualGives() {
        HexFormat hex = HexFormat.of();
        byte[] entry = hex.parseHex(
                "0000000000000003" + "626564" + "0000000000000002" + "3ff0000000000000" + "c000000000000000");
        assertEquals(
                hex.formatHex(CanonicalDigest.sha256().digest(entry)),
                terrain(new Raster.Values(2, new double[] {1, -2})));
    }

    @Test
    void equalValuesHaveOneDigestHoweverTheyAreHeld() {
        assertEquals(terrain(new Raster.Constant(0)), terrain(new Raster.Values(2, new double[] {-0.0, 0})));
    }

    @Test
    void anAddedKeyCountsOnlyOffItsDefault() {
        String before = new CanonicalDigest(GRID).numbers("old", 1).hex();
        CanonicalDigest unused =
                new CanonicalDigest(GRID).numbers("old", 1).added(true, more -> more.numbers("new", 0));
        CanonicalDigest used = new CanonicalDigest(GRID).numbers("old", 1).added(false, more -> more.numbers("new", 2));
        assertFalse(unused.hasAddedKeys());
        assertEquals(before, unused.hex());
        assertTrue(used.hasAddedKeys());
        assertNotEquals(before, used.hex());
    }

    @Test
    void aPartThatACheckpointLacksIsUnchangedWhileItIsEmpty() {
        Setup setup = Setup.on(GRID, new Raster.Constant(0)).build();
        Map<String, String> saved = new HashMap<>(CaseDigests.of(setup));
        saved.remove("tracer");
        assertEquals(List.of(), CaseDigests.changes(saved, setup));
        Tracer tracer = new Tracer(new Raster.Constant(0), Table.constant(0), 0, 0, 0);
        assertEquals(
                List.of(CasePart.TRACER),
                CaseDigests.changes(saved, setup.toBuilder().tracer(tracer).build()));
    }
}
