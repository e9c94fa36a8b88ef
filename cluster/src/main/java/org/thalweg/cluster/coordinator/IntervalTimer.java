package org.thalweg.cluster.coordinator;

/** Says when a task is due again: after a set time, and so rarely that it takes a hundredth of the run at most. */
final class IntervalTimer {
    private static final int THRIFT = 100;

    private final double seconds;
    private final boolean thrifty;
    private long last = System.nanoTime();
    private double cost;

    /** The system property, if given, sets the interval whatever it costs. */
    IntervalTimer(String property, double seconds) {
        String given = System.getProperty(property);
        this.seconds = given == null ? seconds : Double.parseDouble(given);
        thrifty = given == null;
    }

    boolean due() {
        return (System.nanoTime() - last) / 1e9 >= Math.max(seconds, thrifty ? THRIFT * cost : 0);
    }

    /** The task that began at a reading of {@link System#nanoTime} has just ended. */
    void done(long began) {
        last = System.nanoTime();
        cost = (last - began) / 1e9;
    }
}
