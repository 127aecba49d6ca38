package org.hpz.reach.internal.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.Basis;
import org.hpz.core.Constraint;
import org.hpz.core.Interval;
import org.hpz.core.Part;
import org.hpz.core.Polynomial;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.number.IntervalFunctions;
import org.hpz.core.internal.number.Scalar;
import org.hpz.core.internal.program.Node;
import org.hpz.core.internal.program.Program;
import org.hpz.core.internal.program.Test;
import org.hpz.core.internal.time.Overtime;

/** Turns the nodes of a program into gates. */
final class CircuitBuilder {
    private static final Interval MINUS_ONE = Interval.point(-1);

    final List<Gate> gates = new ArrayList<>();
    final List<Circuit.Limit> limits = new ArrayList<>();
    final List<Circuit.Partial> partials = new ArrayList<>();
    final int coordinates;
    final int columns;

    /** The gates of the part's values. */
    final int[] rows;

    private final Map<Integer, Integer> reciprocals = new HashMap<>();
    private final Map<Test, Integer> indicators = new HashMap<>();

    /** Starts with the columns, the step and the rows of a part. */
    CircuitBuilder(int coordinates, Part part) {
        List<Polynomial> all = part.rows();
        Basis basis = all.isEmpty() ? Basis.CONSTANT : all.get(0).basis();
        int[] linear = IntStream.range(1, basis.size())
                .filter(term ->
                        basis.monomial(term).degree() == 1 && all.stream().anyMatch(row -> row.coefficient(term) != 0))
                .toArray();
        this.coordinates = coordinates;
        this.columns = coordinates + linear.length;
        for (int given = 0; given <= columns; given++) {
            gates.add(new Gate.Given());
        }
        this.rows = part.values().stream().mapToInt(row -> row(row, linear)).toArray();
        for (Constraint constraint : part.constraints()) {
            limits.add(new Circuit.Limit(row(constraint.row(), linear), constraint.bounds()));
        }
    }

    /** Adds a row as its linear terms, and an offset that holds all else. */
    private int row(Polynomial row, int[] linear) {
        double[] rest = row.coefficients().clone();
        List<Interval> weights = new ArrayList<>();
        List<Integer> operands = new ArrayList<>();
        for (int i = 0; i < linear.length; i++) {
            if (rest[linear[i]] != 0) {
                weights.add(Interval.point(rest[linear[i]]));
                operands.add(coordinates + i);
                rest[linear[i]] = 0;
            }
        }
        Interval offset = Polynomial.of(row.basis(), rest, row.error()).range();
        return add(new Gate.Sum(
                offset, weights, operands.stream().mapToInt(gate -> gate).toArray()));
    }

    /** Adds a program, and returns the gate of each slot. */
    int[] add(Program program) {
        int[] gateOf = new int[program.size()];
        Arrays.setAll(
                gateOf,
                slot -> slot < coordinates
                        ? slot
                        : slot < coordinates + rows.length ? rows[slot - coordinates] : columns);
        for (int slot = program.inputs(); slot < gateOf.length; slot++) {
            Overtime.check();
            Node node = program.node(slot);
            int[] in = new int[node.arity()];
            Arrays.setAll(in, i -> gateOf[node.operand(i)]);
            if (node.domainSlot() >= 0) {
                partials.add(new Circuit.Partial(node, Arrays.stream(in).boxed().toList()));
            }
            if (node.op() != Node.Op.CALL) {
                gateOf[slot] = add(node, in, gateOf);
            } else if (node.number() == 0) {
                int[] results = call(node.operator(), in);
                System.arraycopy(results, 0, gateOf, slot, results.length);
            }
        }
        return gateOf;
    }

    private int add(Node node, int[] in, int[] gateOf) {
        return switch (node.op()) {
            case AFFINE ->
                add(new Gate.Sum(
                        node.offset().enclosure(),
                        node.weights().stream().map(Scalar::enclosure).toList(),
                        in));
            case MULTIPLY -> add(new Gate.Product(in[0], in[1]));
            case DIVIDE ->
                add(new Gate.Product(
                        in[0],
                        reciprocals.computeIfAbsent(
                                in[1], divisor -> add(new Gate.Unary(Graph.reciprocal(), divisor)))));
            case POWER -> add(new Gate.Unary(Graph.wholePower(node.number()), in[0]));
            case REAL_POWER -> realPower(in);
            case APPLY -> add(new Gate.Unary(Graph.of(node.function()), in[0]));
            case ABS -> {
                int opposite = add(new Gate.Sum(Interval.ZERO, List.of(MINUS_ONE), in[0]));
                yield kink(
                        Gate.Choice.Kind.MAX,
                        in[0],
                        opposite,
                        in[0],
                        sum(opposite, Interval.point(2), add(new Gate.Relu(in[0]))));
            }
            case MIN ->
                kink(Gate.Choice.Kind.MIN, in[0], in[1], in[2], sum(in[0], MINUS_ONE, add(new Gate.Relu(in[2]))));
            case MAX ->
                kink(Gate.Choice.Kind.MAX, in[0], in[1], in[2], sum(in[1], Interval.ONE, add(new Gate.Relu(in[2]))));
            case IF -> jump(renamed(node.test(), gateOf), in[0], in[1]);
            case VARIABLE, CALL -> throw new IllegalStateException("no single gate for " + node.op());
        };
    }

