package org.hpz.reach.internal.question.verify;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.internal.number.Rational;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.reach.PropertyResult;
import org.hpz.reach.StepResult;
import org.hpz.reach.Verdict;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.format.result.Arrival;
import org.hpz.reach.internal.model.Margins;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Property;
import org.jspecify.annotations.Nullable;

/**
 * Finds by how much and how early a proved {@code eventually} holds. Each figure is guessed from samples, and then proved as a stricter
 * property of its own: one with a smaller target and more to avoid, or one with an earlier deadline.
 */
final class ArrivalProof {
    /** The shares of the sampled margin that are tried in turn. */
    private static final List<Double> SHARES = List.of(0.9, 0.5, 0.1);

    private static final int MOST_DEADLINES = 3;

    /** One attempt gets a share of the job's work, up to a limit. */
    private static final int WORK_SHARES = 32;

    private static final long MOST_WORK = 1_000_000_000;

    private final Job job;
    private final ModelData model;
    private final Property property;
    private final BiPredicate<Job, Property> prover;

    /** Takes a job about the model itself, and not about its product, and what has proved the property. */
    ArrivalProof(Job job, Property property, BiPredicate<Job, Property> prover) {
        this.prover = prover;
        this.job = job.withoutProgress().limitedTo(Math.min(MOST_WORK, job.allowance() / WORK_SHARES));
        this.model = job.model();
        this.property = property;
    }

    /** Returns the verdict, given the steps of the product on which the property was proved, if any. */
    PropertyResult result(List<StepResult> product) {
        int latest = latestOf(product, property.to());
        double margin = 0;
        if (!job.budget().isExpired()) {
            SampledArrivals samples = new SampledArrivals(job, property);
            margin = margin(samples.leastMargin());
            latest = earlier(latest, Math.max(property.from(), samples.latest()));
        }
        return new PropertyResult(
                property.name(),
                Verdict.SAFE,
                margin,
                null,
                null,
                arrival(latest).sentence());
    }

    /**
     * The first state of a product is 0 or 1. A map sets it one step after the arrival, and a flow at once. A trajectory that an
     * assumption drops is missing from a step too, but has not arrived by the one before.
     */
    private int latestOf(List<StepResult> product, int deadline) {
        int lag = model.isContinuous() || model.lowered().assumption() != null ? 0 : 1;
        for (StepResult step : product) {
            if (step.outer().get(0).lower() > 0.5) {
                return Math.min(deadline, step.k() - lag);
            }
        }
        return deadline;
    }

    private double margin(double sampled) {
        for (double share : sampled > 0 && sampled < Float.MAX_VALUE ? SHARES : List.<Double>of()) {
            // Just above a short decimal, so that it prints as that when rounded down.
            double margin =
                    Math.nextUp(new BigDecimal(share * sampled, new MathContext(2, RoundingMode.FLOOR)).doubleValue());
            Condition avoid = property.avoid();
            if (isProved(
                    Margins.by(property.condition(), margin),
                    avoid == null ? null : Margins.by(avoid, -margin),
                    property.to(),
                    property.during())) {
                return margin;
            }
        }
        return 0;
    }

    /** Tries the step that samples suggest, then the next, and then the middle of what is left. */
    private int earlier(int proved, int sampled) {
        int low = sampled;
        for (int attempt = 0; attempt < MOST_DEADLINES && low < proved; attempt++) {
            int deadline = attempt + 1 < MOST_DEADLINES ? low : (low + proved) / 2;
            Property.During during = property.during();
            if (isProved(
                    property.condition(),
                    property.avoid(),
                    deadline,
                    during == null
                            ? null
                            : new Property.During(during.from(), model.time().instant(deadline)))) {
                return deadline;
            }
            low = deadline + 1;
        }
        return proved;
    }

    /** A trajectory that misses the smaller target goes on, and may then meet an error that the model as asked never does. */
    private boolean isProved(
            Condition target, @Nullable Condition avoid, int deadline, Property.@Nullable During during) {
        if (job.budget().isExpired()) {
            return false;
        }
        Property stricter = new Property(
                property.name(),
                property.kind(),
                target,
                avoid,
                property.from(),
                deadline,
                property.line(),
                during,
                Property.Written.NONE);
        try {
            return prover.test(job, stricter);
        } catch (InputException beyondTheTarget) {
            return false;
        }
    }

    private Arrival arrival(int step) {
        Property.During during = property.during();
        if (during == null) {
            return new Arrival(BigDecimal.valueOf(step), false);
        }
        Scalar time = Objects.requireNonNull(ProgramBuilder.constant(
                step == property.to() ? during.to() : model.time().instant(step)));
        MathContext upward = new MathContext(8, RoundingMode.CEILING);
        Rational exact = time.exact();
        return new Arrival(
                exact == null
                        ? new BigDecimal(time.enclosure().upper(), upward)
                        : new BigDecimal(exact.numerator()).divide(new BigDecimal(exact.denominator()), upward),
                true);
    }
}
