package org.hpz.reach.internal.format.onnx;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.reach.internal.operator.NetworkBuilder;

/** An array with a shape, in row-major order. Its entries are values of a {@link NetworkBuilder}. */
final class Tensor {
    private static final int MAX_RANK = 8;

    private final int[] shape;
    private final int[] entries;
    private final boolean whole;

    /** Takes whether the element type is one of whole numbers or truth values. */
    Tensor(int[] shape, int[] entries, boolean whole) {
        this.shape = shape;
        this.entries = entries;
        this.whole = whole;
    }

    static Tensor scalar(int value) {
        return new Tensor(new int[0], new int[] {value}, false);
    }

    /** Returns the tensor with an entry for each index. The function must not keep or change the index. */
    static Tensor of(int[] shape, boolean whole, ToIntFunction<int[]> entry) {
        int[] entries = new int[size(shape)];
        int[] index = new int[shape.length];
        for (int i = 0; i < entries.length; i++) {
            entries[i] = entry.applyAsInt(index);
            for (int axis = shape.length - 1; axis >= 0 && ++index[axis] == shape[axis]; axis--) {
                index[axis] = 0;
            }
        }
        return new Tensor(shape, entries, whole);
    }

    /** Returns a shape from a file, after checking that it is one and of a size that can be held. */
    static int[] shape(long... sizes) {
        if (sizes.length > MAX_RANK) {
            throw new InputException("a tensor has more than " + MAX_RANK + " dimensions");
        }
        double size = 1;
        for (long length : sizes) {
            if (length < 0) {
                throw new InputException("a tensor has the shape " + Arrays.toString(sizes));
            }
            size *= (double) Math.max(1, length);
            NetworkBuilder.checkWeights(size);
        }
        return Arrays.stream(sizes).mapToInt(length -> (int) length).toArray();
    }

    static int size(int[] shape) {
        return Arrays.stream(shape(Arrays.stream(shape).asLongStream().toArray()))
                .reduce(1, (a, b) -> a * b);
    }

    boolean isWhole() {
        return whole;
    }

    boolean isConstant() {
        return entries().allMatch(NetworkBuilder::isConstant);
    }

    int[] shape() {
        return shape.clone();
    }

    int rank() {
        return shape.length;
    }

    int size() {
        return entries.length;
    }

    /** Returns the length of an axis. A negative one counts from the end, and those before the first have length 1. */
    int length(int axis) {
        int index = axis < 0 ? shape.length + axis : axis;
        return index < 0 ? 1 : shape[index];
    }

    /** Returns an axis from a file, counted from 0. */
    int axis(long axis) {
        return axis(axis, rank());
    }

    int axis(long axis, int rank) {
        if (axis < -rank || axis >= rank) {
            throw new InputException("the shape " + this + " has no axis " + axis);
        }
        return (int) (axis < 0 ? axis + rank : axis);
    }

    IntStream entries() {
        return Arrays.stream(entries);
    }

    int entry(int position) {
        return entries[position];
    }

    /** Returns the entry at an index, by NumPy's rules of broadcasting. */
    int at(int[] index) {
        int position = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            position = position * shape[axis] + (shape[axis] == 1 ? 0 : index[index.length - shape.length + axis]);
        }
        return entries[position];
    }

    /** Returns the entry at an index that is changed along one axis. */
    int at(int[] index, int axis, int place) {
        int[] moved = index.clone();
        moved[axis] = place;
        return at(moved);
    }

    /** Returns the shape with another length along one axis. */
    int[] shapeWith(int axis, long length) {
        return shape(IntStream.range(0, rank())
                .mapToLong(i -> i == axis ? length : shape[i])
                .toArray());
    }

    Tensor map(IntUnaryOperator function) {
        return new Tensor(shape, entries().map(function).toArray(), whole);
    }

    Tensor typed(boolean asWhole) {
        return new Tensor(shape, entries, asWhole);
    }

    Tensor reshaped(int... target) {
        if (size(target) != size()) {
            throw new InputException("the shape " + this + " cannot become " + Arrays.toString(target));
        }
        return new Tensor(target, entries, whole);
    }

    /** Returns this with axes of length 1 at its end, up to a rank. */
    Tensor padded(int rank) {
        return reshaped(IntStream.range(0, Math.max(rank, rank()))
                .map(i -> i < rank() ? shape[i] : 1)
                .toArray());
    }

    /** Returns the tensor whose axis i is axis {@code order[i]} of this one. */
    Tensor transposed(int... order) {
        if (order.length != rank() || Arrays.stream(order).distinct().count() != rank()) {
            throw new InputException(Arrays.toString(order) + " is no order of the axes of " + this);
        }
        int[] source = new int[rank()];
        return of(Arrays.stream(order).map(this::length).toArray(), whole, index -> {
            for (int axis = 0; axis < order.length; axis++) {
                source[order[axis]] = index[axis];
            }
            return at(source);
        });
    }

    /** Returns the shape to which these stretch, by NumPy's rules. */
    static int[] commonShape(int[] a, int[] b) {
        long[] common = new long[Math.max(a.length, b.length)];
        for (int back = 1; back <= common.length; back++) {
            int first = back <= a.length ? a[a.length - back] : 1;
            int second = back <= b.length ? b[b.length - back] : 1;
            if (first != second && first != 1 && second != 1) {
                throw new InputException(
                        "the shapes " + Arrays.toString(a) + " and " + Arrays.toString(b) + " do not fit");
            }
            common[common.length - back] = first == 1 ? second : first;
        }
        return shape(common);
    }

    /** Combines the entries of both, stretched to one shape. */
    Tensor zip(Tensor other, IntBinaryOperator function) {
        return of(commonShape(shape, other.shape), whole, index -> function.applyAsInt(at(index), other.at(index)));
    }

    @Override
    public String toString() {
        return Arrays.toString(shape);
    }
}
