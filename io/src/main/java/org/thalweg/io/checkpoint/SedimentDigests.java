package org.thalweg.io.checkpoint;

import org.jspecify.annotations.Nullable;
import org.thalweg.solver.setup.Grains;
import org.thalweg.solver.setup.Sediment;
import org.thalweg.solver.setup.Table;

/** The entries of {@link CaseDigests} for a moving bed. A fixed one has none. */
final class SedimentDigests {
    private SedimentDigests() {}

    /** All but the feed. */
    static CanonicalDigest sediment(CanonicalDigest out, @Nullable Sediment sediment) {
        if (sediment == null) {
            return out;
        }
        Grains grains = sediment.grains();
        String law = switch (sediment.bedLoad()) {
            case VAN_RIJN -> "van-rijn";
            case MEYER_PETER_MUELLER -> "meyer-peter-mueller";
            case NONE -> "none";
        };
        return out.added(
                false,
                more -> more.numbers("sizes", grains.d50(), grains.d90())
                        .numbers("density", grains.density())
                        .numbers("porosity", grains.porosity())
                        .numbers("repose", grains.repose())
                        .numbers("settling", grains.settling())
                        .text("bed_load", law)
                        .integer("suspended", sediment.suspended() ? 1 : 0)
                        .raster("thickness", sediment.thickness())
                        .numbers("acceleration", sediment.acceleration())
                        .numbers("start", sediment.start()));
    }

    static CanonicalDigest feed(CanonicalDigest out, @Nullable Sediment sediment) {
        Table feed = sediment == null ? null : sediment.feed();
        return feed == null ? out : out.added(false, more -> more.table("feed", feed));
    }
}
