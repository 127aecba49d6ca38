package org.hpz.reach.internal.format.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.expr.Network.Neuron;

/** Turns one node of an ONNX graph into neurons. No weight is ever rounded. */
final class OnnxOperators {
    private static final List<String> SUPPORTED = List.of(
            "MatMul",
            "Gemm",
            "Conv",
            "Add",
            "Sub",
            "Flatten",
            "Reshape",
            "Relu",
            "Tanh",
            "Sigmoid",
            "Constant",
            "Identity");

    private final NetworkBuilder builder;
    private final OnnxNode node;
    private final List<Tensor> operands;

    OnnxOperators(NetworkBuilder builder, OnnxNode node, List<Tensor> operands) {
        this.builder = builder;
        this.node = node;
        this.operands = operands;
    }

    /** Names all unsupported operators at once, so that the user need export only once more. */
    static void checkSupported(List<OnnxNode> nodes) {
        List<String> others = nodes.stream()
                .map(OnnxNode::operator)
                .filter(name -> !SUPPORTED.contains(name))
                .distinct()
                .limit(10)
                .toList();
        if (!others.isEmpty()) {
            throw new InputException("it uses the unsupported operator" + (others.size() > 1 ? "s `" : " `")
                    + String.join("`, `", others) + "`; supported are " + String.join(", ", SUPPORTED));
        }
    }

    Tensor result() {
        return switch (node.operator()) {
            case "MatMul" -> matMul(operands(2, 2), operands.get(1));
            case "Gemm" -> gemm(operands(2, 3), operands.get(1));
            case "Conv" -> conv(operands(2, 3), operands.get(1));
            case "Add" -> sum(operands(2, 2), 1, alignedAddend(), 1);
            case "Sub" -> sum(operands(2, 2), 1, alignedAddend(), -1);
            case "Flatten" -> flatten(operands(1, 1));
            case "Reshape" -> reshape(operands(1, 2));
            case "Relu" -> activate(operands(1, 1), Activation.RELU);
            case "Tanh" -> activate(operands(1, 1), Activation.TANH);
            case "Sigmoid" -> activate(operands(1, 1), Activation.SIGMOID);
            case "Identity" -> operands(1, 1);
            case "Constant" -> node.tensor("value");
            default -> throw new IllegalStateException("unchecked operator " + node.operator());
        };
    }

    /** Checks the number of operands, and returns the first. */
    private Tensor operands(int least, int most) {
        if (operands.size() < least || operands.size() > most) {
            throw new InputException("there cannot be " + operands.size() + " operands");
        }
        return operands.get(0);
    }

    /** Before opset 7, an attribute could say at which axis the second operand starts. */
    private Tensor alignedAddend() {
        Tensor addend = operands.get(1);
        if (!node.has("axis")) {
            return addend;
        }
        int rank = operands.get(0).rank() - axis(operands.get(0), 0);
        int[] shape = IntStream.range(0, Math.max(rank, addend.rank()))
                .map(i -> i < addend.rank() ? addend.length(i) : 1)
                .toArray();
        return addend.reshaped(shape);
    }

    private int axis(Tensor x, int absent) {
        long axis = node.integer("axis", absent);
        if (axis < -x.rank() || axis > x.rank()) {
            throw new InputException("the shape " + x + " has no axis " + axis);
        }
        return (int) (axis < 0 ? axis + x.rank() : axis);
    }

    private Tensor sum(Tensor a, double weightOfA, Tensor b, double weightOfB) {
        List<Tensor> terms = Tensor.broadcast(a, b);
        int[] slots = new int[terms.get(0).size()];
        Arrays.setAll(slots, i -> builder.sum(terms, new double[] {weightOfA, weightOfB}, i));
        return Tensor.ofSlots(terms.get(0).shape(), slots);
    }

    private Tensor activate(Tensor x, Activation activation) {
        int[] slots = new int[x.size()];
        Arrays.setAll(slots, i -> builder.activate(builder.sum(List.of(x), new double[] {1}, i), activation));
        return Tensor.ofSlots(x.shape(), slots);
    }