    private int realPower(int[] in) {
        if (gates.get(in[1]) instanceof Gate.Sum exponent && exponent.in.length == 0) {
            return add(new Gate.Unary(Graph.realPower(exponent.offset), in[0]));
        }
        return add(new Gate.Opaque(
                x -> Graph.orZero(
                        IntervalFunctions.power(x.get(0), x.get(1)),
                        IntervalFunctions.isPowerDefined(x.get(0), x.get(1))),
                in));
    }

    /** Takes a gap that has the sign of the first operand less the second. */
    private int kink(Gate.Choice.Kind kind, int first, int second, int gap, int either) {
        Test test = new Test.Sign(gap, Test.ZERO | (kind == Gate.Choice.Kind.MIN ? Test.NEGATIVE : Test.POSITIVE));
        return add(new Gate.Choice(kind, test, first, second, either, gap));
    }

    private int jump(Test test, int first, int second) {
        IntStream.Builder slots = IntStream.builder();
        test.forEachSlot(slots);
        int[] read = slots.build().toArray();
        int indicator = indicators.computeIfAbsent(test, key -> add(new Gate.Indicator(test, read)));
        int either = sum(second, Interval.ONE, add(new Gate.Product(indicator, sum(first, MINUS_ONE, second))));
        int[] in = IntStream.concat(IntStream.of(first, second, either), Arrays.stream(read))
                .toArray();
        return add(new Gate.Choice(Gate.Choice.Kind.IF, test, in));
    }

    private int[] call(Operator operator, int[] in) {
        Network network = operator.enclosedNetwork().orElse(null);
        if (network == null) {
            return IntStream.range(0, operator.outputs())
                    .map(result -> add(
                            in.length == 1
                                    ? new Gate.Unary(Graph.of(operator, result), in[0])
                                    : new Gate.Opaque(x -> operator.range(x).get(result), in)))
                    .toArray();
        }
        List<Integer> values = new ArrayList<>(Arrays.stream(in).boxed().toList());
        network.layers().forEach(layer -> layer.forEach(neuron -> values.add(neuron(neuron, values))));
        return network.outputs().stream().mapToInt(values::get).toArray();
    }

    private int neuron(Network.Neuron neuron, List<Integer> values) {
        int[] in = new int[neuron.size()];
        Arrays.setAll(in, i -> values.get(neuron.source(i)));
        List<Interval> weights = IntStream.range(0, in.length)
                .mapToObj(i -> Interval.around(neuron.weight(i), neuron.weightError(i)))
                .toList();
        int sum = add(new Gate.Sum(Interval.around(neuron.bias(), neuron.biasError()), weights, in));
        return switch (neuron.activation()) {
            case IDENTITY -> sum;
            case RELU, ACTIVE_RELU, INACTIVE_RELU -> add(new Gate.Relu(sum));
            case TANH -> add(new Gate.Unary(Graph.of(Elementary.TANH), sum));
            case SIGMOID -> add(new Gate.Unary(Graph.of(Elementary.SIGMOID), sum));
            case ELU -> add(new Gate.Unary(Graph.elu(), sum));
            case SOFTPLUS -> add(new Gate.Unary(Graph.softplus(), sum));
        };
    }

    private int sum(int first, Interval weight, int second) {
        return add(new Gate.Sum(Interval.ZERO, List.of(Interval.ONE, weight), first, second));
    }

    private int add(Gate gate) {
        gates.add(gate);
        return gates.size() - 1;
    }

    static Test renamed(Test test, int[] gateOf) {
        if (test instanceof Test.Junction junction) {
            return new Test.Junction(
                    junction.all(),
                    junction.operands().stream()
                            .map(operand -> renamed(operand, gateOf))
                            .toList());
        }
        Test.Sign sign = (Test.Sign) test;
        return new Test.Sign(gateOf[sign.slot()], sign.signs());
    }
}
