package org.hpz.reach.internal.question.verify;

import java.util.List;
import org.hpz.reach.Counterexample;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.format.text.Decimals;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.monitor.MonitorProduct;
import org.hpz.reach.internal.question.Horizons;
import org.hpz.reach.internal.question.Outcome;
import org.hpz.reach.internal.question.Question;
import org.hpz.reach.internal.question.Verdicts;

/** Decides a monitor with memory, such as that of an {@code eventually}, on its product with the model. */
final class ProductQuestion implements Question {
    private final String name;
    private final Property property;
    private final ModelData product;
    private List<StepResult> steps = List.of();
    private List<PropertyResult> claims = List.of();

    ProductQuestion(ModelData model, Monitor monitor) {
        this.name = monitor.property().name();
        this.property = monitor.property();
        this.product = MonitorProduct.of(model, monitor);
    }

    @Override
    public boolean advance(Job job) {
        Outcome outcome = Horizons.inThisHeap().verify(job.about(product, false));
        claims = outcome.properties();
        steps = outcome.steps();
        return outcome.isCutShort() && result().verdict() == Verdict.UNKNOWN;
    }

    @Override
    public List<PropertyResult> results() {
        return List.of(result());
    }

    /** Adds the margin and the latest arrival of a proof, or else what samples show of them. */
    @Override
    public List<PropertyResult> conclude(Job job) {
        PropertyResult result = result();
        if (result.verdict() == Verdict.SAFE) {
            return List.of(new ArrivalProof(job, property, ProductQuestion::proves).result(steps));
        }
        SampledArrivals samples =
                result.verdict() == Verdict.UNKNOWN && steps.size() > 1 ? new SampledArrivals(job, property) : null;
        if (samples == null || !(samples.leastMargin() > 0 && samples.leastMargin() < Float.MAX_VALUE)) {
            return List.of(result);
        }
        String latest = job.model().isContinuous()
                ? "time " + Decimals.nearest(job.model().time().nearestInstant(samples.latest()), 6)
                : "step " + samples.latest();
        return List.of(Verdicts.unknown(
                name,
                result.reason() + ". All sampled trajectories arrive by " + latest + ", the nearest with a margin of "
                        + Decimals.nearest(samples.leastMargin(), 3)));
    }

    private static boolean proves(Job job, Property property) {
        ProductQuestion question = new ProductQuestion(job.model(), Monitor.of(property));
        question.advance(job);
        return question.result().verdict() == Verdict.SAFE;
    }

    private PropertyResult result() {
        for (PropertyResult claim : claims) {
            Counterexample found = claim.counterexample();
            if (found != null) {
                return Verdicts.unsafe(name, MonitorProduct.project(found));
            }
        }
        for (PropertyResult claim : claims) {
            if (claim.verdict() != Verdict.SAFE) {
                return Verdicts.unknown(name, "it is not proved that " + claim.name() + ": " + claim.reason());
            }
        }
        return claims.isEmpty() ? Verdicts.unknown(name, "the run was stopped") : Verdicts.safe(name, null);
    }
}
