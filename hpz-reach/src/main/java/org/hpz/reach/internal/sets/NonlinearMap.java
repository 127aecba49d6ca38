package org.hpz.reach.internal.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hpz.core.Constraint;
import org.hpz.core.Factor;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.Monomial;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.algebra.Parts;
import org.hpz.core.internal.polyhedra.LinearRegions;
import org.hpz.core.internal.program.Assumptions;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.ProgramBuilder;
import org.hpz.core.internal.program.Slice;
import org.hpz.core.internal.program.Test;
import org.hpz.reach.internal.format.text.Decimals;
import org.jspecify.annotations.Nullable;

/** The map of an {@code image}. It is enclosed on each side of its kinks and jumps apart, so a gap stays a gap. */
final class NonlinearMap {
    private static final int MAX_FORKS = 5;
    private static final int MAX_DECISIONS = 200;

    /** A point that a solver found may lie this share of its size outside the set, and so outside a domain. */
    private static final double POINT_ERROR = 1e-8;

    private final List<Expr> expressions;
    private final Program program;
    private final int[] outputs;
    private final Slice whole;

    /** The map together with the slots that only its forks need. */
    private final Slice withKinks;

    NonlinearMap(int inputs, List<Expr> expressions) {
        ProgramBuilder builder = new ProgramBuilder(inputs);
        this.expressions = expressions;
        this.outputs = builder.addAll(expressions);
        this.program = builder.build();
        this.whole = program.slice(outputs);
        IntStream kinks = Arrays.stream(whole.slots())
                .map(slot -> program.node(slot).kinkSlot())
                .filter(slot -> slot >= 0);
        this.withKinks =
                program.slice(IntStream.concat(Arrays.stream(outputs), kinks).toArray());
    }

    Slice function() {
        return whole;
    }

    boolean isContinuous() {
        return Arrays.stream(whole.slots())
                .mapToObj(program::node)
                .noneMatch(node -> node.op() == Node.Op.IF
                        || (node.op() == Node.Op.CALL
                                && node.operator().enclosedNetwork().isEmpty()));
    }

    /** Returns whether it calls a network, and all that it calls have only ReLUs. */
    boolean isReluNetwork() {
        List<Node> calls = Arrays.stream(whole.slots())
                .mapToObj(program::node)
                .filter(node -> node.op() == Node.Op.CALL)
                .toList();
        return !calls.isEmpty()
                && calls.stream()
                        .allMatch(node -> node.operator()
                                .enclosedNetwork()
                                .filter(LinearRegions::isPiecewiseAffine)
                                .isPresent());
    }

    /**
     * Returns the image of a point of the set, with room around it for a witness's miss, or nothing if rounding hides it.
     *
     * @throws InputException if the map is not defined there
     */
    Optional<List<Interval>> apply(List<Interval> given, Scales scales) {
        boolean sharp = true;
        for (int i = 0; i < given.size(); i++) {
            sharp &= scales.isSharp(this, i, given.get(i));
        }
        if (!sharp) {
            return Optional.empty();
        }
        List<Interval> point =
                given.stream().map(x -> Interval.point(x.midpoint())).toList();
        List<Interval> slots = withKinks.evaluateSlots(Arithmetic.intervals(), point);
        List<Interval> image = Arrays.stream(outputs).mapToObj(slots::get).toList();
        if (image.stream().anyMatch(Interval::isEmpty)) {
            requireDefinedNearby(point, scales);
        }
        for (int i = 0; i < outputs.length; i++) {
            // A wide result comes from a point on a jump or a pole, and is no value of the map.
            double size = Math.max(image.get(i).magnitude(), scales.width(new Scales.Key(this, outputs[i])));
            if (!image.get(i).isBounded()
                    || image.get(i).width() > Math.max(1e-7 * size, size < 1e-12 ? size * 2 : 0)) {
                return Optional.empty();
            }
        }
        for (int slot : withKinks.slots()) {
            scales.note(this, slot, slots.get(slot));
        }
        return Optional.of(Arrays.stream(outputs)
                .mapToObj(slot -> scales.widened(this, slot, slots.get(slot)))
                .toList());
    }

    private void requireDefinedNearby(List<Interval> point, Scales scales) {
        List<Interval> around = new ArrayList<>();
        for (int i = 0; i < point.size(); i++) {
            double size = Math.max(point.get(i).magnitude(), scales.width(new Scales.Key(this, i)));
            around.add(point.get(i).plus(Interval.around(0, POINT_ERROR * size)));
        }
        List<Interval> image = whole.range(around);
        for (int i = 0; i < outputs.length; i++) {
            if (image.get(i).isEmpty()) {
                throw new InputException("the image is not defined: '" + expressions.get(i) + "' has no value at "
                        + describe(point) + ", which is a point of the set that it maps");
            }
        }
    }

