package org.thalweg.cluster.net;

/** A node or a message was lost: exit status 4. The message is shown as it is. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ClusterException(String message) {
        super(message);
    }

    public ClusterException(String message, Throwable cause) {
        super(message, cause);
    }
}
