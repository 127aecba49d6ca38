package org.hpz.reach.internal.format.onnx;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Elementary;
import org.hpz.reach.internal.operator.NetworkBuilder;

/** The layers with weights, and those that slide a window. */
final class OnnxLayers {
    private OnnxLayers() {}

    static void register(Map<String, Function<OnnxCall, Tensor>> table) {
        table.put("MatMul", call -> matMul(call.builder(), call.first(), call.operand(1)));
        table.put("Gemm", OnnxLayers::gemm);
        table.put("Conv", OnnxLayers::conv);
        table.put("MaxPool", call -> pool(call, (values, padded) -> OnnxReductions.tree(values, call.builder()::max)));
        table.put(
                "AveragePool",
                call -> pool(
                        call,
                        (values, padded) -> OnnxReductions.share(
                                call.builder(),
                                values,
                                call.flag("count_include_pad", false) ? padded : values.length)));
        table.put("BatchNormalization", OnnxLayers::batchNormalization);
        table.put("Dropout", OnnxLayers::dropout);
    }

    /** Returns the sum of the products of two rows. */
    private static int dot(NetworkBuilder builder, int[] a, int[] b) {
        int[] values = new int[a.length];
        int[] weights = new int[a.length];
        for (int i = 0; i < a.length; i++) {
            if (NetworkBuilder.isConstant(b[i]) || NetworkBuilder.isConstant(a[i])) {
                weights[i] = NetworkBuilder.isConstant(b[i]) ? b[i] : a[i];
                values[i] = NetworkBuilder.isConstant(b[i]) ? a[i] : b[i];
            } else {
                weights[i] = NetworkBuilder.ONE;
                values[i] = builder.times(a[i], b[i]);
            }
        }
        return builder.sum(values, weights, NetworkBuilder.ZERO);
    }

    private static Tensor matMul(NetworkBuilder builder, Tensor a, Tensor b) {
        Tensor left = a.rank() == 1 ? a.reshaped(1, a.size()) : a;
        Tensor right = b.rank() == 1 ? b.reshaped(b.size(), 1) : b;
        int inner = left.length(-1);
        if (a.rank() == 0 || b.rank() == 0 || right.length(-2) != inner) {
            throw new InputException("the shapes " + a + " and " + b + " cannot be multiplied");
        }
        int[] shape = Tensor.commonShape(left.shapeWith(left.rank() - 1, 1), right.shapeWith(right.rank() - 2, 1));
        int last = shape.length - 1;
        NetworkBuilder.checkWeights((double) Tensor.size(shape) * inner);
        Tensor product = Tensor.of(
                shape,
                a.isWhole(),
                index -> dot(
                        builder,
                        IntStream.range(0, inner)
                                .map(j -> left.at(index, last, j))
                                .toArray(),
                        IntStream.range(0, inner)
                                .map(j -> right.at(index, last - 1, j))
                                .toArray()));
        // The axis that a vector was given is dropped again.
        return product.reshaped(IntStream.rangeClosed(0, last)
                .filter(axis -> !(a.rank() == 1 && axis == last - 1) && !(b.rank() == 1 && axis == last))
                .map(product::length)
                .toArray());
    }

    private static Tensor gemm(OnnxCall call) {
        int alpha = call.constant("alpha", 1);
        int beta = call.constant("beta", 1);
        return matMul(call.builder(), matrix(call, 0, "transA"), matrix(call, 1, "transB"))
                .zip(
                        call.operandOr(2, NetworkBuilder.ZERO),
                        (product, bias) -> call.builder().combine(product, alpha, bias, beta));
    }

    /** Some exporters hand Gemm a row with further axes of length 1. */
    private static Tensor matrix(OnnxCall call, int position, String transpose) {
        Tensor x = call.operand(position);
        Tensor matrix = x.rank() == 2 ? x : x.reshaped(1, x.size());
        return call.flag(transpose, false) ? matrix.transposed(1, 0) : matrix;
    }

