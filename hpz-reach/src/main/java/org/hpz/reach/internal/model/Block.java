package org.hpz.reach.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;

/**
 * Some states and parameters of a model that read no others, neither in their next values nor in the guards that choose among
 * these. So the block is a model of its own, whose trajectories are the projections of the whole model's.
 */
public final class Block {
    private final ModelData whole;
    private final BitSet members;
    private final int[] coordinates;

    private Block(ModelData whole, BitSet members) {
        this.whole = whole;
        this.members = members;
        this.coordinates = members.stream().toArray();
    }

    /**
     * Returns the least block around each state and around each condition, the smallest first, as far as it has at most so many
     * coordinates. A model that drops trajectories has none, since each state then depends on the assumption. Nor
     * has one in continuous time.
     */
    public static List<Block> of(ModelData model, List<Condition> conditions, int most) {
        if (model.lowered().drops() || model.isContinuous()) {
            return List.of();
        }
        Reads reads = new Reads(model.carried());
        BitSet ofGuards = new BitSet();
        model.modes().forEach(mode -> ofGuards.or(reads.of(mode.guard())));
        List<BitSet> sources = new ArrayList<>();
        List<BitSet> seeds = new ArrayList<>();
        for (int state = 0; state < model.states().size(); state++) {
            BitSet own = isSwitched(model, state) ? (BitSet) ofGuards.clone() : new BitSet();
            for (Mode mode : model.modes()) {
                own.or(reads.resultFor(mode.next().get(state)));
            }
            own.set(state);
            sources.add(own);
            seeds.add(own);
        }
        conditions.forEach(condition -> seeds.add(reads.of(condition)));
        Set<BitSet> closed = new LinkedHashSet<>();
        seeds.forEach(seed -> closed.add(closure(seed, sources, most)));
        return closed.stream()
                .filter(members -> members.cardinality() <= most && members.previousSetBit(sources.size() - 1) >= 0)
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .map(members -> new Block(model, members))
                .toList();
    }

    private static boolean isSwitched(ModelData model, int state) {
        Expr first = model.modes().get(0).next().get(state);
        return model.modes().stream().anyMatch(mode -> !isSame(mode.next().get(state), first));
    }

    private static boolean isSame(Expr a, Expr b) {
        return a.equals(b) || (a.kind() == Expr.Kind.VARIABLE && b.kind() == a.kind() && a.index() == b.index());
    }

    /** Stops as soon as there are too many. */
    private static BitSet closure(BitSet seed, List<BitSet> sources, int most) {
        BitSet members = (BitSet) seed.clone();
        for (int known = 0; known < members.cardinality() && members.cardinality() <= most; ) {
            known = members.cardinality();
            for (int member : members.get(0, sources.size()).stream().toArray()) {
                members.or(sources.get(member));
            }
        }
        return members;
    }

    /** Returns the places of its states in the whole model. */
    public int[] states() {
        return Arrays.stream(coordinates).filter(i -> i < whole.states().size()).toArray();
    }

    public boolean contains(Block other) {
        return holds(other.members);
    }

    /** Returns whether a condition reads no state or parameter outside it. */
    public boolean decides(Condition condition) {
        return holds(new Reads(whole.carried()).of(condition));
    }

    private boolean holds(BitSet some) {
        return some.stream().allMatch(members::get);
    }

    /** Returns its model, with some properties of the whole one that it {@linkplain #decides decides}. */
    public ModelData model(List<Property> properties) {
        int[] states = states();
        List<String> names = Arrays.stream(states).mapToObj(whole.states()::get).toList();
        List<String> parameters = Arrays.stream(coordinates, states.length, coordinates.length)
                .mapToObj(i -> whole.parameters().get(i - whole.states().size()))
                .toList();
        List<Expr> own = ModelVariants.variables(names, parameters, whole.inputs());
        List<Expr> replacements = new ArrayList<>();
        int used = 0;
        for (int i = 0; i <= whole.stepVariable(); i++) {
            replacements.add(i >= whole.carried() || members.get(i) ? own.get(used++) : Expr.number(0));
        }
        VariableSubstitution renumbered = new VariableSubstitution(replacements, List.of());
        boolean switched = Arrays.stream(states).anyMatch(state -> isSwitched(whole, state));
        List<Mode> modes = new ArrayList<>();
        for (Mode mode : switched ? whole.modes() : whole.modes().subList(0, 1)) {
            List<Expr> next = renumbered.replace(picked(mode.next(), states));
            modes.add(new Mode(
                    mode.name(), switched ? renumbered.replace(mode.guard()) : Condition.TRUE, next, mode.line()));
        }
        return new ModelData(
                whole.name(),
                whole.source(),
                names,
                parameters,
                whole.inputs(),
                new Domain(projected(whole.initial().form()), whole.initialSet().project(coordinates)),
                whole.inputSets(),
                modes,
                whole.steps(),
                properties.stream()
                        .map(property -> property.map(renumbered::replace))
                        .toList(),
                List.of(),
                Additions.NONE,
                Lowered.NONE,
                null);
    }

    private SetForm projected(SetForm form) {
        if (form instanceof SetForm.Box box) {
            return new SetForm.Box(picked(box.lower(), coordinates), picked(box.upper(), coordinates));
        }
        List<List<Expr>> matrix = Arrays.stream(coordinates)
                .mapToObj(i -> IntStream.range(0, form.dimension())
                        .mapToObj(j -> Expr.number(i == j ? 1 : 0))
                        .toList())
                .toList();
        return new SetForm.AffineMap(matrix, Collections.nCopies(coordinates.length, Expr.number(0)), form);
    }

    private static List<Expr> picked(List<Expr> all, int[] places) {
        return Arrays.stream(places).mapToObj(all::get).toList();
    }

    /** Finds the states and parameters that expressions read. */
    private static final class Reads extends ExprWalk<BitSet> {
        private final int carried;

        Reads(int carried) {
            this.carried = carried;
        }

        BitSet of(Condition condition) {
            BitSet read = new BitSet();
            condition.sides().forEach(side -> read.or(resultFor(side)));
            condition.operands().forEach(operand -> read.or(of(operand)));
            return read;
        }

        @Override
        protected BitSet combine(Expr expr) {
            BitSet read = new BitSet();
            if (expr.kind() == Expr.Kind.VARIABLE && expr.index() < carried) {
                read.set(expr.index());
            }
            parts(expr).forEach(part -> read.or(resultFor(part)));
            return read;
        }
    }
}
