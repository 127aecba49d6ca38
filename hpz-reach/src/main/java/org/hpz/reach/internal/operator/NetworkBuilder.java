package org.hpz.reach.internal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.Interval;
import org.hpz.core.expr.Arithmetic;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.core.internal.text.Parser;
import org.hpz.core.internal.time.Overtime;
import org.jspecify.annotations.Nullable;

/**
 * Builds a network from arithmetic on numbered values. Arguments and computed values count from 0, and constants are
 * negative. A constant is exact or enclosed, and never rounded. A fault is an {@link InputException} without a place.
 */
public final class NetworkBuilder {
    public static final int ZERO = -1;
    public static final int ONE = -2;
    public static final int MINUS_ONE = -3;

    static final int MAX_WEIGHTS = 4_000_000;
    private static final int MAX_NEURONS = 20_000;
    /** A neuron is added up to three times: as a sum, with its bias, and with its activation. */
    private static final int DRAFTS = 4;
    /** A limit above this size is kept out of the sums of a clipped value, whose digits it would swamp. */
    private static final double MODERATE = 1024;

    private final NetworkConstants constants = new NetworkConstants();
    private final List<NetworkUnit> units = new ArrayList<>();
    private int inputs;
    private double weights;

    public NetworkBuilder() {
        constant(0);
        constant(1);
        constant(-1);
    }

    public static void checkWeights(double count) {
        if (count > MAX_WEIGHTS) {
            throw new InputException("it has more than " + MAX_WEIGHTS + " weights");
        }
    }

    static void checkNeurons(long count) {
        if (count > MAX_NEURONS) {
            throw new InputException("it has more than " + MAX_NEURONS + " neurons");
        }
    }

    /** Returns new arguments. All of them come before the first computed value. */
    public int[] addInputs(int count) {
        checkNeurons((long) inputs + count);
        inputs += count;
        return IntStream.range(inputs - count, inputs).toArray();
    }

    /** Returns exactly this number. An infinite one may only be a limit. */
    public int constant(double value) {
        return constants.add(value, value);
    }

    public int constant(Interval value) {
        return constants.add(value.lower(), value.upper());
    }

    public static boolean isConstant(int value) {
        return value < 0;
    }

    /** Returns a value that must be known exactly when the network is read; {@code what} names it for the message. */
    public double exactly(int value, String what) {
        if (!isExact(value)) {
            throw new InputException(what + " must be a constant");
        }
        return constants.lower(value);
    }

    public boolean isExact(int value) {
        return isConstant(value) && constants.isExact(value);
    }

    private boolean is(int value, double number) {
        return isExact(value) && constants.lower(value) == number;
    }

    /** Returns the bias plus each value times its weight. The weights and the bias are constants. */
    public int sum(int[] values, int[] factors, int bias) {
        Overtime.check();
        boolean folds = Arrays.stream(values).allMatch(NetworkBuilder::isConstant);
        int[] operands = new int[values.length];
        int[] kept = new int[values.length];
        int count = 0;
        Interval offset = constants.value(bias);
        for (int i = 0; i < values.length; i++) {
            Interval weight = constants.value(factors[i]);
            Interval folded = isConstant(values[i]) ? offset.plus(weight.times(constants.value(values[i]))) : null;
            // A constant that cannot be folded exactly becomes a neuron, so that exact weights stay exact.
            if (folded != null && (folds || folded.isPoint() || !isExact(values[i]))) {
                offset = folded;
            } else {
                operands[count] = computed(values[i]);
                kept[count++] = factors[i];
            }
        }
        if (count == 0) {
            return constant(offset);
        }
        if (count == 1 && is(kept[0], 1)) {
            NetworkUnit only = plainSum(operands[0]);
            if (offset.equals(Interval.ZERO)) {
                return operands[0];
            } else if (only != null && is(only.bias, 0)) {
                return append(NetworkUnit.neuron(only.operands, only.weights, constant(offset), Activation.IDENTITY));
            }
        }
        return add(NetworkUnit.neuron(
                Arrays.copyOf(operands, count), Arrays.copyOf(kept, count), constant(offset), Activation.IDENTITY));
    }

    /** Returns the sum of two values, each times a constant. */
    public int combine(int a, int weightOfA, int b, int weightOfB) {
        return sum(new int[] {a, b}, new int[] {weightOfA, weightOfB}, ZERO);
    }

    public int plus(int a, int b) {
        return combine(a, ONE, b, ONE);
    }

    public int minus(int a, int b) {
        return combine(a, ONE, b, MINUS_ONE);
    }

    public int negate(int x) {
        return times(x, MINUS_ONE);
    }

    public int times(int a, int b) {
        if (isConstant(a) || isConstant(b)) {
            return isConstant(b) ? sum(new int[] {a}, new int[] {b}, ZERO) : times(b, a);
        }
        return formula(x -> x.get(0).times(x.get(1)), a, b);
    }

    public int dividedBy(int a, int b) {
        if (!isConstant(b)) {
            return formula(x -> x.get(0).dividedBy(x.get(1)), a, b);
        }
        Interval divisor = constants.value(b);
        if (divisor.contains(0)) {
            throw new InputException("a divisor is 0");
        }
        return isConstant(a) ? constant(constants.value(a).dividedBy(divisor)) : times(a, dividedBy(ONE, b));
    }

