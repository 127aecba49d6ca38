package org.hpz.cli.model;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.hpz.cli.option.ModelOptions;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.Result;
import org.hpz.reach.Verdict;
import org.hpz.reach.tooling.ModelDetails;
import org.hpz.reach.tooling.Wording;
import picocli.CommandLine.Command;

@Command(
        name = "verify",
        description = "Prove or refute each property of a model.",
        footer = {
            "%nExamples:",
            "  hpz verify examples/cart.yaml",
            "  hpz verify examples/cart.yaml --set m=1.5 --timeout 10 --out result.json",
            "  hpz verify examples/cart.yaml examples/swing.yaml --out junit.xml",
            "%nExit code: 0 if each property is safe, or as the model expects; 1 if one has the",
            "opposite verdict; otherwise 3."
        })
public final class VerifyCommand extends ResultCommand {
    @Override
    List<String> formats() {
        return List.of("json", "csv", "xml");
    }

    @Override
    Result analyse(Turn turn, Analysis analysis) {
        ModelOptions.requireProperties(turn.model(), turn.file());
        return analysis.verify();
    }

    @Override
    void printTables(Model model, Result result, boolean unabridged, PrintWriter out) {
        new VerdictTable(model, unabridged, out).print(result.properties());
    }

    @Override
    String summary(Model model, Result result) {
        String counts = count(result, Verdict.SAFE) + " safe, " + count(result, Verdict.UNSAFE) + " unsafe, "
                + count(result, Verdict.UNKNOWN) + " unknown";
        ModelDetails details = ModelDetails.of(model);
        if (result.properties().stream()
                .allMatch(property -> details.expected(property.name()).isEmpty())) {
            return counts;
        }
        List<String> others = checks(model, result).stream()
                .filter(check -> check.exitCode() != ExitCode.DONE)
                .map(Finding.Check::property)
                .toList();
        return counts + (others.isEmpty() ? "; all as expected" : "; NOT as expected: " + String.join(", ", others));
    }

    @Override
    int exitCode(Model model, Result result) {
        return checks(model, result).stream().mapToInt(Finding.Check::exitCode).reduce(ExitCode.DONE, ExitCode::worse);
    }

    @Override
    List<Finding.Check> checks(Model model, Result result) {
        List<Finding.Check> checks = new ArrayList<>();
        for (PropertyResult property : result.properties()) {
            StringWriter details = new StringWriter();
            new VerdictTable(model, false, new PrintWriter(details)).printDetails(property);
            checks.add(new Finding.Check(
                    property.name(),
                    property.verdict(),
                    ModelDetails.of(model).expected(property.name()).orElse(Verdict.SAFE),
                    Wording.evidence(property, ModelDetails.of(model).period()),
                    details.toString()));
        }
        return checks;
    }

    private static int count(Result result, Verdict verdict) {
        int count = 0;
        for (PropertyResult property : result.properties()) {
            count += property.verdict() == verdict ? 1 : 0;
        }
        return count;
    }
}
