package org.hpz.reach.internal.format.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.internal.program.Derived;
import org.hpz.core.internal.text.OperandList;
import org.hpz.reach.internal.operator.NetworkBuilder;

/** The operators that work on all entries along some axes. */
final class OnnxReductions {
    private OnnxReductions() {}

    static void register(Map<String, Function<OnnxCall, Tensor>> table) {
        table.put("ReduceSum", call -> reduce(call, values -> share(call.builder(), values, 1)));
        table.put("ReduceMean", OnnxReductions::mean);
        table.put(
                "ReduceProd",
                call -> reduce(
                        call, values -> values.length == 0 ? NetworkBuilder.ONE : tree(values, call.builder()::times)));
        table.put("ReduceMax", call -> reduce(call, values -> tree(values, call.builder()::max)));
        table.put("ReduceMin", call -> reduce(call, values -> tree(values, call.builder()::min)));
        table.put("GlobalAveragePool", call -> average(call.builder(), call.first(), axesFrom(2, call.first())));
        table.put("ArgMax", call -> indexOfExtreme(call, UnaryOperator.identity()));
        table.put("ArgMin", call -> indexOfExtreme(call, Expr::negate));
        table.put("Softmax", call -> softmax(call, sum -> Expr.number(1).dividedBy(sum)));
        table.put(
                "LogSoftmax",
                call -> softmax(call, sum -> sum.apply(Elementary.LOG).negate()));
        table.put("LayerNormalization", OnnxReductions::layerNormalization);
    }

    /** Returns the sum of the values over a whole number. */
    static int share(NetworkBuilder builder, int[] values, int divisor) {
        int[] weights = new int[values.length];
        Arrays.fill(weights, builder.dividedBy(NetworkBuilder.ONE, builder.constant(divisor)));
        return builder.sum(values, weights, NetworkBuilder.ZERO);
    }

    /** Combines the values in pairs, which keeps the network shallow. */
    static int tree(int[] values, IntBinaryOperator operation) {
        if (values.length == 0) {
            throw new InputException("there is no entry to choose from");
        }
        int half = values.length / 2;
        return half == 0
                ? values[0]
                : operation.applyAsInt(
                        tree(Arrays.copyOf(values, half), operation),
                        tree(Arrays.copyOfRange(values, half, values.length), operation));
    }

    private static Set<Integer> axesFrom(int first, Tensor x) {
        return IntStream.range(first, x.rank()).boxed().collect(Collectors.toSet());
    }

    /** Returns the entries that agree with an index on all other axes. */
    private static int[] group(Tensor x, Set<Integer> axes, int[] index) {
        int[] shape = IntStream.range(0, x.rank())
                .map(axis -> axes.contains(axis) ? x.length(axis) : 1)
                .toArray();
        int[] place = new int[shape.length];
        return Tensor.of(shape, false, within -> {
                    Arrays.setAll(place, axis -> axes.contains(axis) ? within[axis] : index[axis]);
                    return x.at(place);
                })
                .entries()
                .toArray();
    }

    /** Reduces each group to one entry, so that the axes get the length 1. */
    private static Tensor along(Tensor x, Set<Integer> axes, ToIntFunction<int[]> reduction) {
        int[] shape = IntStream.range(0, x.rank())
                .map(axis -> axes.contains(axis) ? 1 : x.length(axis))
                .toArray();
        return Tensor.of(shape, x.isWhole(), index -> reduction.applyAsInt(group(x, axes, index)));
    }

    private static Tensor keepingDimensions(OnnxCall call, Tensor reduced, Set<Integer> axes) {
        return call.flag("keepdims", true) ? reduced : OnnxShapes.without(reduced, axes);
    }

    private static Tensor reduce(OnnxCall call, ToIntFunction<int[]> reduction) {
        Tensor x = call.first();
        long[] given = call.integers("axes", 1);
        Set<Integer> axes = given.length > 0 || call.flag("noop_with_empty_axes", false)
                ? Arrays.stream(given).mapToObj(x::axis).collect(Collectors.toSet())
                : axesFrom(0, x);
        return keepingDimensions(call, along(x, axes, reduction), axes);
    }

    private static Tensor mean(OnnxCall call) {
        if (call.first().isWhole()) {
            throw new InputException("the mean of whole numbers is not supported");
        }
        return reduce(call, values -> share(call.builder(), values, values.length));
    }

    private static Tensor average(NetworkBuilder builder, Tensor x, Set<Integer> axes) {
        return along(x, axes, values -> share(builder, values, values.length));
    }

    private static Tensor indexOfExtreme(OnnxCall call, UnaryOperator<Expr> score) {
        Set<Integer> axes = Set.of(call.axis(0));
        boolean last = call.flag("select_last_index", false);
        Tensor indices = along(call.first(), axes, values -> {
            if (values.length == 0) {
                throw new InputException("there is no entry to choose from");
            }
            int index = call.builder()
                    .formula(
                            x -> argmax(x.stream().map(score).toList(), last),
                            call.model().facts().inSameOrder(values));
            call.model().facts().noteIndex(index, values.length);
            return index;
        });
        return keepingDimensions(call, indices, axes).typed(true);
    }

    private static Expr argmax(List<Expr> scores, boolean last) {
        List<Expr> ordered = new ArrayList<>(scores);
        if (last) {
            Collections.reverse(ordered);
        }
        Expr first = Derived.call(Derived.Kind.ARGMAX, ordered);
        return last ? Expr.number(scores.size() - 1.0).minus(first) : first;
    }

    /** Takes what becomes of the sum of exp(other - own). Before opset 13, all axes from `axis` on count as one. */
    private static Tensor softmax(OnnxCall call, UnaryOperator<Expr> ofSum) {
        Tensor x = call.first();
        Set<Integer> axes = call.model().opset() < 13 ? axesFrom(call.axis(1), x) : Set.of(call.axis(-1));
        Map<List<Integer>, Object> groups = new HashMap<>();
        return Tensor.of(x.shape(), false, index -> {
            int[] logits = group(x, axes, index);
            int own = x.at(index);
            int result = call.builder()
                    .formula(
                            values -> {
                                OperandList sum = OperandList.sum(Expr.number(0));
                                values.stream()
                                        .skip(1)
                                        .forEach(other -> sum.append(
                                                false,
                                                other.minus(values.get(0)).apply(Elementary.EXP)));
                                return ofSum.apply(sum.toExpr());
                            },
                            IntStream.concat(IntStream.of(own), Arrays.stream(logits))
                                    .toArray());
            call.model()
                    .facts()
                    .noteRising(
                            result,
                            own,
                            groups.computeIfAbsent(Arrays.stream(logits).boxed().toList(), key -> new Object()));
            return result;
        });
    }

    private static Tensor layerNormalization(OnnxCall call) {
        NetworkBuilder builder = call.builder();
        Set<Integer> axes = axesFrom(call.axis(-1), call.first());
        int epsilon = call.constant("epsilon", 1e-5f);
        Tensor centred = call.first().zip(average(builder, call.first(), axes), builder::minus);
        Tensor deviation = average(builder, centred.zip(centred, builder::times), axes)
                .map(variance -> builder.apply(Elementary.SQRT, builder.plus(variance, epsilon)));
        return centred.zip(deviation, builder::dividedBy)
                .zip(call.operand(1), builder::times)
                .zip(call.operandOr(2, NetworkBuilder.ZERO), builder::plus);
    }
}
