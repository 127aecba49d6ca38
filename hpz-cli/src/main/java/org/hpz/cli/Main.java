package org.hpz.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.util.List;
import org.hpz.cli.bench.BenchCommand;
import org.hpz.cli.model.ControlCommand;
import org.hpz.cli.model.ConvertCommand;
import org.hpz.cli.model.EstimateCommand;
import org.hpz.cli.model.ProbabilityCommand;
import org.hpz.cli.model.ReachCommand;
import org.hpz.cli.model.SafeSetCommand;
import org.hpz.cli.model.SimulateCommand;
import org.hpz.cli.model.VerifyCommand;
import org.hpz.cli.plot.PlotCommand;
import org.hpz.cli.set.SetCommand;
import org.hpz.cli.sweep.SweepCommand;
import org.hpz.cli.terminal.Failures;
import org.hpz.cli.terminal.Interruption;
import org.hpz.cli.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The hpz program. */
public final class Main {
    /** The subcommands, in the order of the help. Each has a case in {@link #subcommand}. */
    private static final List<String> SUBCOMMANDS = List.of(
            "reach",
            "verify",
            "safe-set",
            "control",
            "probability",
            "sweep",
            "simulate",
            "estimate",
            "set",
            "plot",
            "convert",
            "bench",
            "plugins",
            "serve",
            "completion",
            "help");

    private Main() {}

    public static void main(String[] args) {
        configureLibraries();
        Rehearsal rehearsal = new Rehearsal();
        rehearsal.startFor(args);
        Interruption interruption = Interruption.ofThisProcess();
        Terminal terminal = new Terminal(
                new FileOutputStream(FileDescriptor.out),
                new FileOutputStream(FileDescriptor.err),
                Terminal.errorIsScreen(),
                interruption);
        // Whatever a library or a plug-in prints must not end up inside the JSON.
        System.setOut(System.err);
        interruption.exit(run(terminal, rehearsal, args));
    }

    /** Runs the program within this process, and returns its exit code. */
    public static int run(OutputStream out, OutputStream err, String... args) {
        return run(new Terminal(out, err, false, new Interruption()), args);
    }

    static int run(Terminal terminal, String... args) {
        return run(terminal, new Rehearsal(), args);
    }

    private static int run(Terminal terminal, Rehearsal rehearsal, String... args) {
        try {
            List<CommandLine> chain = Dispatch.parse(program(terminal, args), terminal, args);
            // Two threads that initialise the same classes at once could each wait for the other.
            rehearsal.join();
            int code = Dispatch.execute(chain, terminal);
            terminal.out().flush();
            return code;
        } catch (Exception | Error failure) {
            return Failures.report(failure, terminal);
        }
    }

    static void configureLibraries() {
        System.setProperty("java.awt.headless", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        System.setProperty("picocli.disable.closures", "true");
    }

    private static @Nullable Object subcommand(String name) {
        return switch (name) {
            case "reach" -> new ReachCommand();
            case "verify" -> new VerifyCommand();
            case "simulate" -> new SimulateCommand();
            case "control" -> new ControlCommand();
            case "safe-set" -> new SafeSetCommand();
            case "probability" -> new ProbabilityCommand();
            case "sweep" -> new SweepCommand();
            case "estimate" -> new EstimateCommand(System.in);
            case "serve" -> new ServeCommand(System.in);
            case "set" -> new SetCommand();
            case "bench" -> new BenchCommand();
            case "plugins" -> new PluginsCommand();
            case "plot" -> new PlotCommand();
            case "convert" -> new ConvertCommand();
            case "completion" -> new CompletionCommand();
            case "help" -> new HelpCommand();
            default -> null;
        };
    }

    private static CommandLine program(Terminal terminal, String... args) {
        CommandSpec root = CommandSpec.wrapWithoutInspection(terminal).name("hpz");
        root.usageMessage()
                .description("Proves where a system with modes and nonlinear dynamics can go.")
                .synopsisSubcommandLabel("COMMAND")
                .footer(
                        "%nExamples:",
                        "  hpz reach examples/pwna.yaml",
                        "  hpz verify examples/cart.yaml --plot cart.html",
                        "  hpz help reach",
                        "%nExit codes: 0 done or safe, 1 unsafe, 2 bad input, 3 undecided or partial,",
                        "4 internal error.");
        root.addOption(OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print the version.")
                .build());
        CommandLine program = new CommandLine(root);
        for (String name : needed(args)) {
            Object command = subcommand(name);
            if (command != null) {
                program.addSubcommand(name, command);
            }
        }
        return program;
    }

    /** Reading a subcommand's annotations takes time, so a run loads only the one that it names. */
    private static List<String> needed(String... args) {
        String first = args.length == 0 ? "help" : args[0];
        if (args.length == 1 && first.equals("--version")) {
            return List.of();
        }
        boolean one = SUBCOMMANDS.contains(first) && !first.equals("help") && !first.equals("completion");
        return one ? List.of(first) : SUBCOMMANDS;
    }
}
