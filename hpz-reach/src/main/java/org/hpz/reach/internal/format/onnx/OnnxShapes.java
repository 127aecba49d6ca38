package org.hpz.reach.internal.format.onnx;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Expr;
import org.hpz.reach.internal.operator.NetworkBuilder;

/** The operators that move entries, and those with which exporters compute shapes. */
final class OnnxShapes {
    private OnnxShapes() {}

    static void register(Map<String, Function<OnnxCall, Tensor>> table) {
        table.put("Identity", OnnxCall::first);
        table.put("Constant", OnnxShapes::constant);
        table.put("ConstantOfShape", OnnxShapes::constantOfShape);
        table.put("Shape", OnnxShapes::shape);
        table.put("Size", call -> call.wholeNumbers(call.first().size()).reshaped());
        table.put("Flatten", OnnxShapes::flatten);
        table.put("Reshape", OnnxShapes::reshape);
        table.put("Squeeze", OnnxShapes::squeeze);
        table.put("Unsqueeze", OnnxShapes::unsqueeze);
        table.put("Transpose", OnnxShapes::transpose);
        table.put(
                "Expand",
                call -> Tensor.of(
                        Tensor.commonShape(call.first().shape(), Tensor.shape(call.integers("shape", 1))),
                        call.first().isWhole(),
                        call.first()::at));
        table.put("Concat", OnnxShapes::concat);
        table.put("Slice", OnnxShapes::slice);
        table.put("Gather", OnnxShapes::gather);
        table.put("Pad", OnnxShapes::pad);
    }

    private static Tensor constant(OnnxCall call) {
        OnnxNode node = call.node();
        if (node.has("value_float")) {
            return Tensor.scalar(call.constant("value_float", 0));
        } else if (node.has("value_floats")) {
            return OnnxTensors.floats(call.builder(), node.numbers("value_floats"));
        } else if (node.has("value_int")) {
            return call.wholeNumbers(node.integer("value_int", 0)).reshaped();
        } else if (node.has("value_ints")) {
            return call.wholeNumbers(node.integers("value_ints"));
        }
        return call.model().tensors().read(node.tensor("value"));
    }

    private static Tensor constantOfShape(OnnxCall call) {
        Tensor value = call.node().has("value") ? constant(call).reshaped() : Tensor.scalar(NetworkBuilder.ZERO);
        return Tensor.of(Tensor.shape(call.integers(call.first(), "the shape")), value.isWhole(), value::at);
    }

    private static Tensor shape(OnnxCall call) {
        Tensor lengths = call.wholeNumbers(
                Arrays.stream(call.first().shape()).asLongStream().toArray());
        return slice(lengths, 0, call.node().integer("start", 0), call.node().integer("end", Long.MAX_VALUE), 1);
    }

    private static Tensor flatten(OnnxCall call) {
        Tensor x = call.first();
        int axis = call.node().integer("axis", 1) == x.rank() ? x.rank() : call.axis(1);
        return x.reshaped(
                Tensor.size(Arrays.copyOf(x.shape(), axis)),
                Tensor.size(Arrays.copyOfRange(x.shape(), axis, x.rank())));
    }

