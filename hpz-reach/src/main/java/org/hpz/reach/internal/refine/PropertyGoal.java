package org.hpz.reach.internal.refine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.reach.Counterexample;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.model.Property;
import org.hpz.reach.internal.step.Judge;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.trajectory.search.Falsifier;
import org.hpz.reach.internal.trajectory.search.InnerBoxes;
import org.hpz.reach.internal.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The goal of {@code verify}: each property proved or refuted. After the states' entries comes one for each property.
 * It bounds how deeply the property is broken, and is not positive only where it is proved to hold.
 */
final class PropertyGoal implements Goal {
    /** The boxes are only watched for being far too wide. */
    private static final double BOX_TOLERANCE = 6;

    private static final int SAMPLES = 32;

    final Job job;
    final BoxGoal boxes;
    final List<Property> properties;
    final List<Judge> judges = new ArrayList<>();
    private final List<Falsifier> falsifiers = new ArrayList<>();
    private final Map<Integer, Counterexample> counterexamples = new HashMap<>();
    private final BitSet closed = new BitSet();

    PropertyGoal(Job job, InnerBoxes inner, Workers workers) {
        this.job = job;
        this.boxes = new BoxGoal(inner, job.model().states().size(), BOX_TOLERANCE, workers);
        this.properties = job.model().properties();
        for (Property property : properties) {
            judges.add(new Judge(job.transition(), property.violation()));
            falsifiers.add(new Falsifier(job.transition(), property, job.budget()));
        }
    }

    @Override
    public int entries() {
        return entry(properties.size());
    }

    int entry(int property) {
        return boxes.entries() + property;
    }

    /** Returns whether refinement still works on a property at a step. */
    boolean asks(int property, int k) {
        return !closed.get(property) && properties.get(property).covers(k);
    }

    @Nullable
    Counterexample counterexample(int property) {
        return counterexamples.get(property);
    }

    void refute(int property, Counterexample found) {
        counterexamples.putIfAbsent(property, found);
        closed.set(property);
    }

    @Override
    public double excess(int k, int entry, double bound) {
        return entry >= boxes.entries() && asks(entry - boxes.entries(), k) ? bound : -1;
    }

    @Override
    public double allowance() {
        return 0;
    }

    @Override
    public boolean mindsDoubt(int k) {
        for (int property = 0; property < properties.size(); property++) {
            if (!closed.get(property) && k <= properties.get(property).to()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean isMetBy(double[] bounds, int width) {
        for (int property = 0; property < properties.size(); property++) {
            if (isOpen(property, bounds, width)) {
                return false;
            }
        }
        return true;
    }

    private boolean isOpen(int property, double[] bounds, int width) {
        return !closed.get(property) && depth(property, bounds, width) > 0;
    }

    /** Returns the highest of a property's bounds within its window. */
    double depth(int property, double[] bounds, int width) {
        double depth = Double.NEGATIVE_INFINITY;
        for (int k = properties.get(property).from();
                k <= properties.get(property).to();
                k++) {
            depth = Math.max(depth, bounds[k * width + entry(property)]);
        }
        return depth;
    }

    @Override
    public void pursue(double[] bounds, int width, long work) {
        for (int property = 0; property < properties.size(); property++) {
            if (isOpen(property, bounds, width)) {
                Falsifier falsifier = falsifiers.get(property);
                Counterexample found = falsifier.sample(SAMPLES).orElse(null);
                if (found == null && work > 0) {
                    found = falsifier
                            .explore(Goal.population(work, bounds.length / width))
                            .orElse(null);
                }
                if (found != null) {
                    refute(property, found);
                }
            }
        }
    }

    @Override
    public boolean giveUp(int entry) {
        closed.set(entry - boxes.entries());
        return true;
    }

    @Override
    public Watch watch(LeafRules rules) {
        return new PropertyWatch(this, rules);
    }
}
