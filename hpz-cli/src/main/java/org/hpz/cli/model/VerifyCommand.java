package org.hpz.cli.model;

import java.io.PrintWriter;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.Verdict;
import picocli.CommandLine.Command;

@Command(
        name = "verify",
        description = "Prove or refute each property of a model.",
        footer = {
            "%nExamples:",
            "  hpz verify examples/cart.yaml",
            "  hpz verify examples/cart.yaml --set m=1.5 --timeout 10 --out result.json",
            "%nExit code: 0 if all are safe, 1 if one is unsafe, otherwise 3."
        })
public final class VerifyCommand extends ResultCommand {
    @Override
    Result analyse(Model model, Analysis analysis) {
        requireProperties(model);
        return analysis.verify();
    }

    @Override
    String describe(Model model, Result result, boolean unabridged, PrintWriter out) {
        new VerdictTable(model, unabridged, out).print(result.properties());
        return count(result, Verdict.SAFE) + " safe, " + count(result, Verdict.UNSAFE) + " unsafe, "
                + count(result, Verdict.UNKNOWN) + " unknown";
    }

    @Override
    int exitCode(Result result) {
        if (count(result, Verdict.UNSAFE) > 0) {
            return ExitCode.UNSAFE;
        }
        return count(result, Verdict.UNKNOWN) > 0 ? ExitCode.UNDECIDED : ExitCode.DONE;
    }

    private static int count(Result result, Verdict verdict) {
        int count = 0;
        for (PropertyResult property : result.properties()) {
            count += property.verdict() == verdict ? 1 : 0;
        }
        return count;
    }
}