    public int power(int base, int exponent) {
        if (isConstant(exponent) && constants.value(exponent).magnitude() > Parser.MAX_EXPONENT) {
            throw new InputException("an exponent is over the limit of " + Parser.MAX_EXPONENT);
        }
        if (!isConstant(base) || !isConstant(exponent)) {
            return formula(x -> x.get(0).power(x.get(1)), base, exponent);
        }
        Interval x = constants.value(base);
        Interval y = constants.value(exponent);
        if (y.isPoint() && y.lower() == Math.rint(y.lower())) {
            int raised = constant(x.power((int) y.magnitude()));
            return y.lower() < 0 ? dividedBy(ONE, raised) : raised;
        }
        if (!IntervalFunctions.isPowerDefined(x, y)) {
            throw new InputException("a power of " + x.midpoint() + " is not defined");
        }
        return constant(IntervalFunctions.power(x, y));
    }

    public int apply(Elementary function, int value) {
        if (!isConstant(value)) {
            return formula(x -> x.get(0).apply(function), value);
        }
        Interval x = constants.value(value);
        if (!function.isDefinedOn(x)) {
            throw new InputException(function.symbol() + "(" + x.midpoint() + ") is not defined");
        }
        return constant(function.range(x));
    }

    /** Returns the activation of a value. The neuron of a plain sum is repeated with it, so that a layer stays one. */
    public int activate(int value, Activation activation) {
        NetworkUnit sum = plainSum(value);
        return sum != null
                ? append(NetworkUnit.neuron(sum.operands, sum.weights, sum.bias, activation))
                : beside(value, activation);
    }

    /** Returns the activation of a value that is used by itself too. */
    private int beside(int value, Activation activation) {
        return isConstant(value)
                ? constant(activation.apply(Arithmetic.intervals(), constants.value(value)))
                : add(NetworkUnit.neuron(new int[] {value}, new int[] {ONE}, ZERO, activation));
    }

    /** Returns x above 0, and below that x times a constant. */
    public int leakyRelu(int x, int slope) {
        return combine(x, slope, beside(x, Activation.RELU), minus(ONE, slope));
    }

    public int abs(int x) {
        return leakyRelu(x, MINUS_ONE);
    }

    /** Returns x above 0, and below that exp(x) - 1 times a constant. */
    public int elu(int x, int scale) {
        return is(scale, 1)
                ? activate(x, Activation.ELU)
                : combine(beside(x, Activation.ELU), scale, beside(x, Activation.RELU), minus(ONE, scale));
    }

    public int max(int a, int b) {
        return extreme(a, b, ONE, MINUS_ONE);
    }

    public int min(int a, int b) {
        return extreme(a, b, MINUS_ONE, ONE);
    }

    /** With the sign s, this is base + s relu(s (other - base)), and either operand can be the base. */
    private int extreme(int a, int b, int sign, int opposite) {
        double never = constants.lower(opposite) * Double.POSITIVE_INFINITY;
        if (is(a, never) || is(b, never)) {
            return is(a, never) ? b : a;
        }
        if (isConstant(a) && isConstant(b)) {
            Interval first = constants.value(a);
            return constant(sign == ONE ? first.max(constants.value(b)) : first.min(constants.value(b)));
        }
        // A constant as the base gives the result that very bound.
        boolean onB = isConstant(b) ? isModerate(b) : isConstant(a) && !isModerate(a);
        int base = onB ? b : a;
        return combine(base, ONE, activate(combine(onB ? a : b, sign, base, opposite), Activation.RELU), sign);
    }

    private boolean isModerate(int constant) {
        return constants.value(constant).magnitude() <= MODERATE;
    }

    /** Returns min(max(x, low), high). */
    public int clip(int x, int low, int high) {
        return min(max(x, low), high);
    }

    /** Returns what a function makes of the expressions of some values. */
    public int formula(Function<List<Expr>, Expr> function, int... values) {
        int[] operands = Arrays.stream(values)
                .map(value -> isExact(value) ? value : computed(value))
                .toArray();
        Arrays.stream(operands).filter(NetworkBuilder::isConstant).forEach(constants::value);
        return add(NetworkUnit.formula(operands, function));
    }

    private int computed(int value) {
        return isConstant(value)
                ? append(NetworkUnit.neuron(new int[0], new int[0], value, Activation.IDENTITY))
                : value;
    }

    private @Nullable NetworkUnit plainSum(int value) {
        NetworkUnit unit = value < inputs ? null : units.get(value - inputs);
        return unit != null && unit.isNeuron() && unit.activation == Activation.IDENTITY ? unit : null;
    }

    /** Appends a unit with operands of its own. */
    private int add(NetworkUnit unit) {
        weights += unit.operands.length;
        checkWeights(weights);
        return append(unit);
    }

    private int append(NetworkUnit unit) {
        checkNeurons(units.size() / DRAFTS);
        units.add(unit);
        return inputs + units.size() - 1;
    }

    /** Returns the function that has these values as its results. */
    public NetworkFunction build(String name, int[] outputs) {
        if (inputs == 0 || outputs.length == 0) {
            throw new InputException("it has no " + (inputs == 0 ? "input" : "output"));
        }
        checkNeurons(outputs.length);
        int[] results = Arrays.stream(outputs).map(this::computed).toArray();
        return new NetworkStages(inputs, units, constants, results).toFunction(name);
    }
}
