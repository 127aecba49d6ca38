package org.hpz.cli.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    @Test
    void waitsThenDrawsThenWipesItself() {
        AtomicLong clock = new AtomicLong();
        StringWriter drawn = new StringWriter();
        try (ProgressBar bar = new ProgressBar(new PrintWriter(drawn), true, clock::get)) {
            bar.report(1, 10, Double.NaN);
            clock.set(2_000_000_000L);
            bar.report(5, 10, 0.25);
            bar.report(6, 10, 0.25);
        }
        String line = "[############............] 2 s, step 5 of 10, refining: gap 0.25";
        assertEquals("\r" + line + "\r\r" + " ".repeat(line.length()) + "\r", drawn.toString());
    }
}
