package org.hpz.reach.internal.trajectory.simulate;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.hpz.core.InputException;
import org.hpz.core.expr.Expr;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.SetForm;
import org.hpz.reach.internal.trajectory.Hint;
import org.hpz.reach.internal.trajectory.WorkClock;
import org.hpz.reach.internal.trajectory.region.BoxRegion;
import org.hpz.reach.internal.trajectory.region.PiecewiseRegion;
import org.hpz.reach.internal.trajectory.region.Region;
import org.hpz.reach.internal.trajectory.region.RoundingRule;
import org.hpz.reach.internal.trajectory.replay.Trace;
import org.jspecify.annotations.Nullable;

/** The layout of a scenario's coordinates: block 0 is the start, and block k + 1 holds the inputs of step k. */
public final class ScenarioSpace {
    private static final int DRAWS = 40;
    private static final long MAX_COORDINATES = 50_000_000;

    /** The nominal work of moving a point into a constrained set, for each coordinate. */
    private static final long SETTLING_WORK = 1000;

    public final int steps;
    public final double[] low;
    public final double[] high;

    private final Region[] regions;
    private final int[] offsets;
    private final int modeCount;
    private boolean boxes = true;
    private boolean choices;

    /** Takes the regions of the first blocks. The last of them stands for all later ones too. */
    private ScenarioSpace(ModelData model, int steps, List<Region> first) {
        this.steps = steps;
        modeCount = model.modes().size();
        regions = new Region[steps + 1];
        offsets = new int[steps + 2];
        for (int block = 0; block <= steps; block++) {
            regions[block] = first.get(Math.min(block, first.size() - 1));
            if ((long) offsets[block] + regions[block].size() > MAX_COORDINATES) {
                throw new InputException(model.source(), 0, "a trajectory of " + steps + " steps has too many inputs");
            }
            offsets[block + 1] = offsets[block] + regions[block].size();
        }
        low = new double[offsets[steps + 1]];
        high = new double[low.length];
        for (int block = 0; block <= steps; block++) {
            boxes &= regions[block] instanceof BoxRegion;
            for (int i = 0; i < regions[block].size(); i++) {
                choices |= regions[block].isDiscrete(i);
                low[offsets[block] + i] = regions[block].low(i);
                high[offsets[block] + i] = regions[block].high(i);
            }
        }
    }

    /** Returns the choices that a model's sets leave. */
    static ScenarioSpace of(ModelData model, int steps) {
        return new ScenarioSpace(model, steps, Region.allOf(model, steps));
    }

    /** Returns the space of a continuous model in which the inputs of a span have so many parts. */
    ScenarioSpace inParts(ModelData model, int parts) {
        if (parts == 1) {
            return this;
        }
        List<Region> divided = new ArrayList<>(List.of(regions[0]));
        for (int block = 1; block <= steps; block++) {
            divided.add(
                    repeatsSet(block)
                            ? divided.get(block - 1)
                            : new PiecewiseRegion(
                                    regions[block],
                                    model.inputs().size(),
                                    parts,
                                    model.time().heldInputs()));
        }
        return new ScenarioSpace(model, steps, divided);
    }

    /** Returns a space in which the start and the inputs are their own coordinates, and may be any doubles. */
    static ScenarioSpace unbounded(ModelData model, int steps) {
        return new ScenarioSpace(
                model,
                steps,
                List.of(allDoubles(model.carried()), allDoubles(model.inputs().size())));
    }

    private static Region allDoubles(int dimension) {
        return Region.of(new SetForm.Box(
                Collections.nCopies(dimension, Expr.number(new BigDecimal(-Double.MAX_VALUE))),
                Collections.nCopies(dimension, Expr.number(new BigDecimal(Double.MAX_VALUE)))));
    }

    /** Returns whether all sets are boxes. */
    public boolean isBox() {
        return boxes;
    }

    /** Returns whether any coordinate is discrete. */
    public boolean hasChoices() {
        return choices;
    }

    public Region region(int block) {
        return regions[block];
    }

    public int offset(int block) {
        return offsets[block];
    }

    /** Returns the number of coordinates on which the state at a step depends. */
    public int sizeUpTo(int step) {
        return offsets[step + 1];
    }

    public double width(int coordinate) {
        return high[coordinate] - low[coordinate];
    }

    /** Returns about how many doubles would take the memory of one scenario. */
    public long scenarioSize() {
        return 8L + low.length + (modeCount > 1 ? steps / 2 : 0);
    }

    /** Returns a scenario whose coordinates are yet to be set. */
    public Scenario blank() {
        int[] modes = new int[modeCount > 1 ? steps : 0];
        Arrays.fill(modes, -1);
        return new Scenario(new double[low.length], modes);
    }

    /** Returns a scenario through the middle of all sets, or null if no point of one of them was found. */
    @Nullable
    Scenario centre() {
        Scenario scenario = blank();
        SplittableRandom random = new SplittableRandom(1);
        for (int block = 0; block <= steps; block++) {
            Region region = regions[block];
            int at = offsets[block];
            if (repeatsSet(block)) {
                repeat(scenario, block);
                continue;
            }
            for (int i = 0; i < region.size(); i++) {
                double middle = 0.5 * low[at + i] + 0.5 * high[at + i];
                scenario.z[at + i] = region.isDiscrete(i) ? Math.floor(middle) : middle;
            }
            if (!region.settle(scenario.z, at)
                    && !draw(scenario, block, 0, random, DRAWS * DRAWS / (1 + region.size() / 4) + 2)) {
                return null;
            }
        }
        return scenario;
    }

