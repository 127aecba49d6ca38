package org.hpz.reach;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.trajectory.simulate.Simulator;

/**
 * Runs single trajectories of a model. They illustrate it and prove nothing about other trajectories.
 *
 * <p>An instance is immutable, and threads may share it.
 */
public final class Simulation {
    private final Simulator simulator;
    private final long seed;
    private final Duration timeout;
    private final BooleanSupplier cancelled;

    private Simulation(Simulator simulator, long seed, Duration timeout, BooleanSupplier cancelled) {
        this.simulator = simulator;
        this.seed = seed;
        this.timeout = timeout;
        this.cancelled = cancelled;
    }

    /** Prepares a model, with the seed 0 and a timeout of 60 seconds. */
    public static Simulation of(Model model) {
        return new Simulation(new Simulator(ModelData.of(model)), 0, Duration.ofSeconds(60), () -> false);
    }

    /** Returns this with other random runs. */
    public Simulation withSeed(long newSeed) {
        return new Simulation(simulator, newSeed, timeout, cancelled);
    }

    /**
     * Returns this with another limit on the time that one call spends in rigorous arithmetic. A run that is still not
     * done a moment later ends early, with a warning.
     */
    public Simulation withTimeout(Duration limit) {
        return new Simulation(simulator, seed, limit, cancelled);
    }

    /** Returns this, giving up as at the timeout once the condition holds. */
    public Simulation cancelledWhen(BooleanSupplier condition) {
        return new Simulation(simulator, seed, timeout, condition);
    }

    /**
     * Returns one of an endless sequence of runs, which depends only on the model and the seed.
     *
     * <p>Run 0 starts in the middle of the initial set, odd runs start at extreme points, and the rest anywhere. A run is
     * computed in floating point, and again in rigorous arithmetic if rounding may have changed it noticeably. In
     * continuous time its inputs change only at the instants, and its states there are checked by validated integration.
     *
     * @param index counted from 0
     * @throws org.hpz.core.InputException if the run is proved to have no mode or to leave a function's domain, or if no
     *     point of the initial set or of an input set is found
     */
    public Trajectory run(int index) {
        if (index < 0) {
            throw new IllegalArgumentException("runs are counted from 0, so there is no run " + index);
        }
        return simulator.sample(seed, index, budget());
    }

    /**
     * Returns the run from these values, computed as {@link #run(int)} does. Each double means exactly that number, and
     * need not lie in the model's sets. Where guards overlap, the first open mode is taken.
     *
     * @param initial the states at step 0
     * @param parameters the unknown parameters
     * @param inputs a row for each step to take, which in continuous time holds from its instant to the next. A model without inputs needs no rows, and then runs to its last step.
     * @throws org.hpz.core.InputException if a size does not fit the model or a value is not finite, or if the run is
     *     proved to have no mode or to leave a function's domain
     */
    public Trajectory run(double[] initial, double[] parameters, double[]... inputs) {
        return simulator.follow(initial, parameters, inputs, budget());
    }

    /**
     * Checks in rigorous arithmetic whether a counterexample breaks the model's property of this name.
     *
     * @throws org.hpz.core.InputException if its names or sizes do not fit the model, or if it is proved to have no mode
     *     or to leave a function's domain
     */
    public Confirmation replay(String property, Counterexample counterexample) {
        return simulator.replay(property, counterexample, budget());
    }

    private Budget budget() {
        return Budget.time(timeout).cancelledWhen(cancelled);
    }
}
