package org.hpz.reach.internal.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.leaf.Leaf;
import org.hpz.reach.internal.model.Kinked;
import org.jspecify.annotations.Nullable;

/**
 * Divides one leaf by the signs of a program's slots. Guards, {@code if}, {@code abs}, {@code min} and {@code max} are all
 * handled so, and lazily: an expression is met only on the branches that evaluate it.
 */
public final class Brancher {
    /** Past this many forks of one leaf, an {@code if} is enclosed instead. */
    private static final int MAX_FORKS = 256;

    /** The forks that one test may take. A conjunction of disjunctions would take exponentially many. */
    private static final int FORKS_PER_TEST = 1024;

    private static final int FORKS_PER_COMPARISON = 16;

    /** So few forks are made whatever the time. */
    private static final int UNTIMED_FORKS = 32;

    private final Duties duties;
    private final Program program;
    private final LeafRules rules;
    private final Forking forking;
    private final Consumer<Doubt> doubts;
    private int forks;

    /**
     * How freely kinks are forked. They are continuous, so they can be enclosed too.
     *
     * @param kinks the most forks of this leaf after which one is still made
     * @param networks whether that goes for the kinks inside networks too
     */
    public record Forking(int kinks, boolean networks) {}

    /** The branches on which a test holds, those on which it does not, and those for which no fork was left. */
    record Division(List<Branch> inside, List<Branch> outside, List<Branch> mixed) {
        Division() {
            this(new ArrayList<>(2), new ArrayList<>(2), new ArrayList<>(0));
        }

        Division swapped() {
            return new Division(outside, inside, mixed);
        }

        void addAll(Division other) {
            inside.addAll(other.inside);
            outside.addAll(other.outside);
            mixed.addAll(other.mixed);
        }
    }

    public Brancher(Duties duties, LeafRules rules, Forking forking, Consumer<Doubt> doubts) {
        this.duties = duties;
        this.program = duties.program();
        this.rules = rules;
        this.forking = forking;
        this.doubts = doubts;
    }

    /** Divides a branch by a test. What no fork was left for goes to both sides. */
    Division divide(Branch branch, Test test) {
        Division division = divide(branch, test, forks + FORKS_PER_TEST + FORKS_PER_COMPARISON * comparisons(test));
        for (Branch mixed : division.mixed) {
            division.inside.add(mixed.copy());
            division.outside.add(mixed.copy());
        }
        return new Division(division.inside, division.outside, List.of());
    }

    private static int comparisons(Test test) {
        if (!(test instanceof Test.Junction junction)) {
            return 1;
        }
        int count = 0;
        for (Test operand : junction.operands()) {
            count += comparisons(operand);
        }
        return count;
    }

    private Division divide(Branch branch, Test test, int limit) {
        Division division = new Division();
        if (test instanceof Test.Sign sign) {
            for (Branch settled : settle(branch, duties.of(sign.slot()))) {
                division.addAll(isSpent(limit) ? undivided(settled, sign) : split(settled, sign.slot(), sign.signs()));
            }
            return division;
        }
        Test.Junction junction = (Test.Junction) test;
        List<Branch> undecided = List.of(branch);
        Division rest = new Division();
        for (Test operand : junction.operands()) {
            Division next = new Division();
            for (Branch candidate : undecided) {
                next.addAll(divide(candidate, operand, limit));
            }
            next = junction.all() ? next : next.swapped();
            division.outside.addAll(next.outside);
            undecided = next.inside;
            for (Branch mixed : next.mixed) {
                rest.addAll(undivided(mixed, junction));
            }
        }
        division.inside.addAll(undecided);
        division = junction.all() ? division : division.swapped();
        division.addAll(rest);
        return division;
    }

    private boolean isSpent(int limit) {
        return forks >= limit || (forks >= UNTIMED_FORKS && rules.isExpired());
    }

    /** Decides a test without a fork, if the signs allow that. */
    private Division undivided(Branch branch, Test test) {
        inspect(branch.copy(), test);
        test.forEachSlot(slot -> noteSigns(branch, slot));
        Division division = new Division();
        switch (truth(branch, test)) {
            case TRUE -> division.inside.add(branch);
            case FALSE -> division.outside.add(branch);
            case UNKNOWN -> division.mixed.add(branch);
        }
        return division;
    }

    private Test.Truth truth(Branch branch, Test test) {
        return test.decide(slot -> signs(branch, slot));
    }

