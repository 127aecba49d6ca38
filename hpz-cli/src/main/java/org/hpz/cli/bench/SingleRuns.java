package org.hpz.cli.bench;

import java.io.PrintWriter;
import org.hpz.reach.tooling.JsonAnswer;

/** A built-in benchmark that has run once with each pipeline, and has a report of its own. */
interface SingleRuns {
    /** The significant digits of a time or a width. */
    int DIGITS = 3;

    void print(PrintWriter out);

    JsonAnswer json();

    int exitCode();
}
