package org.thalweg.cluster.net;

/** What to tell a user whose run does not fit in memory. */
public final class HeapAdvice {
    private HeapAdvice() {}

    /** For a JVM with the same options as this one; {@code who} begins the sentence. */
    public static String exhausted(String who) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        long suggestion = Math.max(1, (2 * megabytes + 1023) / 1024);
        return who + " ran out of memory: its Java heap holds " + megabytes + " MB. Allow more, as with JAVA_OPTS=-Xmx"
                + suggestion + "g, or make the grid coarser.";
    }
}
