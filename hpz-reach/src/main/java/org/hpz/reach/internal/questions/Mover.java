package org.hpz.reach.internal.questions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.reach.internal.enclosure.TaylorEnclosure;
import org.hpz.reach.internal.engine.Job;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.leaf.Merger;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.step.Brancher;
import org.hpz.reach.internal.step.Doubt;
import org.hpz.reach.internal.step.InputParts;
import org.hpz.reach.internal.step.Judge;
import org.hpz.reach.internal.step.LeafRules;
import org.hpz.reach.internal.step.Stepper;
import org.hpz.reach.internal.step.TruncatedRules;
import org.jspecify.annotations.Nullable;

/**
 * The engine's step for leaves that start from boxes. Where a point may have no mode or leave a domain, nothing can be
 * concluded, so there is no result. Threads may share an instance.
 */
final class Mover {
    private static final double KINK_TOLERANCE = 0.01;
    private static final int MAX_HEAD = 80;
    private static final int GENERATORS_PER_STATE = 16;
    private static final int MAX_DOUBLINGS = 4;
    private static final Brancher.Forking ENCLOSING = new Brancher.Forking(0, false);
    private static final Brancher.Forking FORKING = new Brancher.Forking(4, false);

    private final Stepper stepper;
    private final LeafRules rules;

    private Mover(Stepper stepper, LeafRules rules) {
        this.stepper = stepper;
        this.rules = rules;
    }

    /** Takes how often to double the number of generators that a leaf keeps. */
    Mover(Job job, Transition transition, int doublings) {
        this(new Stepper(transition, KINK_TOLERANCE), rulesOf(job, transition.model(), doublings));
    }

    static Stepper stepperOf(ModelData model) {
        return new Stepper(new Transition(model), KINK_TOLERANCE);
    }

    private static LeafRules rulesOf(Job job, ModelData model, int doublings) {
        InputParts inputs = new InputParts(model, job.plugins().solver(), job.budget());
        int generators = GENERATORS_PER_STATE * (model.states().size() + 2);
        return new TruncatedRules(job.plugins(), inputs, generators << Math.min(MAX_DOUBLINGS, doublings), null);
    }

    /** Returns this step under the input sets of another model. */
    Mover withInputsOf(Job job, ModelData model) {
        return new Mover(stepper, rulesOf(job, model, 0));
    }

    Mover with(Stepper other) {
        return new Mover(other, rules);
    }

    LeafRules rules() {
        return rules;
    }

    /** Returns the leaf of a box, at the highest order up to the wanted one that is cheap. */
    static Leaf leaf(List<Interval> box, int order) {
        int factors = (int) box.stream().filter(side -> !side.isPoint()).count();
        return Merger.ofBox(box, TaylorEnclosure.affordable(factors, order, MAX_HEAD));
    }

    /** Returns covers of the leaves, without those that turn out to be empty. */
    static List<Footprint> footprints(List<Leaf> leaves) {
        List<Footprint> footprints = new ArrayList<>(leaves.size());
        for (Leaf leaf : leaves) {
            List<Interval> box =
                    leaf.values().stream().map(row -> range(leaf, row)).toList();
            if (!Boxes.isEmpty(box)) {
                footprints.add(new Footprint(box, leaf.values()));
            }
        }
        return footprints;
    }

    private static Interval range(Leaf leaf, Polynomial row) {
        return row.spread() == 0 ? row.range() : leaf.bounder().range(leaf.adopt(row), 0.05 * row.spread());
    }

    @Nullable
    List<Leaf> step(Leaf leaf, int k, boolean forks) {
        Doubts doubts = new Doubts();
        List<Leaf> next = new ArrayList<>(2);
        stepper.step(leaf, k, rules, forks ? FORKING : ENCLOSING, doubts, next);
        return doubts.raised ? null : next;
    }

    Judge.@Nullable Parts divide(Judge judge, Leaf leaf, int k) {
        Doubts doubts = new Doubts();
        Judge.Parts parts = judge.divide(leaf, k, rules, doubts);
        return doubts.raised ? null : parts;
    }

    private static final class Doubts implements Consumer<Doubt> {
        boolean raised;

        @Override
        public void accept(Doubt doubt) {
            raised |= !doubt.thin();
        }
    }
}
