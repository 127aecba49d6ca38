package org.hpz.cli.option;

import org.hpz.cli.terminal.Deadline;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import org.hpz.reach.tooling.Installation;
import picocli.CommandLine.Mixin;

/** All options that shape an analysis. */
public final class AnalysisOptions {
    @Mixin
    private EffortOptions effort = new EffortOptions();

    @Mixin
    private PipelineOptions pipeline = new PipelineOptions();

    /** Returns the analysis of a model, which the deadline ends as its own timeout would. */
    public Analysis of(Model model, Deadline deadline) {
        return Analysis.of(model)
                .withTolerance(effort.tolerance())
                .withTimeout(effort.timeout())
                .withThreads(effort.threads())
                .withPipeline(pipeline.pipeline())
                .cancelledWhen(deadline.limit()::isExpired);
    }

    /** Refuses the options that every run would refuse. */
    public void check() {
        effort.tolerance();
        effort.timeout();
        effort.threads();
        Installation.check(pipeline.pipeline());
    }

    public EffortOptions effort() {
        return effort;
    }

    public PipelineOptions pipeline() {
        return pipeline;
    }
}
