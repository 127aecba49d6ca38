package org.hpz.reach.internal.questions;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.work.Workers;

/** The smaller jobs that a question is broken into. */
final class Jobs {
    private Jobs() {}

    /** Returns the job for another model. */
    static Job about(Job job, ModelData model, boolean keepSets) {
        return new Job(
                new Transition(model),
                job.plugins(),
                job.tolerance(),
                job.budget(),
                job.threads(),
                keepSets,
                job.progress());
    }

    static Job withTolerance(Job job, double tolerance) {
        return new Job(
                job.transition(),
                job.plugins(),
                tolerance,
                job.budget(),
                job.threads(),
                job.keepSets(),
                job.progress());
    }

    /** Returns the job with one of so many equal shares of the time that is left. */
    static Job withShareOfTime(Job job, int shares) {
        Budget whole = job.budget();
        Budget share = Budget.time(whole.remaining().dividedBy(shares)).cancelledWhen(whole::isExpired);
        return new Job(
                job.transition(), job.plugins(), job.tolerance(), share, job.threads(), job.keepSets(), job.progress());
    }

    /** Returns the function's results in the order of the items. */
    static <T, R> List<R> map(Workers workers, List<T> items, Function<T, R> function) {
        return workers.run(items.stream()
                .<Supplier<R>>map(item -> () -> function.apply(item))
                .toList());
    }
}