    private static Tensor reshape(OnnxCall call) {
        Tensor x = call.first();
        long[] sizes = call.integers("shape", 1);
        // A size of 0 repeats the old one, and -1 takes what is left.
        int open = -1;
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] == 0 && i < x.rank() && !call.flag("allowzero", false)) {
                sizes[i] = x.length(i);
            } else if (sizes[i] == -1 && open < 0) {
                sizes[i] = 1;
                open = i;
            }
        }
        int[] shape = Tensor.shape(sizes);
        if (open >= 0) {
            shape[open] = x.size() / Math.max(1, Tensor.size(shape));
        }
        return x.reshaped(shape);
    }

    /** Drops axes, which must have the length 1. */
    static Tensor without(Tensor x, Set<Integer> axes) {
        return x.reshaped(IntStream.range(0, x.rank())
                .filter(axis -> !axes.contains(axis))
                .map(x::length)
                .toArray());
    }

    private static Tensor squeeze(OnnxCall call) {
        Tensor x = call.first();
        long[] given = call.integers("axes", 1);
        IntStream axes = given.length > 0
                ? Arrays.stream(given).mapToInt(x::axis)
                : IntStream.range(0, x.rank()).filter(axis -> x.length(axis) == 1);
        return without(x, axes.boxed().collect(Collectors.toSet()));
    }

    private static Tensor unsqueeze(OnnxCall call) {
        Tensor x = call.first();
        long[] given = call.integers("axes", 1);
        int rank = x.rank() + given.length;
        Set<Integer> axes =
                Arrays.stream(given).mapToObj(axis -> x.axis(axis, rank)).collect(Collectors.toSet());
        if (axes.size() < given.length) {
            throw new InputException("`axes` names an axis twice");
        }
        int[] shape = new int[rank];
        int next = 0;
        for (int axis = 0; axis < rank; axis++) {
            shape[axis] = axes.contains(axis) ? 1 : x.length(next++);
        }
        return x.reshaped(shape);
    }

    private static Tensor transpose(OnnxCall call) {
        Tensor x = call.first();
        IntStream order = call.node().has("perm")
                ? Arrays.stream(call.node().integers("perm")).mapToInt(x::axis)
                : IntStream.range(0, x.rank()).map(axis -> x.rank() - 1 - axis);
        return x.transposed(order.toArray());
    }

    private static Tensor concat(OnnxCall call) {
        int axis = call.axis(1);
        NavigableMap<Long, Tensor> parts = new TreeMap<>();
        long length = 0;
        for (Tensor part : call.all()) {
            if (part.rank() != call.first().rank()
                    || !Arrays.equals(part.shapeWith(axis, 1), call.first().shapeWith(axis, 1))) {
                throw new InputException("the shapes " + call.first() + " and " + part + " do not fit");
            }
            parts.put(length, part);
            length += part.length(axis);
        }
        return Tensor.of(call.first().shapeWith(axis, length), call.first().isWhole(), index -> {
            Map.Entry<Long, Tensor> part = parts.floorEntry((long) index[axis]);
            return part.getValue().at(index, axis, index[axis] - part.getKey().intValue());
        });
    }

    static List<Tensor> split(OnnxCall call) {
        Tensor x = call.first();
        int axis = call.axis(0);
        int count = call.node().outputs().size();
        long[] given = call.integers("split", 1);
        if (count == 0
                || (given.length > 0
                        && (given.length != count
                                || Arrays.stream(given).anyMatch(length -> length < 0 || length > x.length(axis))
                                || Arrays.stream(given).sum() != x.length(axis)))) {
            throw new InputException(
                    "the shape " + x + " cannot be split into " + count + " parts of " + Arrays.toString(given));
        }
        List<Tensor> parts = new ArrayList<>();
        long start = 0;
        for (int i = 0; i < count; i++) {
            long end = start + (given.length > 0 ? given[i] : (x.length(axis) + count - 1L) / count);
            parts.add(slice(x, axis, start, end, 1));
            start = end;
        }
        return parts;
    }

    private static Tensor slice(OnnxCall call) {
        long[] starts = call.integers("starts", 1);
        long[] ends = call.integers("ends", 2);
        long[] axes = call.integers("axes", 3);
        long[] steps = call.integers("steps", 4);
        int count = starts.length;
        Tensor x = call.first();
        if (count > x.rank()
                || ends.length != count
                || (axes.length != 0 && axes.length != count)
                || (steps.length != 0 && steps.length != count)) {
            throw new InputException("`starts`, `ends`, `axes` and `steps` must each have one entry for an axis");
        }
        for (int i = 0; i < count; i++) {
            x = slice(x, x.axis(axes.length == 0 ? i : axes[i]), starts[i], ends[i], steps.length == 0 ? 1 : steps[i]);
        }
        return x;
    }

    private static Tensor slice(Tensor x, int axis, long start, long end, long step) {
        if (step == 0) {
            throw new InputException("a step is 0");
        }
        long length = x.length(axis);
        long stride = clamp(step, -length - 1, length + 1);
        long last = step > 0 ? length : length - 1;
        long from = clamp(start < 0 ? start + length : start, 0, last);
        long to = clamp(end < 0 ? end + length : end, step > 0 ? 0 : -1, last);
        long count = Math.max(0, -Math.floorDiv(from - to, stride));
        return Tensor.of(
                x.shapeWith(axis, count), x.isWhole(), index -> x.at(index, axis, (int) (from + index[axis] * stride)));
    }

    private static long clamp(long value, long least, long most) {
        return Math.min(Math.max(value, least), most);
    }

    private static Tensor gather(OnnxCall call) {
        Tensor x = call.first();
        Tensor indices = call.operand(1);
        int axis = call.axis(0);
        int length = x.length(axis);
        int[] shape = Stream.of(
                        Arrays.stream(x.shape(), 0, axis),
                        Arrays.stream(indices.shape()),
                        Arrays.stream(x.shape(), axis + 1, x.rank()))
                .flatMapToInt(part -> part)
                .toArray();
        int[] place = new int[x.rank()];
        return Tensor.of(shape, x.isWhole(), index -> {
            Arrays.setAll(place, i -> i == axis ? 0 : index[i < axis ? i : i + indices.rank() - 1]);
            int chosen = indices.at(Arrays.copyOfRange(index, axis, axis + indices.rank()));
            if (call.model().facts().isIndexBelow(chosen, length)) {
                IntStream options = IntStream.range(0, length).map(i -> x.at(place, axis, i));
                return call.builder()
                        .formula(
                                values -> select(values, 0, length),
                                IntStream.concat(options, IntStream.of(chosen)).toArray());
            }
            long at = (long) call.builder().exactly(chosen, "an index that is not an ArgMax over as many entries");
            if (at < -length || at >= length) {
                throw new InputException("the shape " + x + " has no index " + at + " on axis " + axis);
            }
            return x.at(place, axis, (int) (at < 0 ? at + length : at));
        });
    }

    /** Returns the option that the last of the values names. */
    private static Expr select(List<Expr> values, int from, int to) {
        int half = (from + to) / 2;
        return to - from == 1
                ? values.get(from)
                : Expr.choose(
                        Condition.compare(values.get(values.size() - 1), Condition.Kind.LESS, Expr.number(half - 0.5)),
                        select(values, from, half),
                        select(values, half, to));
    }

    private static Tensor pad(OnnxCall call) {
        String mode = call.node().text("mode");
        if (!mode.isEmpty() && !mode.equals("constant")) {
            throw new InputException("only a constant padding is supported, not " + mode);
        }
        Tensor x = call.first();
        long[] pads = call.integers("pads", 1);
        long[] axes = call.has(3)
                ? call.integers("axes", 3)
                : LongStream.range(0, x.rank()).toArray();
        if (axes.length > x.rank()
                || pads.length != 2 * axes.length
                || Arrays.stream(pads).anyMatch(pad -> pad != (int) pad)) {
            throw new InputException("`pads` must have two entries for each axis of " + x);
        }
        int filler = call.operandOr(2, call.constant("value", 0)).reshaped().entry(0);
        for (int i = 0; i < axes.length; i++) {
            Tensor inner = x;
            int axis = x.axis(axes[i]);
            long before = pads[i];
            x = Tensor.of(x.shapeWith(axis, before + x.length(axis) + pads[axes.length + i]), x.isWhole(), index -> {
                long at = index[axis] - before;
                return at >= 0 && at < inner.length(axis) ? inner.at(index, axis, (int) at) : filler;
            });
        }
        return x;
    }
}
