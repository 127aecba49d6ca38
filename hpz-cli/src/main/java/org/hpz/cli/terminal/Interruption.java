package org.hpz.cli.terminal;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Ctrl-C. A command that listens for it gets time to stop and to report what it has; any other ends at once. The JVM
 * lives until its shutdown hooks return, so the hook waits for the command and then ends with the command's exit code.
 */
public final class Interruption implements BooleanSupplier, Runnable {
    private static final int GRACE_SECONDS = 20;

    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean heard;
    private volatile boolean requested;
    private volatile int exitCode;

    public static Interruption ofThisProcess() {
        Interruption interruption = new Interruption();
        Runtime.getRuntime().addShutdownHook(new Thread(interruption, "hpz-interruption"));
        return interruption;
    }

    /** Promises that the command will soon end once the returned condition holds. */
    BooleanSupplier listen() {
        heard = true;
        return this;
    }

    /** Lets a Ctrl-C from now on end the process at once. An earlier one keeps waiting. */
    void stopListening() {
        heard = false;
    }

    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    /** Asks the command to stop, as Ctrl-C would, but leaves the process alive. */
    public void request() {
        requested = true;
    }

    /** Ends the process. */
    public void exit(int code) {
        exitCode = code;
        finished.countDown();
        System.exit(code);
    }

    /** The shutdown hook. */
    @Override
    public void run() {
        if (!heard || finished.getCount() == 0) {
            return;
        }
        requested = true;
        try {
            if (finished.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(exitCode);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
