package org.hpz.reach.internal.flow.affine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.Hpz;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.internal.algebra.BoundingBox;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.reach.internal.model.ModelData;
import org.hpz.reach.internal.model.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A flow z' = M z + B v with inputs v in [-1, 1], which starts in a zonotope. Its coordinates are the states, the unknown
 * parameters, the time and the constant 1, each scaled by a power of two so that M is balanced.
 */
public final class AffineFlow {
    /** Balancing has mostly settled by then. */
    private static final int SWEEPS = 10;

    /** No coordinate is scaled by more than this power of two. */
    private static final int MOST_EXPONENT = 40;

    public final int size;
    public final BallMatrix matrix;

    /** The columns of B. */
    public final List<List<Interval>> inputs = new ArrayList<>();

    /** The centre of the start, and then its generators. */
    public final List<List<Interval>> start = new ArrayList<>();

    /** Whether any rate reads the time. */
    final boolean readsTime;

    private final ModelData model;
    private final List<Interval> inputBox;
    private final double[] scales;

    private AffineFlow(ModelData model, List<Interval[]> rates, List<Interval> inputBox) {
        this.model = model;
        this.size = model.carried() + 2;
        Interval[][] entries = new Interval[size][];
        Arrays.setAll(entries, i -> i < rates.size() ? coordinates(rates.get(i), inputBox) : filled(size));
        entries[size - 2][size - 1] = Interval.ONE;
        this.inputBox = inputBox;
        this.readsTime = Arrays.stream(entries).anyMatch(row -> !isZero(row[row.length - 2]));
        this.scales = balancing(entries);
        List<List<Interval>> scaled = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            Interval inverse = Interval.point(1 / scales[i]);
            scaled.add(direction(entries[i]).stream().map(inverse::times).toList());
        }
        this.matrix = BallMatrix.of(scaled);
        for (int u = 0; u < inputBox.size(); u++) {
            Interval[] column = filled(size);
            for (int i = 0; i < rates.size(); i++) {
                column[i] =
                        rates.get(i)[model.carried() + u].times(inputBox.get(u).radius());
            }
            inputs.add(vector(column));
        }
        addStart(model.initialSet());
    }

    /**
     * Returns the flow of a continuous model with one mode and no jumps, whose rates are affine and read neither the step nor a
     * held definition. Its inputs may take any value of their box at any time. For any other model it returns null.
     */
    public static @Nullable AffineFlow of(Transition transition) {
        ModelData model = transition.model();
        if (!model.isContinuous() || !transition.isAffine() || !transition.isExhaustive()) {
            return null;
        }
        List<Interval[]> rates = new ArrayList<>();
        for (int slot : transition.next(0)) {
            Interval[] rate = formOf(model, transition.program(), slot);
            if (rate == null) {
                return null;
            }
            rates.add(rate);
        }
        List<Part> parts = model.inputSets().stream()
                .flatMap(inputs -> inputs.set().parts().stream())
                .toList();
        List<Interval> box = BoundingBox.crude(model.inputs().size(), parts);
        boolean bounded = !model.initialSet().parts().isEmpty()
                && box.stream().allMatch(Interval::isBounded)
                && model.initialBox().stream().allMatch(Interval::isBounded)
                && rates.stream().flatMap(Arrays::stream).allMatch(Interval::isBounded);
        return bounded ? new AffineFlow(model, rates, box) : null;
    }

    /** Returns a slot's weight on each variable and last its offset, unless it is not affine or reads the step or a held value. */
    private static Interval @Nullable [] formOf(ModelData model, Program program, int slot) {
        Interval[] weights = filled(Math.max(slot + 1, program.inputs()));
        weights[slot] = Interval.ONE;
        Interval offset = Interval.ZERO;
        for (int place = slot; place >= program.inputs(); place--) {
            Node node = program.node(place);
            if (isZero(weights[place])) {
                continue;
            }
            if (node.op() != Node.Op.AFFINE) {
                return null;
            }
            offset = offset.plus(weights[place].times(node.offset().enclosure()));
            for (int i = 0; i < node.arity(); i++) {
                Interval more = weights[place].times(node.weights().get(i).enclosure());
                weights[node.operand(i)] = weights[node.operand(i)].plus(more);
            }
        }
        for (int variable = model.stepVariable(); variable < program.inputs(); variable++) {
            if (variable != model.timeVariable() && !isZero(weights[variable])) {
                return null;
            }
        }
        Interval[] form = Arrays.copyOf(weights, program.inputs() + 1);
        form[program.inputs()] = offset;
        return form;
    }

    private static boolean isZero(Interval value) {
        return value.lower() == 0 && value.upper() == 0;
    }

    private static Interval[] filled(int count) {
        return Collections.nCopies(count, Interval.ZERO).toArray(Interval[]::new);
    }

    /** Returns the weights of a form on the coordinates before their scaling, with each input at its midpoint. */
    private Interval[] coordinates(Interval[] form, List<Interval> inputBox) {
        Interval[] row = Arrays.copyOf(form, size);
        row[size - 2] = form[model.timeVariable()];
        row[size - 1] = form[form.length - 1];
        for (int u = 0; u < inputBox.size(); u++) {
            row[size - 1] = row[size - 1].plus(
                    form[model.carried() + u].times(inputBox.get(u).midpoint()));
        }
        return row;
    }

    /** Osborne's method. A coordinate that never changes is scaled until it pushes no harder than the others. */
    private static double[] balancing(Interval[][] entries) {
        int size = entries.length;
        double[] scales = new double[size];
        Arrays.fill(scales, 1);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int i = 0; i < size; i++) {
                double row = 0;
                double column = 0;
                for (int j = 0; j < size; j++) {
                    row += j == i ? 0 : entries[i][j].magnitude() * scales[j] / scales[i];
                    column += j == i ? 0 : entries[j][i].magnitude() * scales[i] / scales[j];
                }
                int shift = column == 0
                        ? 0
                        : row == 0 ? Math.min(0, -Math.getExponent(column)) : Math.getExponent(row / column) / 2;
                scales[i] = Math.scalb(
                        1.0, Math.max(-MOST_EXPONENT, Math.min(MOST_EXPONENT, Math.getExponent(scales[i]) + shift)));
            }
        }
        return scales;
    }

    /** Each term of the set's rows counts as a generator of its own, and a union as its box. */
    private void addStart(Hpz set) {
        List<Polynomial> rows = Polynomial.align(
                set.parts().size() == 1
                        ? set.parts().get(0).values()
                        : model.initialBox().stream().map(Polynomial::constant).toList());
        for (int term = 0; term < rows.get(0).basis().size(); term++) {
            Interval[] column = filled(size);
            for (int i = 0; i < rows.size(); i++) {
                column[i] = Interval.point(rows.get(i).coefficient(term));
            }
            column[size - 1] = term == 0 ? Interval.ONE : Interval.ZERO;
            start.add(vector(column));
        }
        for (int i = 0; i < rows.size(); i++) {
            if (rows.get(i).error() > 0) {
                Interval[] column = filled(size);
                column[i] = Interval.point(rows.get(i).error());
                start.add(vector(column));
            }
        }
    }

    private List<Interval> vector(Interval[] plain) {
        return IntStream.range(0, size)
                .mapToObj(i -> plain[i].times(1 / scales[i]))
                .toList();
    }

    private List<Interval> direction(Interval[] plain) {
        return IntStream.range(0, size).mapToObj(i -> plain[i].times(scales[i])).toList();
    }

    /** Returns the coordinates of some states and parameters at time 0. */
    List<Interval> point(List<Interval> carried) {
        Interval[] plain = Arrays.copyOf(carried.toArray(Interval[]::new), size);
        plain[size - 2] = Interval.ZERO;
        plain[size - 1] = Interval.ONE;
        return vector(plain);
    }

    /** Returns B v for inputs in their box. */
    List<Interval> push(List<Interval> values) {
        Interval[] push = filled(size);
        for (int u = 0; u < inputBox.size(); u++) {
            Interval box = inputBox.get(u);
            Interval v = box.radius() == 0
                    ? Interval.ZERO
                    : values.get(u).minus(Interval.point(box.midpoint())).dividedBy(Interval.point(box.radius()));
            for (int i = 0; i < size; i++) {
                push[i] = push[i].plus(inputs.get(u).get(i).times(v));
            }
        }
        return List.of(push);
    }

    /** Returns the factor that takes a scaled coordinate to the model's. */
    public double scale(int coordinate) {
        return scales[coordinate];
    }

    /** Returns the direction of a slot that reads no input, unless it is not affine in the coordinates. */
    public @Nullable List<Interval> direction(Program program, int slot) {
        Interval[] form = formOf(model, program, slot);
        return form == null || !Arrays.stream(form).allMatch(Interval::isBounded)
                ? null
                : direction(coordinates(form, List.of()));
    }
}