    /** Checks the domain of all that a test may evaluate, without a fork. The branch is of no other use afterwards. */
    private void inspect(Branch trial, Test test) {
        if (test instanceof Test.Sign sign) {
            inspect(trial, duties.of(sign.slot()));
            return;
        }
        Test.Junction junction = (Test.Junction) test;
        for (Test operand : junction.operands()) {
            inspect(trial, operand);
            if (truth(trial, operand) == (junction.all() ? Test.Truth.FALSE : Test.Truth.TRUE)) {
                return;
            }
        }
    }

    private void inspect(Branch trial, int... slots) {
        for (int slot : slots) {
            if (trial.settled.get(slot)) {
                continue;
            }
            trial.settled.set(slot);
            Node node = program.node(slot);
            if (node.op() == Node.Op.IF) {
                inspect(trial, node.test());
                Test.Truth truth = truth(trial, node.test());
                if (truth != Test.Truth.FALSE) {
                    inspect(trial, duties.of(node.operand(0)));
                }
                if (truth != Test.Truth.TRUE) {
                    inspect(trial, duties.of(node.operand(1)));
                }
            } else if (node.domainSlot() >= 0) {
                checkDomain(trial, node);
            }
        }
    }

    /** Deals with switches and partial functions, given in the order of evaluation. */
    List<Branch> settle(Branch branch, int[] slots) {
        List<Branch> branches = List.of(branch);
        for (int slot : slots) {
            List<Branch> next = new ArrayList<>(branches.size());
            for (Branch candidate : branches) {
                if (candidate.settled.get(slot)) {
                    next.add(candidate);
                } else {
                    settleOne(candidate, slot, next);
                }
            }
            branches = next;
        }
        return branches;
    }

    private void settleOne(Branch branch, int slot, List<Branch> results) {
        Node node = program.node(slot);
        int first = results.size();
        if (node.op() == Node.Op.IF) {
            choose(branch, slot, results);
        } else {
            if (node.op() == Node.Op.CALL || (node.kinkSlot() >= 0 && !decides(branch, node.kinkSlot()))) {
                branch.open.add(slot);
            } else if (node.domainSlot() >= 0) {
                checkDomain(branch, node);
            }
            results.add(branch);
        }
        for (int i = first; i < results.size(); i++) {
            results.get(i).settled.set(slot);
        }
    }

    private void choose(Branch branch, int slot, List<Branch> results) {
        Node node = program.node(slot);
        if (isIdle(branch, node)) {
            results.add(branch);
            return;
        }
        Division division = divide(branch, node.test(), MAX_FORKS);
        for (Branch mixed : division.mixed) {
            // Either side may be the one that is not taken, so what is learnt of it here must not be kept.
            inspect(mixed.copy(), slot);
            results.add(mixed);
        }
        for (Branch taken : division.inside) {
            results.addAll(settle(taken, duties.of(node.operand(0))));
        }
        for (Branch taken : division.outside) {
            results.addAll(settle(taken, duties.of(node.operand(1))));
        }
    }

    /** Returns true only if two slots hold one and the same number on the whole branch. */
    boolean areSameNumber(Branch branch, int first, int second) {
        Interval range = ranges(branch).get(first);
        return range.isPoint() && range.equals(ranges(branch).get(second));
    }

    /** Returns true only if an {@code if} gives the same number either way, and nothing in it may be undefined. */
    private boolean isIdle(Branch branch, Node choice) {
        if (!areSameNumber(branch, choice.operand(0), choice.operand(1))) {
            return false;
        }
        return slotsOf(choice).stream().allMatch(slot -> duties.of(slot).length == 0);
    }

    private static List<Integer> slotsOf(Node choice) {
        List<Integer> slots = new ArrayList<>(List.of(choice.operand(0), choice.operand(1)));
        choice.test().forEachSlot(slots::add);
        return slots;
    }

    /** Returns whether a slot keeps to one side of zero, and notes it if so. */
    private boolean decides(Branch branch, int slot) {
        int both = Test.NEGATIVE | Test.POSITIVE;
        if ((signs(branch, slot) & both) == both) {
            measure(branch, slot);
        }
        return (noteSigns(branch, slot) & both) != both;
    }

    private void checkDomain(Branch branch, Node node) {
        if (node.isDefinedOn(ranges(branch))) {
            return;
        }
        int slot = node.domainSlot();
        Polynomial row = measure(branch, slot);
        boolean needsNonZero = node.op() == Node.Op.DIVIDE;
        boolean needsPositive = node.op() == Node.Op.APPLY && node.function() == Elementary.LOG;
        int signs = signs(branch, slot);
        // The signs may say more than the range: a timer within rounding of zero is not below it.
        List<Interval> ranges = new ArrayList<>(ranges(branch));
        ranges.set(slot, ranges.get(slot).intersect(Test.closureOf(signs)));
        if (node.isDefinedOn(ranges)
                || ((signs & Test.ZERO) == 0 && (needsNonZero || (needsPositive && signs == Test.POSITIVE)))) {
            return;
        }
        Interval range = ranges(branch).get(slot);
        Interval outside = needsNonZero ? Interval.ZERO : Interval.NON_POSITIVE;
        if (node.op() == Node.Op.APPLY && node.function() == Elementary.TAN) {
            outside = Interval.ENTIRE;
        }
        Leaf suspect = rules.cut(branch.leaf, new Constraint(row, outside));
        if (suspect != null) {
            boolean thin = outside.equals(Interval.NON_POSITIVE)
                    && range.lower() < 0
                    && share(range, row, -1) <= Doubt.ROUNDING;
            doubts.accept(new Doubt(suspect, node.source() + " is undefined", thin));
        }
    }

