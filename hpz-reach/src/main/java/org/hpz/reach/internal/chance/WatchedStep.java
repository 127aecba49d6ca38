package org.hpz.reach.internal.chance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.hpz.core.expr.Condition;
import org.hpz.core.spi.Budget;
import org.hpz.reach.internal.model.Law;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.hpz.reach.internal.monitor.Monitor;
import org.hpz.reach.internal.post.leaf.LeafAlgebra;
import org.hpz.reach.internal.post.leaf.Plugins;

/**
 * A model's step and a property's monitor, as a chain of substeps. Threads may share it.
 *
 * <p>The work of a substep is a product over its inputs. So a draw that is merely added to the next states gets a substep of
 * its own, unless it is alone. That needs modes which leave no choice, as the choice of a mode may depend on the draws.
 */
final class WatchedStep {
    final Transition transition;
    final int carried;

    /** The index of each random input among the inputs. */
    final int[] drawn;

    final List<Monitor.Edge> edges = new ArrayList<>();
    final int last;

    final LookAhead monitor;

    /** The steps that need cells. */
    final int steps;

    final Influences influences;
    final List<Substep> substeps = new ArrayList<>();

    /** The states that a continuous draw moves. */
    final BitSet shaken = new BitSet();

    /** Whether inputs or modes leave a choice. */
    final boolean hasChoices;

    private final boolean overlaps;
    private final Map<String, Law> laws;

    /** Takes a lowered model with one property, which is no formula. */
    WatchedStep(Transition transition, Map<String, Law> laws, Plugins plugins, Budget budget) {
        this.transition = transition;
        this.laws = laws;
        ModelData model = transition.model();
        carried = model.carried();
        drawn = IntStream.range(0, model.inputs().size())
                .filter(i -> laws.containsKey(model.inputs().get(i)))
                .toArray();

        Monitor asked = Monitor.of(model.properties().get(0));
        last = asked.lastStep();
        Condition assumption = model.lowered().assumption();
        if (assumption != null) {
            edges.add(new Monitor.Edge(assumption.negate(), 0, last, Monitor.Outcome.SATISFIED, ""));
        }
        edges.addAll(asked.edges());
        LeafAlgebra algebra = new LeafAlgebra(plugins, budget);
        monitor = new LookAhead(transition, edges, last, algebra);
        steps = last - monitor.lead();
        influences = new Influences(transition, monitor.watched(), plugins.standard());
        for (int state = 0; state < model.states().size(); state++) {
            BitSet sources = influences.sources(state);
            shaken.set(
                    state, Arrays.stream(drawn).anyMatch(input -> isContinuous(input) && sources.get(carried + input)));
        }
        overlaps = influences.mayOverlap();
        hasChoices = overlaps || model.inputs().size() > drawn.length;
        addSubsteps(algebra);
    }

    Law law(int input) {
        return Objects.requireNonNull(laws.get(transition.model().inputs().get(input)));
    }

    /** Returns whether a random input matters and has a density. */
    private boolean isContinuous(int input) {
        return influences.relevant.get(carried + input) && !(law(input) instanceof Law.Weighted);
    }

    private void addSubsteps(LeafAlgebra algebra) {
        List<Drift> drifts = new ArrayList<>();
        List<Integer> own = new ArrayList<>();
        for (int input : drawn) {
            Drift drift = isContinuous(input) && !overlaps ? influences.drift(input) : null;
            if (drift != null) {
                drifts.add(drift);
            } else {
                own.add(input);
            }
        }
        int[] chosen = IntStream.range(0, transition.model().inputs().size())
                .filter(input -> Arrays.binarySearch(drawn, input) < 0)
                .toArray();
        if (!drifts.isEmpty()
                && own.stream().noneMatch(this::isContinuous)
                && Arrays.stream(chosen).noneMatch(input -> influences.relevant.get(carried + input))) {
            own.add(drifts.remove(0).input());
        }
        Watch watch = monitor.watch();
        int[] first = own.stream().mapToInt(Integer::intValue).toArray();
        substeps.add(new Substep(
                this, new ModelTransfer(transition, algebra), chosen, first, drifts.isEmpty() ? watch : null));
        for (int i = 0; i < drifts.size(); i++) {
            int[] input = {drifts.get(i).input()};
            substeps.add(new Substep(this, drifts.get(i), new int[0], input, i + 1 == drifts.size() ? watch : null));
        }
    }
}
