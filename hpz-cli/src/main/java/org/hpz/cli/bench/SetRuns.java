package org.hpz.cli.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hpz.benchmarks.Report;
import org.hpz.benchmarks.SetProblem;
import org.hpz.benchmarks.SetReport;
import org.hpz.benchmarks.SetRun;
import org.hpz.benchmarks.SetTrial;
import org.hpz.benchmarks.Settings;
import org.hpz.benchmarks.Variant;
import org.hpz.cli.terminal.ExitCode;
import org.hpz.cli.terminal.Terminal;
import org.hpz.reach.tooling.Installation;

/** Runs each question about a set under each pipeline, and says how it is getting on. */
record SetRuns(List<SetProblem> problems, List<Variant> variants) {
    /** Returns the runs, problem by problem; fewer than all if it was interrupted. */
    SetReport run(Settings settings, Terminal terminal) {
        variants.forEach(variant -> Installation.check(variant.pipeline()));
        List<SetRun> runs = new ArrayList<>();
        while (runs.size() < total()) {
            SetProblem problem = problems.get(runs.size() / variants.size());
            Variant variant = variants.get(runs.size() % variants.size());
            Optional<SetRun> run = new SetTrial(problem, variant, settings, terminal.interrupted()).run();
            if (run.isEmpty()) {
                terminal.say("interrupted after " + runs.size() + " of " + total() + " runs");
                break;
            }
            runs.add(run.get());
            terminal.say("[" + runs.size() + "/" + total() + "] " + SetBenchView.line(run.get()));
        }
        return new SetReport(Report.of(settings, List.of(), List.of()), runs);
    }

    int exitCode(SetReport report) {
        if (!report.disagreements().isEmpty()
                || report.runs().stream().anyMatch(run -> run.status() == SetRun.Status.WRONG)) {
            return ExitCode.UNSAFE;
        }
        return report.runs().stream().filter(SetRun::solved).count() == total() ? ExitCode.DONE : ExitCode.UNDECIDED;
    }

    private int total() {
        return problems.size() * variants.size();
    }
}
