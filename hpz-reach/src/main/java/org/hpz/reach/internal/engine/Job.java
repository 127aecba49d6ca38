package org.hpz.reach.internal.engine;

import org.hpz.core.internal.time.Overtime;
import org.hpz.core.spi.Budget;
import org.hpz.core.spi.EmptinessSolver;
import org.hpz.reach.Progress;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Plugins;
import org.hpz.reach.spi.Engine;

/**
 * What is to be worked on, and with what means. Work is counted in nominal nanoseconds and never measured, so a share of it
 * ends at the same point on every run.
 *
 * @param budget expires at the timeout, or when the run is cancelled
 * @param allowance the work that the job is expected to have, of which smaller jobs get shares
 * @param limited whether the job ends once it has done that work, and not only with its budget
 * @param keepSets whether each step's set is wanted  beside its box
 * @param keepWitnesses whether the trajectories behind the inner bounds are wanted
 *
 */
public record Job(
        LazyTransition compiled,
        Plugins plugins,
        Engine engine,
        double tolerance,
        Budget budget,
        long allowance,
        boolean limited,
        int threads,
        boolean keepSets,
        boolean keepWitnesses,
        Progress progress) {
    public ModelData model() {
        return compiled.model();
    }

    /** Returns the model's step. It throws {@link Overtime.Expired} if the budget ends while that is compiled. */
    public Transition transition() {
        return compiled.get(budget);
    }

    /** Returns the operations on leaves, with this job's plug-ins and budget. */
    public LeafAlgebra algebra() {
        return new LeafAlgebra(plugins, budget);
    }

    public EmptinessSolver solver() {
        return plugins.solver();
    }

    /** Returns the most work that the job may do. */
    public long maxWork() {
        return limited ? allowance : Long.MAX_VALUE;
    }

    /** Returns the job for another model. */
    public Job about(ModelData model, boolean withSets) {
        return new Job(
                new LazyTransition(model),
                plugins,
                engine,
                tolerance,
                budget,
                allowance,
                limited,
                threads,
                withSets,
                keepWitnesses,
                progress);
    }

    public Job withTolerance(double other) {
        return new Job(
                compiled,
                plugins,
                engine,
                other,
                budget,
                allowance,
                limited,
                threads,
                keepSets,
                keepWitnesses,
                progress);
    }

    public Job withoutProgress() {
        return new Job(
                compiled,
                plugins,
                engine,
                tolerance,
                budget,
                allowance,
                limited,
                threads,
                keepSets,
                keepWitnesses,
                Progress.NONE);
    }

    /** Returns the job that ends after so much work. */
    public Job limitedTo(long work) {
        return new Job(
                compiled, plugins, engine, tolerance, budget, work, true, threads, keepSets, keepWitnesses, progress);
    }

    /** Returns the job that ends after one of so many equal shares of this one's work. */
    public Job share(int shares) {
        return limitedTo(allowance / shares);
    }
}
