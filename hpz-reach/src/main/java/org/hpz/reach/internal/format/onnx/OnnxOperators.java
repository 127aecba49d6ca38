package org.hpz.reach.internal.format.onnx;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.hpz.core.InputException;

/** The table of ONNX's operators that can be read. */
final class OnnxOperators {
    private static final Map<String, Function<OnnxCall, List<Tensor>>> TABLE = table();

    private OnnxOperators() {}

    private static Map<String, Function<OnnxCall, List<Tensor>>> table() {
        Map<String, Function<OnnxCall, Tensor>> single = new HashMap<>();
        OnnxLayers.register(single);
        OnnxArithmetic.register(single);
        OnnxReductions.register(single);
        OnnxShapes.register(single);
        Map<String, Function<OnnxCall, List<Tensor>>> table = new HashMap<>();
        single.forEach((name, operator) -> table.put(name, operator.andThen(List::of)));
        table.put("Split", OnnxShapes::split);
        table.put("If", call -> call.model().branch(call));
        return Map.copyOf(table);
    }

    /** Names all unsupported operators at once, so that the user need export only once more. */
    static void checkSupported(List<OnnxNode> nodes) {
        List<String> others = nodes.stream()
                .map(OnnxNode::operator)
                .filter(name -> !TABLE.containsKey(name))
                .distinct()
                .limit(10)
                .toList();
        if (!others.isEmpty()) {
            throw new InputException("it uses the unsupported operator" + (others.size() > 1 ? "s `" : " `")
                    + String.join("`, `", others) + "`; docs/files.md lists those that are supported");
        }
    }

    /** Returns the results of a supported node. */
    static List<Tensor> results(OnnxCall call) {
        return Objects.requireNonNull(TABLE.get(call.node().operator())).apply(call);
    }
}