    /** Returns how far a range reaches to one side of zero, as a share of the row's size. */
    private static double share(Interval range, Polynomial row, int side) {
        double size = Math.abs(row.coefficient(0)) + row.spread() + Double.MIN_NORMAL;
        return (side > 0 ? range.upper() : -range.lower()) / size;
    }

    private Division split(Branch branch, int slot, int wanted) {
        int possible = signs(branch, slot);
        if ((possible & wanted) == 0 || (possible & ~wanted) == 0) {
            return whole(branch, slot, wanted);
        }
        boolean swap = (wanted & Test.NEGATIVE) == 0;
        int signs = swap ? Test.ANY_SIGN & ~wanted : wanted;
        Division division = branch.forks.get(8 * slot + signs);
        if (division == null) {
            division = fork(branch, slot, signs, true);
            branch.forks.put(8 * slot + signs, division);
        }
        return swap ? division.swapped() : division;
    }

    /** Puts a branch whose sign is decided on its side. One without any sign has no point. */
    private Division whole(Branch branch, int slot, int wanted) {
        int possible = noteSigns(branch, slot);
        List<Branch> all = possible == 0 ? List.of() : List.of(branch);
        Division division = new Division(all, List.of(), List.of());
        return (possible & wanted) != 0 ? division : division.swapped();
    }

    private Division fork(Branch branch, int slot, int signs, boolean sharpen) {
        Polynomial row = measure(branch, slot);
        int possible = signs(branch, slot);
        if ((possible & signs) == 0 || (possible & ~signs) == 0) {
            return whole(branch, slot, signs);
        }
        Division division = new Division();
        List<Branch> sharper = sharpen && !branch.open.isEmpty() ? forkKink(branch, slice(branch, slot)) : null;
        if (sharper != null) {
            for (Branch part : sharper) {
                division.addAll(split(part, slot, signs));
            }
            return division;
        }
        forks++;
        Branch inside = side(branch, slot, row, possible & signs);
        Branch outside = side(branch, slot, row, possible & ~signs);
        if (inside != null) {
            division.inside.add(inside);
        }
        if (outside != null) {
            division.outside.add(outside);
        }
        return division;
    }

    private @Nullable Branch side(Branch branch, int slot, Polynomial row, int signs) {
        Interval bounds = Test.closureOf(signs);
        Leaf part = bounds.equals(Interval.ENTIRE) ? branch.leaf : rules.cut(branch.leaf, new Constraint(row, bounds));
        if (part == null) {
            return null;
        }
        Interval range = branch.known.range(slot);
        double reach = Math.max(
                (signs & Test.POSITIVE) != 0 ? share(range, row, 1) : 0,
                (signs & Test.NEGATIVE) != 0 ? share(range, row, -1) : 0);
        // Touching zero may be exact, which is no matter of rounding.
        double depth = Math.min(branch.depth, reach == 0 ? 1 : reach);
        return branch.side(part, narrowOperands(branch, slot, branch.known.withSigns(slot, signs)), depth);
    }

    /** Passes a sum's new range on to its terms, so that after a guard x >= 1 the range of x starts at exactly 1. */
    private Assumptions narrowOperands(Branch branch, int slot, Assumptions assumed) {
        Node node = program.node(slot);
        Assumptions narrowed = assumed;
        for (int i = 0; node.op() == Node.Op.AFFINE && node.arity() <= 4 && i < node.arity(); i++) {
            Interval rest = assumed.range(slot).minus(node.offset().enclosure());
            for (int j = 0; j < node.arity(); j++) {
                if (j != i) {
                    rest = rest.minus(node.weights()
                            .get(j)
                            .enclosure()
                            .times(ranges(branch).get(node.operand(j))));
                }
            }
            Interval weight = node.weights().get(i).enclosure();
            if (!weight.contains(0)) {
                narrowed = narrowed.withRange(node.operand(i), rest.dividedBy(weight));
            }
        }
        return narrowed;
    }

