package org.hpz.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Failures;
import org.hpz.cli.terminal.Interruption;
import org.hpz.cli.terminal.Subcommand;
import org.hpz.cli.terminal.Terminal;
import org.hpz.core.InputException;
import org.hpz.reach.tooling.InputFile;
import org.hpz.reach.tooling.JsonAnswer;
import picocli.CommandLine.Command;

/** Runs the commands of another program one after the other, in one JVM that stays warm. */
@Command(
        name = "serve",
        description = "Run commands from standard input in one process, for a program that calls hpz often.",
        footer = {
            "%nEach line is a request, and gets one line in reply:",
            "  {\"args\": [\"verify\", \"examples/cart.yaml\", \"--json\"]}",
            "  {\"exit\": 0, \"out\": \"...\", \"err\": \"...\"}",
            "An empty line stops the requests under way as Ctrl-C would."
        })
final class ServeCommand extends Subcommand {
    private final InputStream in;
    private final Queue<Interruption> unanswered = new ConcurrentLinkedQueue<>();

    ServeCommand(InputStream in) {
        this.in = in;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        // This thread goes on reading, so that it can hear a request to stop.
        ExecutorService worker = Executors.newSingleThreadExecutor();
        try {
            Future<?> last = worker.submit(() -> {});
            BufferedReader lines = new BufferedReader(new InputStreamReader(in, UTF_8));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.isBlank()) {
                    unanswered.forEach(Interruption::request);
                } else {
                    String request = line;
                    Interruption interruption = new Interruption();
                    unanswered.add(interruption);
                    last = worker.submit(() -> answer(request, interruption));
                }
            }
            last.get();
            return ExitCode.DONE;
        } finally {
            worker.shutdownNow();
        }
    }

    private void answer(String request, Interruption interruption) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Terminal own = new Terminal(out, err, false, interruption);
        int exitCode;
        try {
            List<String> args = InputFile.strings(request, "request", "args");
            if (!args.isEmpty() && args.get(0).equals("serve")) {
                throw new InputException("a request cannot start another server");
            }
            exitCode = Main.run(own, args.toArray(String[]::new));
        } catch (RuntimeException failure) {
            exitCode = Failures.report(failure, own);
        }
        unanswered.remove(interruption);
        JsonAnswer.of("exit", exitCode)
                .put("out", out.toString(UTF_8))
                .put("err", err.toString(UTF_8))
                .printLine(terminal().out());
        terminal().out().flush();
    }
}