    static String describe(List<Interval> point) {
        return point.stream().map(x -> Decimals.nearest(x.midpoint(), 6)).collect(Collectors.joining(", ", "(", ")"));
    }

    /** Encloses the image of a part, under its constraints, as one part for each case. */
    List<Part> enclose(Part part, Enclosing context) {
        Cases cases = new Cases(part, context);
        cases.expand(Assumptions.NONE, List.of(), 0);
        context.noteCases(this, cases.parts.size());
        return cases.parts;
    }

    private final class Cases {
        private final Part part;
        private final Enclosing context;
        private final List<Part> parts = new ArrayList<>();

        Cases(Part part, Enclosing context) {
            this.part = part;
            this.context = context;
        }

        /** Decides one more sign, by the slot's range or by a fork, which makes the slot a constraint. */
        void expand(Assumptions known, List<Integer> forks, int decisions) {
            int[] wanted = Arrays.copyOf(outputs, outputs.length + forks.size());
            for (int i = 0; i < forks.size(); i++) {
                wanted[outputs.length + i] = forks.get(i);
            }
            Slice slice = program.slice(known, wanted);
            Test.Sign open = forks.size() < MAX_FORKS && decisions < MAX_DECISIONS && context.mayFork(NonlinearMap.this)
                    ? outermostOpen(slice, known)
                    : null;
            if (open == null) {
                finish(slice, known);
                return;
            }
            int slot = open.slot();
            Interval range = context.enclosure()
                    .enclose(part.values(), program.slice(known, slot))
                    .get(0)
                    .range();
            int possible = Test.signsOf(range) & known.signs(slot);
            // At a kink both sides agree, so zero goes with whichever side there is.
            int first = open.signs() == Test.ANY_SIGN ? kinkSide(possible) : open.signs() & possible;
            int second = possible & ~first;
            List<Integer> longer = new ArrayList<>(forks);
            if (first != 0 && second != 0) {
                longer.add(slot);
                context.noteFork();
            }
            for (int signs : new int[] {first, second}) {
                if (signs != 0) {
                    expand(known.withSigns(slot, signs), longer, decisions + 1);
                }
            }
        }

        private void finish(Slice slice, Assumptions known) {
            List<Polynomial> rows = context.enclosure().enclose(part.values(), slice);
            if (rows.stream().anyMatch(row -> row.range().isEmpty())) {
                return;
            }
            Set<Factor> given = Parts.factors(part.values());
            List<Constraint> constraints = new ArrayList<>(part.constraints());
            for (int i = 0; i < rows.size(); i++) {
                context.noteError(
                        NonlinearMap.this,
                        slice.output(i),
                        slack(rows.get(i), given),
                        rows.get(i).range());
                if (i >= outputs.length) {
                    constraints.add(new Constraint(rows.get(i), known.range(slice.output(i))));
                }
            }
            parts.add(new Part(rows.subList(0, outputs.length), constraints));
        }
    }

    private static int kinkSide(int possible) {
        return (possible & Test.POSITIVE) == 0 ? possible : possible & ~Test.NEGATIVE;
    }

    /**
     * Returns the next sign to decide, with all signs for a kink. Outer choices come first, so that whatever is forked on
     * is defined wherever the map is.
     */
    private Test.@Nullable Sign outermostOpen(Slice slice, Assumptions known) {
        int[] slots = slice.slots();
        for (int i = slots.length - 1; i >= 0; i--) {
            Node node = program.node(slots[i]);
            int kink = node.kinkSlot();
            if (kink >= 0 && known.range(kink).lower() < 0 && known.range(kink).upper() > 0) {
                return new Test.Sign(kink, Test.ANY_SIGN);
            }
            Test.Sign open = node.op() == Node.Op.IF ? firstOpen(node.test(), known) : null;
            if (open != null) {
                return open;
            }
        }
        return null;
    }

    private static Test.@Nullable Sign firstOpen(Test test, Assumptions known) {
        if (test.decide(known::signs) != Test.Truth.UNKNOWN) {
            return null;
        }
        if (test instanceof Test.Junction junction) {
            for (Test operand : junction.operands()) {
                Test.Sign open = firstOpen(operand, known);
                if (open != null) {
                    return open;
                }
            }
        }
        return test instanceof Test.Sign sign ? sign : null;
    }

    /** Returns the row's error, and what the factors that an enclosure added contribute. */
    private static double slack(Polynomial row, Set<Factor> given) {
        double slack = row.error();
        for (int term = 1; term < row.basis().size(); term++) {
            Monomial monomial = row.basis().monomial(term);
            boolean added = false;
            for (int i = 0; i < monomial.length(); i++) {
                added |= !given.contains(row.basis().factor(monomial.place(i)));
            }
            slack += added ? Math.abs(row.coefficient(term)) : 0;
        }
        return slack;
    }
}
