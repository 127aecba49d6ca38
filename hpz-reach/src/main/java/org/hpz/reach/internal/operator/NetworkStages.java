package org.hpz.reach.internal.operator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network;
import org.hpz.core.expr.Network.Neuron;
import org.hpz.core.expr.Operator;
import org.hpz.core.internal.time.Overtime;

/**
 * Divides the units that some results need into stages. A stage has formulas, and then one operator with all the neurons
 * that need no later formula. So a network without formulas is one operator.
 */
final class NetworkStages {
    private final int inputs;
    private final List<NetworkUnit> units;
    private final NetworkConstants constants;
    private final int[] results;
    /** For each value, the first stage that can compute it. */
    private final int[] stages;
    /** For each value, the length of the longest chain of units that leads to it. */
    private final int[] depths;
    /** The values that are read from outside their stage's operator. */
    private final Set<Integer> exposed = new LinkedHashSet<>();

    NetworkStages(int inputs, List<NetworkUnit> units, NetworkConstants constants, int[] results) {
        this.inputs = inputs;
        this.units = units;
        this.constants = constants;
        this.results = results;
        this.stages = new int[inputs + units.size()];
        this.depths = new int[stages.length];
    }

    NetworkFunction toFunction(String name) {
        Arrays.stream(results).forEach(exposed::add);
        Map<Integer, List<Integer>> byStage = new TreeMap<>();
        for (int value : needed()) {
            place(value);
            byStage.computeIfAbsent(stages[value], stage -> new ArrayList<>()).add(value);
        }
        List<Consumer<List<Expr>>> steps = new ArrayList<>();
        for (List<Integer> members : byStage.values()) {
            Overtime.check();
            members.sort(Comparator.comparingInt(value -> depths[value]));
            members.stream().filter(value -> !isNeuron(value)).forEach(value -> steps.add(formula(value)));
            List<Integer> neurons = members.stream().filter(this::isNeuron).toList();
            if (!neurons.isEmpty()) {
                steps.add(call(name, neurons));
            }
        }
        return new NetworkFunction(
                name,
                inputs,
                stages.length,
                steps,
                Arrays.stream(results).boxed().toList());
    }

    private int[] needed() {
        BitSet needed = new BitSet();
        Arrays.stream(results).forEach(needed::set);
        double weights = 0;
        for (int value = needed.length() - 1; value >= inputs; value = needed.previousSetBit(value - 1)) {
            weights += unit(value).operands.length;
            NetworkBuilder.checkWeights(weights);
            computedOperands(value).forEach(needed::set);
        }
        needed.clear(0, inputs);
        NetworkBuilder.checkNeurons(needed.cardinality());
        return needed.stream().toArray();
    }

    private void place(int value) {
        computedOperands(value).forEach(operand -> {
            stages[value] = Math.max(stages[value], stages[operand] + (isNeuron(operand) && !isNeuron(value) ? 1 : 0));
            depths[value] = Math.max(depths[value], depths[operand] + 1);
        });
        computedOperands(value)
                .filter(operand -> stages[operand] < stages[value])
                .forEach(exposed::add);
    }

    private Consumer<List<Expr>> formula(int value) {
        Function<List<Expr>, Expr> formula = Objects.requireNonNull(unit(value).formula);
        int[] operands = unit(value).operands;
        Map<Integer, Expr> numbers = new HashMap<>();
        Arrays.stream(operands)
                .filter(NetworkBuilder::isConstant)
                .forEach(constant -> numbers.put(constant, Expr.number(constants.lower(constant))));
        return values -> values.set(
                value,
                formula.apply(Arrays.stream(operands)
                        .mapToObj(operand -> NetworkBuilder.isConstant(operand)
                                ? Objects.requireNonNull(numbers.get(operand))
                                : values.get(operand))
                        .toList()));
    }

    private Consumer<List<Expr>> call(String name, List<Integer> members) {
        int stage = stages[members.get(0)];
        IntStream read = stage == 0 ? IntStream.range(0, inputs) : IntStream.empty();
        List<Integer> arguments = IntStream.concat(read, members.stream().flatMapToInt(this::computedOperands))
                .filter(operand -> !isNeuron(operand) || stages[operand] < stage)
                .distinct()
                .boxed()
                .toList();
        Map<Integer, Integer> numbers = new HashMap<>();
        Stream.concat(arguments.stream(), members.stream()).forEach(value -> numbers.put(value, numbers.size()));
        IntUnaryOperator number = value -> Objects.requireNonNull(numbers.get(value));
        List<Neuron> neurons = new ArrayList<>();
        for (int member : members) {
            NetworkUnit unit = unit(member);
            neurons.add(Neuron.enclosing(
                    Arrays.stream(unit.operands).map(number).toArray(),
                    Arrays.stream(unit.weights).mapToObj(constants::value).toList(),
                    constants.value(unit.bias),
                    unit.activation));
        }
        List<Integer> outputs = exposed.stream()
                .filter(value -> isNeuron(value) && stages[value] == stage)
                .toList();
        Operator operator = new NetworkOperator(
                name,
                Network.of(
                        arguments.size(),
                        neurons,
                        outputs.stream().map(number::applyAsInt).toList()));
        return values -> {
            List<Expr> given = List.copyOf(arguments.stream().map(values::get).toList());
            for (int i = 0; i < outputs.size(); i++) {
                values.set(outputs.get(i), Expr.call(operator, given, i));
            }
        };
    }

    private IntStream computedOperands(int value) {
        return Arrays.stream(unit(value).operands).filter(operand -> !NetworkBuilder.isConstant(operand));
    }

    private boolean isNeuron(int value) {
        return value >= inputs && unit(value).isNeuron();
    }

    private NetworkUnit unit(int value) {
        return units.get(value - inputs);
    }
}
