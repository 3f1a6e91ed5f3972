package dev.thalweg.launcher;

import dev.thalweg.api.InvalidInputException;
import dev.thalweg.launcher.cli.Converters;
import dev.thalweg.launcher.cli.Invocation;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs its command, and turns whatever goes wrong into a message and an exit status. */
public final class Commands {
    private Commands() {}

    private static Map<String, Supplier<Object>> all() {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("solve", SolveCommand::new);
        commands.put("fit", FitCommand::new);
        commands.put("pack", PackCommand::new);

        commands.put("bench", BenchCommand::new);
        commands.put("resume", ResumeCommand::new);
        commands.put("report", ReportCommand::new);
        commands.put("list", ListCommand::new);
        commands.put("describe", DescribeCommand::new);
        commands.put("completion", AutoComplete.GenerateCompletion::new);
        commands.put("help", CommandLine.HelpCommand::new);
        return commands;
    }

    /** Runs a command line and returns its exit status. */
    public static int execute(Invocation invocation) {
        try {
            int status = dispatch(invocation);
            if (invocation.out().checkError() && status == Invocation.OK) {
                invocation.err().println("error: the result could not be written to standard output");
                return Invocation.FAILED;
            }
            return status;
        } catch (OutOfMemoryError e) {
            invocation.error("out of memory. Allow more, as with JAVA_OPTS=-Xmx8g.", e);
            return Invocation.FAILED;
        } catch (LinkageError | AssertionError | StackOverflowError e) {
            return explain(e, invocation);
        }
    }

    private static int dispatch(Invocation invocation) {
        CommandLine commandLine = parser(invocation);
        if (invocation.arguments().isEmpty()) {
            commandLine.usage(invocation.err());
            return Invocation.BAD_INPUT;
        }
        return commandLine.execute(invocation.arguments().toArray(String[]::new));
    }

    private static CommandLine parser(Invocation invocation) {
        CommandSpec root =
                CommandSpec.wrapWithoutInspection(invocation).name("thalweg").version("Thalweg " + version());
        root.mixinStandardHelpOptions(true)
                .usageMessage()
                .description("Finds the lowest point of a function on a box.")
                .footer("", "Try: thalweg solve --formula 'x*log(x)' --var x=0:1");
        CommandLine commandLine = new CommandLine(root);
        Map<String, Supplier<Object>> commands = all();
        String first = invocation.arguments().stream().findFirst().orElse("");
        // Reading a command's annotations is much of the start-up time, so the others are left out where possible.
        if (commands.containsKey(first) && !first.equals("help") && !first.equals("completion")) {
            commands.keySet().retainAll(Set.of(first));
        }
        commands.forEach((name, command) -> commandLine.addSubcommand(name, command.get()));
        Converters.register(commandLine);
        return commandLine
                .setExpandAtFiles(false)
                .setPosixClusteredShortOptionsAllowed(false)
                .setUsageHelpWidth(110)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setOut(invocation.out())
                .setErr(invocation.err())
                .setParameterExceptionHandler(new Handler(invocation))
                .setExecutionExceptionHandler(new Handler(invocation));
    }

    /** Not lambdas: JDK 17 crashes in archiving one whose interface has bytecode as old as picocli's. */
    private record Handler(Invocation invocation)
            implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
        @Override
        public int handleParseException(ParameterException fault, String[] arguments) {
            return explainUsage(fault, invocation);
        }

        @Override
        public int handleExecutionException(Exception fault, CommandLine command, CommandLine.ParseResult parsed) {
            return explain(fault, invocation);
        }
    }

    private static String version() {
        return Optional.ofNullable(Commands.class.getModule().getDescriptor())
                .flatMap(module -> module.rawVersion())
                .or(() -> Optional.ofNullable(Commands.class.getPackage().getImplementationVersion()))
                .orElse("");
    }

    private static int explainUsage(ParameterException fault, Invocation invocation) {
        CommandSpec command = fault.getCommandLine().getCommandSpec();
        String message = strayWord(fault, command, invocation)
                .map(word -> explainStray(word, command))
                .orElse(String.valueOf(fault.getMessage()));
        invocation.error(message + "\nSee: " + command.qualifiedName() + " --help", fault);
        return Invocation.BAD_INPUT;
    }

    /** The parser reports a required option as missing before it notices that the option was merely mistyped. */
    private static Optional<String> strayWord(ParameterException fault, CommandSpec command, Invocation invocation) {
        if (fault instanceof UnmatchedArgumentException unmatched) {
            return unmatched.getUnmatched().stream().findFirst();
        }
        return invocation.arguments().stream()
                .filter(word -> word.matches("--[a-z].*"))
                .filter(word -> !command.optionsMap().containsKey(optionName(word)))
                .findFirst();
    }

    private static String explainStray(String word, CommandSpec command) {
        if (word.startsWith("-")) {
            return String.valueOf(InvalidInputException.unknown(
                            "option", optionName(word), command.optionsMap().keySet())
                    .getMessage());
        }
        return command.parent() == null
                ? String.valueOf(InvalidInputException.unknown("command", word, all().keySet())
                        .getMessage())
                : "Unexpected argument '" + word + "'. Put quotes around a value that holds spaces.";
    }

    private static String optionName(String word) {
        return word.replaceFirst("=.*", "");
    }

    private static int explain(Throwable fault, Invocation invocation) {
        if (fault instanceof InvalidInputException || fault instanceof CommandLine.TypeConversionException) {
            invocation.error(String.valueOf(fault.getMessage()), fault);
            return Invocation.BAD_INPUT;
        }
        invocation.error(
                fault instanceof UncheckedIOException
                        ? String.valueOf(fault.getMessage())
                        : fault + "\nRun again with --debug to see where.",
                fault);
        return Invocation.FAILED;
    }
}
