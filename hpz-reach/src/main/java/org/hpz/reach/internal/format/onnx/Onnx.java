package org.hpz.reach.internal.format.onnx;

import com.google.protobuf.UnsafeByteOperations;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hpz.core.InputException;
import org.hpz.core.internal.time.Overtime;
import org.hpz.reach.internal.operator.NetworkBuilder;
import org.hpz.reach.internal.operator.NetworkFunction;

/**
 * Reads a feed-forward network from an ONNX file. Its arguments are the entries of the graph's inputs, and its results
 * those of the outputs, each in row-major order and for a batch of one.
 */
public final class Onnx {
    /** The most entries of all tensors that the nodes read and write. */
    private static final long MAX_ENTRIES = 50_000_000;

    private static final int MAX_NESTING = 20;

    private static final int MODEL_GRAPH = 7;
    private static final int MODEL_OPSET = 8;
    private static final int OPSET_DOMAIN = 1;
    private static final int OPSET_VERSION = 2;
    private static final int GRAPH_NODE = 1;
    private static final int GRAPH_INITIALIZER = 5;
    private static final int GRAPH_INPUT = 11;
    private static final int GRAPH_OUTPUT = 12;
    private static final int VALUE_NAME = 1;
    private static final int VALUE_TYPE = 2;
    private static final int TYPE_TENSOR = 1;
    private static final int TENSOR_ELEMENT = 1;
    private static final int TENSOR_SHAPE = 2;
    private static final int SHAPE_DIM = 1;
    private static final int DIM_VALUE = 1;

    private final NetworkBuilder builder = new NetworkBuilder();
    private final OnnxFacts facts = new OnnxFacts();
    private final OnnxTensors tensors;
    private final long opset;
    /** The named tensors of the graph that is being read, and then of those around it. */
    private final Deque<Map<String, Tensor>> scopes = new ArrayDeque<>();

    private long entries;

    private Onnx(ProtobufMessage model, Path folder) {
        this.tensors = new OnnxTensors(builder, folder);
        this.opset = model.messages(MODEL_OPSET).stream()
                .filter(set -> OnnxNode.isStandard(set.text(OPSET_DOMAIN)))
                .mapToLong(set -> set.integer(OPSET_VERSION, 0))
                .max()
                .orElse(Long.MAX_VALUE);
    }

    /** Returns the network in a file's bytes, whose external data lie in the folder. A fault has no place. */
    public static NetworkFunction parse(String name, byte[] bytes, Path folder) {
        ProtobufMessage model = new ProtobufMessage(UnsafeByteOperations.unsafeWrap(bytes));
        ProtobufMessage graph = model.message(MODEL_GRAPH);
        if (graph.bytes().isEmpty()) {
            throw ProtobufMessage.damaged("it holds no graph");
        }
        Onnx reader = new Onnx(model, folder);
        return reader.builder.build(
                name, reader.run(graph).stream().flatMapToInt(Tensor::entries).toArray());
    }

    NetworkBuilder builder() {
        return builder;
    }

    OnnxFacts facts() {
        return facts;
    }

    OnnxTensors tensors() {
        return tensors;
    }

    long opset() {
        return opset;
    }

    /** Returns the results of an If, with which exporters test a shape. */
    List<Tensor> branch(OnnxCall call) {
        boolean holds = call.integers(call.first().reshaped(), "the condition")[0] != 0;
        ProtobufMessage graph = call.node().graph(holds ? "then_branch" : "else_branch");
        if (scopes.size() > MAX_NESTING || !graph.messages(GRAPH_INPUT).isEmpty()) {
            throw new InputException("a branch has inputs, or is nested more than " + MAX_NESTING + " deep");
        }
        return run(graph);
    }

    private List<Tensor> run(ProtobufMessage graph) {
        List<OnnxNode> nodes =
                graph.messages(GRAPH_NODE).stream().map(OnnxNode::new).toList();
        OnnxOperators.checkSupported(nodes);
        scopes.push(new HashMap<>());
        for (ProtobufMessage initializer : graph.messages(GRAPH_INITIALIZER)) {
            define(initializer.text(OnnxTensors.NAME), tensors.read(initializer));
        }
        for (ProtobufMessage input : graph.messages(GRAPH_INPUT)) {
            // Older exporters list the weights among the inputs.
            if (!scopes.element().containsKey(input.text(VALUE_NAME))) {
                define(
                        input.text(VALUE_NAME),
                        arguments(input.message(VALUE_TYPE).message(TYPE_TENSOR)));
            }
        }
        for (OnnxNode node : nodes) {
            try {
                run(node);
            } catch (InputException e) {
                throw new InputException("in " + node + ", " + e.reason());
            }
        }
        List<Tensor> results = graph.messages(GRAPH_OUTPUT).stream()
                .map(output -> find(output.text(VALUE_NAME)))
                .toList();
        scopes.pop();
        return results;
    }

    /** A further result, such as the mask of a Dropout, stays undefined, so that using it is a fault. */
    private void run(OnnxNode node) {
        List<String> inputs = node.inputs();
        Map<Integer, Tensor> operands = new HashMap<>();
        for (int i = 0; i < inputs.size(); i++) {
            if (!inputs.get(i).isEmpty()) {
                operands.put(i, find(inputs.get(i)));
            }
        }
        List<Tensor> results = OnnxOperators.results(new OnnxCall(this, node, operands));
        List<String> outputs = node.outputs();
        for (int i = 0; i < Math.min(results.size(), outputs.size()); i++) {
            if (!outputs.get(i).isEmpty()) {
                define(outputs.get(i), results.get(i));
            }
        }
    }

    private Tensor arguments(ProtobufMessage type) {
        // A size that is left open is that of the batch.
        int[] shape = Tensor.shape(type.message(TENSOR_SHAPE).messages(SHAPE_DIM).stream()
                .mapToLong(dim -> Math.max(1, dim.integer(DIM_VALUE, 1)))
                .toArray());
        boolean whole = OnnxType.find(type.integer(TENSOR_ELEMENT, 0))
                .filter(OnnxType::isWhole)
                .isPresent();
        return new Tensor(shape, builder.addInputs(Tensor.size(shape)), whole);
    }

    private void define(String name, Tensor tensor) {
        count(tensor);
        if (scopes.element().putIfAbsent(name, tensor) != null) {
            throw ProtobufMessage.damaged("the tensor `" + name + "` is defined twice");
        }
    }

    private Tensor find(String name) {
        for (Map<String, Tensor> scope : scopes) {
            Tensor tensor = scope.get(name);
            if (tensor != null) {
                count(tensor);
                return tensor;
            }
        }
        throw new InputException("the tensor `" + name + "` is used before it is defined");
    }

    private void count(Tensor tensor) {
        Overtime.check();
        entries += tensor.size();
        if (entries > MAX_ENTRIES) {
            throw new InputException("its nodes read and write more than " + MAX_ENTRIES + " entries");
        }
    }
}
