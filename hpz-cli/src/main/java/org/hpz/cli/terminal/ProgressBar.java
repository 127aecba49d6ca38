package org.hpz.cli.terminal;

import java.io.PrintWriter;
import java.util.function.LongSupplier;
import org.hpz.reach.Progress;
import org.hpz.reach.tooling.Wording;

/** One line that is redrawn while a run lasts, and wiped after it. A short run never shows it. */
public final class ProgressBar implements Progress, AutoCloseable {
    private static final int WIDTH = 24;
    private static final int LONGEST_LINE = 79;
    private static final long SECOND = 1_000_000_000;
    private static final long REDRAW_AFTER = SECOND / 5;

    private final PrintWriter screen;
    private final LongSupplier clock;
    private final long start;
    private volatile boolean visible;
    private volatile long drawnAt;
    private int drawnLength;

    ProgressBar(PrintWriter screen, boolean visible) {
        this(screen, visible, System::nanoTime);
    }

    ProgressBar(PrintWriter screen, boolean visible, LongSupplier clock) {
        this.screen = screen;
        this.visible = visible;
        this.clock = clock;
        start = clock.getAsLong();
        drawnAt = start;
    }

    @Override
    public void report(int step, int steps, double gap) {
        if (isDue()) {
            String refining = Double.isNaN(gap) ? "" : ", refining: gap " + Wording.number(gap, 2);
            show(steps <= 0 ? 1 : (double) step / steps, "step " + step + " of " + steps + refining);
        }
    }

    /** Shows a share of the work as done, with a few words on it. */
    public synchronized void show(double share, String words) {
        if (!isDue()) {
            return;
        }
        drawnAt = clock.getAsLong();
        int filled = (int) (WIDTH * Math.max(0, Math.min(1, share)));
        String line = "[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + (drawnAt - start) / SECOND + " s, "
                + Wording.printable(words);
        draw(line.substring(0, Math.min(line.length(), LONGEST_LINE)));
    }

    @Override
    public synchronized void close() {
        visible = false;
        if (drawnLength > 0) {
            draw("");
        }
    }

    private boolean isDue() {
        return visible && clock.getAsLong() - drawnAt >= REDRAW_AFTER;
    }

    private void draw(String line) {
        screen.print("\r" + line + " ".repeat(Math.max(0, drawnLength - line.length())) + "\r");
        screen.flush();
        drawnLength = line.length();
    }
}