    private static Tensor conv(OnnxCall call) {
        NetworkBuilder builder = call.builder();
        Tensor x = call.first();
        Tensor kernel = call.operand(1);
        long groups = call.node().integer("group", 1);
        if (x.rank() < 3
                || x.rank() != kernel.rank()
                || kernel.size() == 0
                || groups < 1
                || kernel.length(0) % groups != 0
                || x.length(1) != groups * kernel.length(1)) {
            throw new InputException("the kernel " + kernel + " in " + groups + " groups does not fit the input " + x);
        }
        int filters = kernel.length(0);
        int channels = kernel.length(1);
        OnnxWindow window = new OnnxWindow(
                call.node(),
                x,
                Arrays.stream(kernel.shape(), 2, kernel.rank()).asLongStream().toArray());
        int[] shape = window.resultShape(filters);
        NetworkBuilder.checkWeights((double) Tensor.size(shape) * channels * window.size());
        Tensor product = Tensor.of(shape, false, index -> {
            int firstChannel = (int) (index[1] / (filters / groups)) * channels;
            IntStream.Builder values = IntStream.builder();
            IntStream.Builder weights = IntStream.builder();
            window.forEach(index, (place, tap) -> {
                for (int channel = 0; channel < channels; channel++) {
                    values.add(x.at(place, 1, firstChannel + channel));
                    weights.add(kernel.entry((index[1] * channels + channel) * window.size() + tap));
                }
            });
            return dot(builder, values.build().toArray(), weights.build().toArray());
        });
        return call.has(2)
                ? product.zip(
                        perChannel(call.operand(2).reshaped(call.operand(2).size()), product), builder::plus)
                : product;
    }

    /** Takes what becomes of a window's entries, and of how many places it has with the padding. */
    private static Tensor pool(OnnxCall call, ToIntBiFunction<int[], Integer> reduction) {
        Tensor x = call.first();
        OnnxWindow window = new OnnxWindow(call.node(), x, call.node().integers("kernel_shape"));
        int[] shape = window.resultShape(x.length(1));
        NetworkBuilder.checkWeights((double) Tensor.size(shape) * window.size());
        return Tensor.of(shape, x.isWhole(), index -> {
            IntStream.Builder values = IntStream.builder();
            int padded = window.forEach(index, (place, tap) -> values.add(x.at(place)));
            return reduction.applyAsInt(values.build().toArray(), padded);
        });
    }

    /** Aligns a tensor with the axes of x from that of the channels on. */
    private static Tensor perChannel(Tensor values, Tensor x) {
        Tensor aligned = values.padded(x.rank() - 1);
        if (!Arrays.equals(Tensor.commonShape(x.shape(), aligned.shape()), x.shape())) {
            throw new InputException("the shape " + values + " does not fit the channels of " + x);
        }
        return aligned;
    }

    private static Tensor batchNormalization(OnnxCall call) {
        if (call.flag("training_mode", false)
                || call.node().outputs().stream().skip(1).anyMatch(name -> !name.isEmpty())) {
            throw inTraining();
        }
        NetworkBuilder builder = call.builder();
        Tensor x = call.first();
        int epsilon = call.constant("epsilon", 1e-5f);
        Tensor deviation = perChannel(call.operand(4), x)
                .map(variance -> builder.apply(Elementary.SQRT, builder.plus(variance, epsilon)));
        Tensor gain = perChannel(call.operand(1), x).zip(deviation, builder::dividedBy);
        Tensor shift = perChannel(call.operand(2), x)
                .zip(gain.zip(perChannel(call.operand(3), x), builder::times), builder::minus);
        return x.zip(gain, builder::times).zip(shift, builder::plus);
    }

    private static Tensor dropout(OnnxCall call) {
        if (Arrays.stream(call.integers("training_mode", 2)).anyMatch(on -> on != 0)) {
            throw inTraining();
        }
        return call.first();
    }

    private static InputException inTraining() {
        return new InputException("the network is in training mode; export it for inference, as after model.eval()");
    }
}
