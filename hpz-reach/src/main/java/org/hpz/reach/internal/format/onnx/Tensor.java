package org.hpz.reach.internal.format.onnx;

import java.util.Arrays;
import java.util.List;
import org.hpz.core.InputException;

/**
 * An array with a shape, in row-major order. It holds either constants or the slots of a network's values.
 */
final class Tensor {
    private static final int MAX_RANK = 8;

    private final int[] shape;
    private final double[] entries;
    private final boolean constant;

    private Tensor(int[] shape, double[] entries, boolean constant) {
        this.shape = shape;
        this.entries = entries;
        this.constant = constant;
    }

    static Tensor ofNumbers(int[] shape, double[] numbers) {
        return new Tensor(shape, numbers, true);
    }

    static Tensor ofSlots(int[] shape, int[] slots) {
        return new Tensor(shape, Arrays.stream(slots).asDoubleStream().toArray(), false);
    }

    /** Returns a shape from a file, after checking that it is one and of a size that can be held. */
    static int[] shape(long... sizes) {
        if (sizes.length > MAX_RANK) {
            throw new InputException("a tensor has more than " + MAX_RANK + " dimensions");
        }
        int[] shape = new int[sizes.length];
        double size = 1;
        for (int i = 0; i < shape.length; i++) {
            if (sizes[i] < 1) {
                throw new InputException("a tensor has the shape " + Arrays.toString(sizes) + ", which holds nothing");
            }
            size *= (double) sizes[i];
            NetworkBuilder.checkWeights(size);
            shape[i] = (int) sizes[i];
        }
        return shape;
    }

    static int size(int[] shape) {
        return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    }

    boolean isConstant() {
        return constant;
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

    double number(int index) {
        return entries[index];
    }

    int slot(int index) {
        return (int) entries[index];
    }

    Tensor reshaped(int... target) {
        if (size(target) != size()) {
            throw new InputException("the shape " + this + " cannot become " + Arrays.toString(target));
        }
        return new Tensor(target, entries, constant);
    }

    /** Returns the transpose of a matrix. */
    Tensor transposed() {
        int rows = length(-2);
        int columns = length(-1);
        double[] moved = new double[entries.length];
        for (int i = 0; i < moved.length; i++) {
            moved[i % columns * rows + i / columns] = entries[i];
        }
        return new Tensor(new int[] {columns, rows}, moved, constant);
    }

    /** Returns both tensors stretched to one shape, by NumPy's rules. */
    static List<Tensor> broadcast(Tensor a, Tensor b) {
        long[] common = new long[Math.max(a.rank(), b.rank())];
        for (int axis = -common.length; axis < 0; axis++) {
            if (a.length(axis) != b.length(axis) && a.length(axis) != 1 && b.length(axis) != 1) {
                throw new InputException("the shapes " + a + " and " + b + " do not fit");
            }
            common[common.length + axis] = Math.max(a.length(axis), b.length(axis));
        }
        int[] shape = shape(common);
        return List.of(a.stretched(shape), b.stretched(shape));
    }

    private Tensor stretched(int[] target) {
        double[] copies = new double[size(target)];
        for (int i = 0; i < copies.length; i++) {
            int rest = i;
            int source = 0;
            int stride = 1;
            for (int axis = -1; axis >= -target.length; axis--) {
                source += rest % target[target.length + axis] % length(axis) * stride;
                rest /= target[target.length + axis];
                stride *= length(axis);
            }
            copies[i] = entries[source];
        }
        return new Tensor(target, copies, constant);
    }

    @Override
    public String toString() {
        return Arrays.toString(shape);
    }
}
