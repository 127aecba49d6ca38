package org.hpz.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.function.BooleanSupplier;
import org.hpz.reach.tooling.Wording;

/** A command's link to its user: results go to {@link #out}, and all else to {@link #err}. Both are UTF-8. */
public final class Terminal {
    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean screen;
    private final Interruption interruption;

    public Terminal(OutputStream out, OutputStream err, boolean screen, Interruption interruption) {
        this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(new StandardOutput(out), UTF_8)));
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
        this.screen = screen;
        this.interruption = interruption;
    }

    /** Java can only tell whether input and output are both a terminal; the launcher knows better. */
    @SuppressWarnings("SystemConsoleNull")
    public static boolean errorIsScreen() {
        String told = System.getProperty("hpz.terminal");
        if (told != null) {
            return Boolean.parseBoolean(told);
        }
        // From Java 22 to 24 there is a console even without a terminal.
        int java = Runtime.version().feature();
        return (java < 22 || java > 24) && System.console() != null && !"dumb".equals(System.getenv("TERM"));
    }

    /** Returns standard output, which is buffered, and throws {@link UncheckedIOException} if it cannot be written. */
    public PrintWriter out() {
        return out;
    }

    /** Returns standard error. */
    public PrintWriter err() {
        return err;
    }

    /** Prints a message on standard error. */
    public void say(String message) {
        String start = "hpz: ";
        for (String line : message.split("\n", -1)) {
            err.println(start + Wording.printable(line));
            start = "";
        }
    }

    /** Returns a condition that holds after Ctrl-C. The caller then has some seconds to stop and to report. */
    public BooleanSupplier interrupted() {
        return interruption.listen();
    }

    /** Notes that the work is over, so that Ctrl-C need not wait for a slow picture. */
    void workIsOver() {
        interruption.stopListening();
    }

    /** Returns a progress bar, which shows only on a screen. Close it before printing anything. */
    public ProgressBar progressBar() {
        return new ProgressBar(err, screen);
    }
}
