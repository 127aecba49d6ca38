package org.hpz.cli;

import org.hpz.core.spi.Budget;
import org.hpz.reach.Analysis;
import org.hpz.reach.Model;
import picocli.CommandLine.Mixin;

/** All options that shape an analysis. */
public final class AnalysisOptions {
    @Mixin
    private EffortOptions effort = new EffortOptions();

    @Mixin
    private PipelineOptions pipeline = new PipelineOptions();

    /** Returns the analysis of a model, which Ctrl-C or the end of the limit ends as its timeout would. */
    public Analysis of(Model model, Terminal terminal, Budget limit) {
        return Analysis.of(model)
                .withTolerance(effort.tolerance())
                .withTimeout(effort.timeout())
                .withThreads(effort.threads())
                .withPipeline(pipeline.pipeline())
                .cancelledWhen(limit::isExpired)
                .cancelledWhen(terminal.interrupted());
    }

    public EffortOptions effort() {
        return effort;
    }

    public PipelineOptions pipeline() {
        return pipeline;
    }
}
