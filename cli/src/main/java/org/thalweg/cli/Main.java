package org.thalweg.cli;

import org.thalweg.io.Version;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code thalweg} command, which hands over to one of its subcommands. */
@Command(
        name = "thalweg",
        description = "Large-eddy simulation of rivers and coasts.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Release.class,
        scope = ScopeType.INHERIT)
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        CommandLine line = commandLine();
        int status;
        try {
            status = line.execute(arguments);
        } catch (Error e) {
            status = Failure.report(e, line.getErr());
        }
        System.exit(status);
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main());
        line.addSubcommand(new RunCommand());
        line.addSubcommand(new NodeCommand());
        line.addSubcommand(new CheckCommand());
        line.addSubcommand(new InitCommand());
        line.addSubcommand(new ZoomCommand());
        line.addSubcommand(new ReportCommand());
        line.addSubcommand(new ValidateCommand());
        line.addSubcommand(new BenchCommand());
        return line.setExpandAtFiles(false)
                .setParameterExceptionHandler((fault, arguments) -> Failure.usage(fault))
                .setExecutionExceptionHandler((fault, command, parsed) -> Failure.report(fault, command.getErr()));
    }

    /** The answer to {@code --version}. */
    static final class Release implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"thalweg " + Version.current()};
        }
    }
}