    /**
     * Draws a scenario anew. A block for which no point is found keeps the coordinates of {@code fallback}.
     *
     * @param extreme the probability that a coordinate of the start is at a bound
     * @param extremeInputs the same for the inputs
     * @param change the probability that inputs and preferred modes change from one step to the next
     */
    public void draw(
            Scenario scenario,
            Scenario fallback,
            double extreme,
            double extremeInputs,
            double change,
            SplittableRandom random) {
        WorkClock clock = new WorkClock();
        for (int block = 0; block <= steps; block++) {
            if (regions[block].size() == 0) {
                continue;
            }
            clock.add(regions[block].size());
            if (repeatsSet(block) && random.nextDouble() >= change) {
                repeat(scenario, block);
            } else if (!draw(scenario, block, block == 0 ? extreme : extremeInputs, random, DRAWS)) {
                System.arraycopy(fallback.z, offsets[block], scenario.z, offsets[block], regions[block].size());
            }
        }
        for (int step = 0; step < scenario.modes.length; step++) {
            scenario.modes[step] =
                    step > 0 && random.nextDouble() >= change ? scenario.modes[step - 1] : random.nextInt(modeCount);
        }
    }

    private boolean draw(Scenario scenario, int block, double extreme, SplittableRandom random, int attempts) {
        for (int attempt = 0; attempt < attempts; attempt++) {
            regions[block].draw(scenario.z, offsets[block], extreme, random);
            if (regions[block].settle(scenario.z, offsets[block])) {
                return true;
            }
        }
        return false;
    }

    /** Draws one block anew, unless no point is found for it. */
    void redraw(Scenario scenario, int block, SplittableRandom random) {
        double[] before = Arrays.copyOfRange(scenario.z, offsets[block], offsets[block + 1]);
        if (!draw(scenario, block, random.nextBoolean() ? 0 : 0.5, random, DRAWS)) {
            System.arraycopy(before, 0, scenario.z, offsets[block], before.length);
        }
    }

    /** Returns whether a block holds inputs from the same set as the block before it. */
    boolean repeatsSet(int block) {
        return block > 1 && regions[block].equals(regions[block - 1]);
    }

    private void repeat(Scenario scenario, int block) {
        System.arraycopy(scenario.z, offsets[block - 1], scenario.z, offsets[block], regions[block].size());
    }

    /** Returns the scenario nearest to a hint. What the hint leaves open is taken from {@code base}. */
    public Scenario locate(Hint hint, Scenario base) {
        Scenario scenario = base.copy();
        locate(hint.start(), 0, scenario, base);
        for (Map.Entry<Integer, double[]> inputs : hint.inputs().entrySet()) {
            if (inputs.getKey() >= 0 && inputs.getKey() < steps) {
                locate(inputs.getValue(), inputs.getKey() + 1, scenario, base);
            }
        }
        for (int step = 0; step < Math.min(scenario.modes.length, hint.modes().length); step++) {
            scenario.modes[step] = hint.modes()[step] >= 0 ? hint.modes()[step] : scenario.modes[step];
        }
        return scenario;
    }

    private void locate(double[] point, int block, Scenario scenario, Scenario base) {
        if (!regions[block].locate(point, scenario.z, offsets[block])) {
            System.arraycopy(base.z, offsets[block], scenario.z, offsets[block], regions[block].size());
        }
    }

    /**
     * Moves the blocks before a step into their sets. One that will not go there goes back to {@code fallback}. Returns
     * the nominal work.
     */
    public long settle(Scenario scenario, int step, Scenario fallback) {
        long work = 0;
        for (int block = 0; block <= step; block++) {
            int from = offsets[block];
            int to = offsets[block + 1];
            if (!regions[block].isFree() && !Arrays.equals(scenario.z, from, to, fallback.z, from, to)) {
                work += SETTLING_WORK * (to - from);
                if (!regions[block].settle(scenario.z, from)) {
                    System.arraycopy(fallback.z, from, scenario.z, from, to - from);
                }
            }
        }
        return work;
    }

    /**
     * Returns exact constants for the first steps of a scenario, which are proved to lie in their sets; null if none were found.
     *
     * @param rounded a copy of the scenario, which is moved to those constants
     */
    public @Nullable Trace exact(Scenario scenario, Scenario rounded, int last, RoundingRule rule, Budget budget) {
        double[] z = rounded.z;
        List<List<Expr>> blocks = new ArrayList<>();
        for (int block = 0; block <= last; block++) {
            int at = offsets[block];
            int size = regions[block].size();
            List<Expr> point;
            if (repeatsSet(block) && Arrays.equals(scenario.z, at - size, at, scenario.z, at, at + size)) {
                System.arraycopy(z, at - size, z, at, size);
                point = blocks.get(block - 1);
            } else {
                point = budget.isExpired() ? null : regions[block].exact(z, at, rule);
            }
            if (point == null) {
                return null;
            }
            blocks.add(point);
        }
        List<Integer> modes = new ArrayList<>();
        for (int step = 0; step < last; step++) {
            modes.add(scenario.preferredMode(step));
        }
        return new Trace(blocks.get(0), blocks.subList(1, last + 1), modes, false);
    }

    /** Returns how much a linear function of the first coordinates varies over their box. */
    public double reach(double[] slopes, int size) {
        double reach = 0;
        for (int i = 0; i < size; i++) {
            reach += Math.abs(slopes[i]) * width(i);
        }
        return reach;
    }

    /** Copies the preferred mode of one step to another, and its inputs if they come from the same set. */
    public void copyStep(Scenario from, int source, Scenario to, int target) {
        if (regions[source + 1].equals(regions[target + 1])) {
            System.arraycopy(from.z, offsets[source + 1], to.z, offsets[target + 1], regions[target + 1].size());
        }
        if (to.modes.length > 0) {
            to.modes[target] = from.modes[source];
        }
    }
}
