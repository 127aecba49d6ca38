package org.hpz.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.terminal.ExitCode;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own shows: signals, devices, and callers in other languages. */
class ProcessTest {
    private Checkout checkout;

    @BeforeEach
    void copyTheProject(@TempDir Path folder) throws IOException {
        checkout = new Checkout(folder);
    }

    /** A background job ignores SIGINT, so this sends SIGTERM, which the JVM treats alike. */
    @Test
    void anInterruptedRunReportsTheStepsThatItHasBounded() throws Exception {
        Run run = checkout.shell("""
                HPZ_JAVA_OPTS=-Dhpz.terminal=true ./hpz reach examples/cart.yaml --steps 3000 --tolerance 1e-9 \
                    --timeout 1000 --json 2>bar &
                until grep -qsE 'step [1-9]' bar || ! kill -0 $!; do sleep 0.05; done
                kill -TERM $! && wait $!
                """);
        assertTrue(List.of(ExitCode.DONE, ExitCode.UNDECIDED).contains(run.exit()), run::err);
        assertTrue(run.json().get("steps").size() > 1);
        assertTrue(Files.readString(checkout.root.resolve("bar")).contains("interrupted"));
    }

    /** The model is a pipe that nobody writes to, so only the command's clock can end its reading. */
    @Test
    void readingEndsAtTheTimeoutAndAtASignal() throws Exception {
        Checkout.assumeInstalled("mkfifo");
        Run late = checkout.shell("mkfifo slow.yaml; ./hpz reach slow.yaml --timeout 0.1")
                .exits(ExitCode.UNDECIDED);
        assertTrue(late.err().contains("being read"), late::err);
        // Opening the pipe waits until the command has begun to read it.
        checkout.shell("./hpz simulate slow.yaml --timeout 1000 & exec 3>slow.yaml; kill -TERM $! && wait $!")
                .exits(ExitCode.UNDECIDED);
    }

    @Test
    void aFullDiskIsReported() throws Exception {
        assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
        Run run =
                checkout.shell("./hpz reach examples/pwna.yaml --out /dev/full").exits(ExitCode.BAD_INPUT);
        assertTrue(run.out().contains("pwna: tight") && run.err().contains("cannot write /dev/full"), run::toString);
        checkout.shell("./hpz reach examples/pwna.yaml >/dev/full").refuses("cannot write to standard output");
    }

    @Test
    void theWarmUpRunsWithoutAComplaint() throws Exception {
        assertEquals(
                "",
                checkout.shell(Checkout.java(WarmUp.class.getName())).exits(0).err());
    }

    @Test
    void theCompletionScriptRegistersItself() throws Exception {
        assertFalse(checkout.shell("source <(./hpz completion); complete -p hpz")
                .exits(0)
                .out()
                .isBlank());
    }
}
