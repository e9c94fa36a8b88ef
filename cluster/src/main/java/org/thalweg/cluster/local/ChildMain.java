package org.thalweg.cluster.local;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import org.thalweg.cluster.net.Addresses;
import org.thalweg.cluster.net.ClusterException;
import org.thalweg.cluster.net.Secret;
import org.thalweg.cluster.node.WorkerLifecycle;

/** The life of a JVM that {@link ChildNodes} started. Its arguments are the coordinator's address and the threads. */
public final class ChildMain {
    private static final int FAILED = 4;

    private ChildMain() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader pipe = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        String secret = pipe.readLine();
        if (secret == null) {
            return;
        }
        new Thread(() -> haltAtEndOf(pipe), "thalweg-lifeline").start();
        int status = FAILED;
        try {
            InetSocketAddress coordinator = Addresses.parse("the address", arguments[0], true);
            InetSocketAddress own = new InetSocketAddress(coordinator.getAddress(), 0);
            WorkerLifecycle.work(coordinator, own, new Secret(secret), Integer.parseInt(arguments[1]), line -> {});
            status = 0;
        } catch (ClusterException e) {
            System.err.println(e.getMessage());
        } catch (RuntimeException | Error e) {
            e.printStackTrace(System.err);
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }

    private static void haltAtEndOf(BufferedReader pipe) {
        try {
            pipe.transferTo(Writer.nullWriter());
        } catch (IOException e) {
            System.err.println("the pipe from the coordinator broke: " + e.getMessage());
        } finally {
            Runtime.getRuntime().halt(FAILED);
        }
    }
}
