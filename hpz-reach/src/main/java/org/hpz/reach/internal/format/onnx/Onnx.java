package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.UnsafeByteOperations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hpz.core.InputException;
import org.hpz.core.expr.Operator;
import org.hpz.reach.internal.operator.NetworkOperator;

/**
 * Reads a feed-forward network from an ONNX file. Its arguments are the entries of the graph's inputs, and its results
 * those of the outputs, each in row-major order and for a batch of one.
 */
public final class Onnx {
    private static final int MAX_BYTES = 32 << 20;

    private static final int MODEL_GRAPH = 7;
    private static final int GRAPH_NODE = 1;
    private static final int GRAPH_INITIALIZER = 5;
    private static final int GRAPH_INPUT = 11;
    private static final int GRAPH_OUTPUT = 12;
    private static final int VALUE_NAME = 1;
    private static final int VALUE_TYPE = 2;
    private static final int TYPE_TENSOR = 1;
    private static final int TENSOR_SHAPE = 2;
    private static final int SHAPE_DIM = 1;
    private static final int DIM_VALUE = 1;

    private final Map<String, Tensor> tensors = new HashMap<>();
    private final NetworkBuilder builder = new NetworkBuilder();

    private Onnx() {}

    /**
     * Returns the network in a file.
     *
     * @throws InputException without a place, so that the caller can add that of the reference; it names the file
     */
    public static Operator read(String name, Path file) {
        try {
            if (!Files.isRegularFile(file)) {
                throw new InputException(Files.exists(file) ? "it is not a regular file" : "there is no such file");
            }
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException("it is larger than " + (MAX_BYTES >> 20) + " MB");
            }
            return parse(name, Files.readAllBytes(file));
        } catch (IOException e) {
            throw new InputException("the network " + name + " in " + file + " cannot be read: " + e);
        } catch (InputException e) {
            throw new InputException("the network " + name + " in " + file + " cannot be used: " + e.reason());
        }
    }

    static NetworkOperator parse(String name, byte[] bytes) {
        ProtobufMessage graph = new ProtobufMessage(UnsafeByteOperations.unsafeWrap(bytes)).message(MODEL_GRAPH);
        if (graph.bytes().isEmpty()) {
            throw ProtobufMessage.damaged("it holds no graph");
        }
        return new Onnx().compile(name, graph);
    }

    private NetworkOperator compile(String name, ProtobufMessage graph) {
        List<OnnxNode> nodes =
                graph.messages(GRAPH_NODE).stream().map(OnnxNode::new).toList();
        OnnxOperators.checkSupported(nodes);
        double weights = 0;
        for (ProtobufMessage initializer : graph.messages(GRAPH_INITIALIZER)) {
            Tensor tensor = OnnxTensors.read(initializer);
            weights += tensor.size();
            NetworkBuilder.checkWeights(weights);
            define(initializer.text(OnnxTensors.NAME), tensor);
        }
        for (ProtobufMessage input : graph.messages(GRAPH_INPUT)) {
            // Older exporters list the weights among the inputs.
            if (!tensors.containsKey(input.text(VALUE_NAME))) {
                int[] shape = shapeOf(input);
                define(input.text(VALUE_NAME), Tensor.ofSlots(shape, builder.addInputs(Tensor.size(shape))));
            }
        }
        for (OnnxNode node : nodes) {
            try {
                List<Tensor> operands = new ArrayList<>();
                for (String input : node.inputs()) {
                    operands.add(find(input));
                }
                define(node.output(), new OnnxOperators(builder, node, operands).result());
            } catch (InputException e) {
                throw new InputException("in " + node + ", " + e.reason());
            }
        }
        IntStream.Builder outputs = IntStream.builder();
        for (ProtobufMessage output : graph.messages(GRAPH_OUTPUT)) {
            Tensor tensor = find(output.text(VALUE_NAME));
            for (int i = 0; i < tensor.size(); i++) {
                outputs.add(builder.sum(List.of(tensor), new double[] {1}, i));
            }
        }
        return builder.build(name, outputs.build().toArray());
    }

    private static int[] shapeOf(ProtobufMessage input) {
        List<ProtobufMessage> dims = input.message(VALUE_TYPE)
                .message(TYPE_TENSOR)
                .message(TENSOR_SHAPE)
                .messages(SHAPE_DIM);
        // A size that is left open is that of the batch.
        long[] sizes = dims.stream()
                .mapToLong(dim -> Math.max(1, dim.integer(DIM_VALUE, 1)))
                .toArray();
        return Tensor.shape(sizes);
    }

    private void define(String name, Tensor tensor) {
        if (tensors.putIfAbsent(name, tensor) != null) {
            throw ProtobufMessage.damaged("the tensor `" + name + "` is defined twice");
        }
    }

    private Tensor find(String name) {
        Tensor tensor = tensors.get(name);
        if (tensor == null) {
            throw new InputException("the tensor `" + name + "` is used before it is defined");
        }
        return tensor;
    }
}
