package org.hpz.reach.internal.format.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.LongStream;
import org.hpz.core.InputException;

/** The window of a convolution or a pool, which slides along the axes after those of the batch and the channels. */
final class OnnxWindow {
    private static final int LEADING = 2;
    private static final long LONGEST = 1_000_000;

    private final Tensor x;
    private final int[] kernel;
    private final int size;
    private final long[] strides;
    private final long[] dilations;
    /** Before each axis, and then after each. */
    private final long[] pads;

    private final long[] lengths;

    OnnxWindow(OnnxNode node, Tensor x, long[] kernel) {
        int axes = kernel.length;
        this.x = x;
        this.kernel = Tensor.shape(kernel);
        this.size = Tensor.size(this.kernel);
        if (axes == 0 || x.rank() != axes + LEADING || size == 0) {
            throw new InputException("the window " + Arrays.toString(kernel) + " does not fit the input " + x);
        }
        String automatic = node.text("auto_pad");
        if (!List.of("", "NOTSET", "VALID", "SAME_UPPER", "SAME_LOWER").contains(automatic)) {
            throw new InputException("`auto_pad` cannot be " + automatic);
        }
        this.strides = perAxis(node, "strides", axes, 1);
        this.dilations = perAxis(node, "dilations", axes, 1);
        this.pads = automatic.equals("VALID") ? new long[2 * axes] : perAxis(node, "pads", 2 * axes, 0);
        this.lengths = new long[axes];
        for (int axis = 0; axis < axes; axis++) {
            long length = x.length(axis + LEADING);
            long span = (kernel[axis] - 1) * dilations[axis] + 1;
            if (automatic.startsWith("SAME")) {
                long total = Math.max(0, Math.floorDiv(length - 1, strides[axis]) * strides[axis] + span - length);
                pads[axis] = automatic.equals("SAME_UPPER") ? total / 2 : total - total / 2;
                pads[axes + axis] = total - pads[axis];
            }
            long room = pads[axis] + length + pads[axes + axis] - span;
            if (room < 0) {
                throw new InputException("the window " + Arrays.toString(kernel) + " is larger than the input " + x);
            }
            lengths[axis] = room / strides[axis] + 1;
            // Rounding up adds a window that overhangs, unless it would start beyond the input.
            if (node.integer("ceil_mode", 0) != 0
                    && room % strides[axis] != 0
                    && lengths[axis] * strides[axis] < pads[axis] + length) {
                lengths[axis]++;
            }
        }
    }

    /** Returns a list whose default is also its least value. */
    private static long[] perAxis(OnnxNode node, String name, int count, long least) {
        long[] given = node.integers(name);
        if (Arrays.stream(given).allMatch(value -> value == least)) {
            return LongStream.generate(() -> least).limit(count).toArray();
        }
        if (given.length != count || Arrays.stream(given).anyMatch(value -> value < least || value > LONGEST)) {
            throw new InputException("`" + name + "` must be " + count + " numbers from " + least + " to " + LONGEST);
        }
        return given;
    }

    int size() {
        return size;
    }

    int[] resultShape(int channels) {
        return Tensor.shape(LongStream.concat(LongStream.of(x.length(0), channels), Arrays.stream(lengths))
                .toArray());
    }

    /**
     * Visits the places of the input that an entry of the result reads, each with its number in the window. Returns how
     * many places of the window lie in the input or its padding.
     */
    int forEach(int[] index, ObjIntConsumer<int[]> visitor) {
        int[] place = index.clone();
        int padded = 0;
        for (int tap = 0; tap < size; tap++) {
            boolean inside = true;
            boolean counted = true;
            int rest = tap;
            for (int axis = kernel.length - 1; axis >= 0; axis--) {
                long at = index[axis + LEADING] * strides[axis] + rest % kernel[axis] * dilations[axis] - pads[axis];
                rest /= kernel[axis];
                inside &= at >= 0 && at < x.length(axis + LEADING);
                counted &= at < x.length(axis + LEADING) + pads[kernel.length + axis];
                place[axis + LEADING] = (int) at;
            }
            padded += counted ? 1 : 0;
            if (inside) {
                visitor.accept(place, tap);
            }
        }
        return padded;
    }
}