    private Tensor matMul(Tensor a, Tensor b) {
        if (a.isConstant() == b.isConstant()) {
            throw new InputException("exactly one of the two factors must be a constant");
        }
        int inner = a.length(-1);
        int columns = b.rank() < 2 ? 1 : b.length(-1);
        if (a.rank() == 0
                || b.rank() == 0
                || b.size() != (long) inner * columns
                || (b.rank() > 1 && b.length(-2) != inner)) {
            throw new InputException("the shapes " + a + " and " + b + " cannot be multiplied");
        }
        int rows = a.size() / inner;
        NetworkBuilder.checkWeights((double) rows * columns * inner);
        int[] slots = new int[rows * columns];
        for (int i = 0; i < slots.length; i++) {
            int[] sources = new int[inner];
            double[] weights = new double[inner];
            for (int j = 0; j < inner; j++) {
                int inA = i / columns * inner + j;
                int inB = j * columns + i % columns;
                sources[j] = a.isConstant() ? b.slot(inB) : a.slot(inA);
                weights[j] = a.isConstant() ? a.number(inA) : b.number(inB);
            }
            slots[i] = builder.add(Neuron.of(sources, weights, 0, Activation.IDENTITY));
        }
        IntStream padding = IntStream.range(Math.max(2, a.rank()), b.rank()).map(i -> 1);
        IntStream leading = IntStream.concat(padding, Arrays.stream(a.shape(), 0, a.rank() - 1));
        IntStream last = b.rank() < 2 ? IntStream.empty() : IntStream.of(columns);
        return Tensor.ofSlots(IntStream.concat(leading, last).toArray(), slots);
    }

    private Tensor gemm(Tensor a, Tensor b) {
        Tensor product = matMul(matrix(a, "transA"), matrix(b, "transB"));
        Tensor bias = operands.size() > 2 ? operands.get(2) : Tensor.ofNumbers(new int[0], new double[1]);
        return sum(product, node.number("alpha", 1), bias, node.number("beta", 1));
    }

    /** Some exporters hand Gemm a row with further axes of length 1. */
    private Tensor matrix(Tensor x, String transpose) {
        Tensor matrix = x.rank() == 2 ? x : x.reshaped(1, x.size());
        return node.integer(transpose, 0) == 0 ? matrix : matrix.transposed();
    }

    private Tensor conv(Tensor x, Tensor kernel) {
        boolean dense = x.rank() >= 3
                && x.rank() == kernel.rank()
                && Arrays.equals(x.shape(), 1, x.rank(), kernel.shape(), 1, x.rank())
                && node.integer("group", 1) == 1
                && Arrays.stream(node.integers("pads")).allMatch(pad -> pad == 0)
                && (x.size() == x.length(0) * x.length(1)
                        || (Arrays.stream(node.integers("dilations")).allMatch(step -> step == 1)
                                && !node.text("auto_pad").startsWith("SAME")));
        if (!dense) {
            throw new InputException("the kernel " + kernel + " must cover the whole input " + x
                    + " without padding, dilation or groups: Conv is supported only as a dense layer");
        }
        int filters = kernel.length(0);
        int inner = kernel.size() / filters;
        Tensor product = matMul(
                x.reshaped(x.length(0), inner), kernel.reshaped(filters, inner).transposed());
        int[] shape = new int[x.rank()];
        Arrays.setAll(shape, axis -> axis < 2 ? product.length(axis) : 1);
        return (operands.size() > 2 ? sum(product, 1, operands.get(2), 1) : product).reshaped(shape);
    }

    private Tensor flatten(Tensor x) {
        int rows = Tensor.size(Arrays.copyOf(x.shape(), axis(x, 1)));
        return x.reshaped(rows, x.size() / rows);
    }

    private Tensor reshape(Tensor x) {
        long[] sizes = node.integers("shape");
        if (operands.size() > 1) {
            Tensor given = operands.get(1);
            if (!given.isConstant()) {
                throw new InputException("the new shape must be a constant");
            }
            sizes = IntStream.range(0, given.size())
                    .mapToLong(i -> (long) given.number(i))
                    .toArray();
        }
        // A size of 0 repeats the old one, and -1 takes what is left.
        int open = -1;
        for (int i = 0; i < sizes.length; i++) {
            if (sizes[i] == 0 && i < x.rank()) {
                sizes[i] = x.length(i);
            } else if (sizes[i] == -1 && open < 0) {
                sizes[i] = 1;
                open = i;
            }
        }
        int[] shape = Tensor.shape(sizes);
        if (open >= 0) {
            shape[open] = x.size() / Tensor.size(shape);
        }
        return x.reshaped(shape);
    }
}
