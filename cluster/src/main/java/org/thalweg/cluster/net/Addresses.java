package org.thalweg.cluster.net;

import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.thalweg.io.InputException;

/** Network addresses as users write them: HOST:PORT, with an IPv6 address in brackets. */
public final class Addresses {
    /** A port that the system chooses, on this machine alone. */
    public static final InetSocketAddress LOOPBACK = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);

    private static final Pattern FORM = Pattern.compile("(\\[[^]]+]|[^:\\s]+)(?::(\\d{1,5}))?");
    private static final int LAST_PORT = 65_535;

    private Addresses() {}

    /** Reads the value of a command-line option. A port that is not needed and not given is 0. */
    public static InetSocketAddress parse(String option, String text, boolean needsPort) {
        Matcher parts = FORM.matcher(text.strip());
        int port = !parts.matches() ? -1 : parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
        String fault = option + " is \"" + text + "\"";
        if (port < (needsPort ? 1 : 0) || port > LAST_PORT) {
            throw new InputException(fault + ". Give HOST:PORT with a port from 1 to " + LAST_PORT
                    + ", such as node1:5701 or [::1]:5701.");
        }
        InetAddress host;
        try {
            host = InetAddress.getByName(parts.group(1));
        } catch (UnknownHostException e) {
            throw new InputException(fault + ", but no such host is known. Check its name, or give its IP address.");
        }
        if (host.isAnyLocalAddress() || host.isMulticastAddress()) {
            throw new InputException(fault + ", which names no single machine. Give an address that the nodes call.");
        }
        return new InetSocketAddress(host, port);
    }

    /** With the host as a number. */
    public static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (address.getAddress() instanceof Inet6Address ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