    /** Forks at the first open kink that a function meets. Returns null if there is none, or no fork is left. */
    @Nullable
    List<Branch> forkKink(Branch branch, Slice function) {
        int[] used = function.slots();
        for (int i = 0; i < branch.open.size() && forks < forking.kinks(); i++) {
            int slot = branch.open.get(i);
            if (Arrays.binarySearch(used, slot) < 0) {
                continue;
            }
            Node node = program.node(slot);
            if (node.op() == Node.Op.CALL) {
                List<Branch> sides = forkOperator(branch, slot, node);
                if (sides != null) {
                    return sides;
                }
                continue;
            }
            Branch closed = branch.copy();
            closed.open.remove(i);
            if (decides(closed, node.kinkSlot())) {
                return List.of(closed);
            }
            Division division = fork(closed, node.kinkSlot(), Test.NEGATIVE | Test.ZERO, false);
            List<Branch> sides = new ArrayList<>(division.inside);
            sides.addAll(division.outside);
            return sides;
        }
        return null;
    }

    private @Nullable List<Branch> forkOperator(Branch branch, int slot, Node node) {
        Operator assumed = branch.known.operator(slot);
        Operator operator = assumed != null ? assumed : node.operator();
        if (!forking.networks() && operator.inputs() + operator.outputs() > 2) {
            return null;
        }
        int[] operands = new int[node.arity()];
        Arrays.setAll(operands, node::operand);
        Kinked.Fork fork = operator instanceof Kinked kinked
                ? kinked.fork(rules.enclose(branch.leaf, program.slice(branch.known, operands)))
                : null;
        if (fork == null) {
            return null;
        }
        forks++;
        List<Branch> sides = new ArrayList<>(2);
        for (boolean above : new boolean[] {false, true}) {
            Interval bounds = above ? Interval.NON_NEGATIVE : Interval.NON_POSITIVE;
            Leaf part = rules.cut(branch.leaf, new Constraint(fork.value(), bounds));
            if (part != null) {
                sides.add(branch.side(
                        part, branch.known.withOperator(slot, above ? fork.above() : fork.below()), branch.depth));
            }
        }
        return sides;
    }

    /** Divides a copy of a branch at the switches and kinks of a slot, as far as the forks allow. */
    List<Branch> sharpen(Branch branch, int slot) {
        if (duties.of(slot).length == 0) {
            return List.of(branch);
        }
        List<Branch> done = new ArrayList<>();
        List<Branch> waiting = new ArrayList<>(settle(branch.copy(), duties.of(slot)));
        while (!waiting.isEmpty()) {
            Branch next = waiting.remove(waiting.size() - 1);
            List<Branch> sides = forkKink(next, slice(next, slot));
            if (sides == null) {
                done.add(next);
            } else {
                waiting.addAll(sides);
            }
        }
        return done;
    }

    /** Returns the function to some slots on a branch. */
    Slice slice(Branch branch, int... slots) {
        return program.slice(branch.known, slots);
    }

    /** Encloses a slot on a branch. */
    public Polynomial row(Branch branch, int slot) {
        return rules.enclose(branch.leaf, slice(branch, slot)).get(0);
    }

    /** Encloses a slot, and notes on which sides of zero it lies. */
    private Polynomial measure(Branch branch, int slot) {
        Polynomial row = row(branch, slot);
        Interval range = row.range().contains(0) ? rules.sides(branch.leaf, row) : row.range();
        branch.known = branch.known.withRange(slot, range);
        List<Interval> ranges = ranges(branch);
        if (!range.contains(ranges.get(slot))) {
            branch.ranges = new ArrayList<>(ranges);
            branch.ranges.set(slot, ranges.get(slot).intersect(range));
        }
        return row;
    }

    private int signs(Branch branch, int slot) {
        return branch.known.signs(slot) & duties.signs(slot, ranges(branch).get(slot));
    }

    private int noteSigns(Branch branch, int slot) {
        int signs = signs(branch, slot);
        if (signs != branch.known.signs(slot)) {
            branch.known = branch.known.withSigns(slot, signs);
        }
        return signs;
    }

    /** Returns every slot's range in interval arithmetic, which decides most tests at little cost. */
    private List<Interval> ranges(Branch branch) {
        if (branch.ranges == null) {
            List<Interval> box = new ArrayList<>(program.inputs());
            for (Polynomial value : branch.leaf.values()) {
                box.add(value.range());
            }
            Slice all = branch.known == Assumptions.NONE
                    ? duties.everything()
                    : duties.everything().under(branch.known);
            branch.ranges = all.evaluateSlots(Arithmetic.intervals(), box);
        }
        return branch.ranges;
    }
}
