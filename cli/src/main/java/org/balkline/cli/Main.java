package org.balkline.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.balkline.cli.batch.BatchCommand;
import org.balkline.cli.estimate.EstimateCommand;
import org.balkline.cli.export.ExportCommand;
import org.balkline.cli.output.Destination;
import org.balkline.cli.plan.PlanCommand;
import org.balkline.cli.report.ReportCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code balkline} command. */
@Command(
        name = "balkline",
        description = "Queues with balking: how many left, given how many joined.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:done", "2:bad input", "1:any other failure"})
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            EstimateCommand.class,
            PlanCommand.class,
            SolveCommand.class,
            ReportCommand.class,
            ExportCommand.class,
            VerifyCommand.class,
            BatchCommand.class,
            FitCommand.class,
            StaffCommand.class,
            BackendsCommand.class);

    private Main() {}

    /** Runs one command and exits with its status. */
    public static void main(String[] args) {
        // System.out would swallow a failed write.
        System.exit(run(new FileOutputStream(FileDescriptor.out), System.err, args));
    }

    /** Runs one command, writing UTF-8 to the given streams, and returns its exit status. */
    public static int run(OutputStream out, OutputStream err, String... typed) {
        String[] args = withHelpAsOption(typed);
        PrintWriter messages = new PrintWriter(err, true, StandardCharsets.UTF_8);
        try {
            CommandLine commandLine = commandLine(args)
                    .setOut(Destination.standardOutput(out))
                    .setErr(messages)
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true);
            if (args.length == 0) {
                commandLine.usage(messages);
                return Failures.BAD_INPUT;
            }
            int status = new CommandLine.RunLast().execute(commandLine.parseArgs(args));
            commandLine.getOut().flush();
            return status;
        } catch (RuntimeException | VirtualMachineError | LinkageError e) {
            return Failures.report(e, messages);
        }
    }

    /** People type {@code help solve} for {@code solve --help}. */
    private static String[] withHelpAsOption(String[] args) {
        return args.length > 0 && args[0].equals("help")
                ? Stream.concat(Stream.of(args).skip(1), Stream.of("--help")).toArray(String[]::new)
                : args;
    }

    /** Describing a command to picocli takes time, so only the one that the arguments name is added, or else all. */
    static CommandLine commandLine(String... args) {
        // No option takes a date or a database type, and picocli would load their classes at every start.
        System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
        CommandLine commandLine = new CommandLine(new Main());
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        // A method reference to picocli would keep its main class out of the class data.
        for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
            commandLine.addSubcommand(command);
        }
        return commandLine;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"balkline " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
