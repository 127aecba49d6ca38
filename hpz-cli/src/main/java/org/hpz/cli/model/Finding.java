package org.hpz.cli.model;

import java.nio.file.Path;
import java.util.List;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.JsonAnswer;
import org.jspecify.annotations.Nullable;

/**
 * What became of one model of a call.
 *
 * @param summary the finding in one line, or else why there is none
 * @param answer null if the model was refused or not run
 * @param checks the verdicts, if they were asked for
 */
record Finding(
        Path file,
        int exitCode,
        String summary,
        double seconds,
        @Nullable JsonAnswer answer,
        List<Check> checks) {
    /**
     * A verdict beside the one that the model expects.
     *
     * @param evidence what it rests on, in a few words
     * @param details the counterexample or the reason, as the table prints them
     */
    record Check(String property, Verdict verdict, Verdict expected, String evidence, String details) {
        int exitCode() {
            if (verdict == expected) {
                return ExitCode.DONE;
            }
            return verdict == Verdict.UNKNOWN ? ExitCode.UNDECIDED : ExitCode.UNSAFE;
        }
    }

    static Finding missing(Path file, int exitCode, String why) {
        return new Finding(file, exitCode, why, 0, null, List.of());
    }
}
