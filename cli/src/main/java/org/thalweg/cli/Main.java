package org.thalweg.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code thalweg} command, which hands over to one of its subcommands. */
@Command(
        name = "thalweg",
        description = "Large-eddy simulation of rivers and coasts.",
        mixinStandardHelpOptions = true,
        versionProvider = Version.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        System.exit(commandLine().execute(arguments));
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main());
        return line.setExpandAtFiles(false);
    }
}
