package org.hpz.reach.internal.format.matlab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.hpz.core.Interval;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network.Activation;
import org.hpz.core.internal.text.Suggestions;
import org.hpz.reach.internal.format.document.DocNode;
import org.hpz.reach.internal.format.value.Matrix;
import org.hpz.reach.internal.operator.NetworkBuilder;
import org.hpz.reach.internal.operator.NetworkFunction;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;

/** Reads a chain of dense layers as NNV saves it: the cell arrays W and b, and an activation's name for each layer. */
public final class MatNetwork {
    private static final List<String> ACTIVATION_VARIABLES = List.of("act_fcns", "act", "activation_fcns");
    private static final Map<String, BiFunction<NetworkBuilder, Integer, Integer>> ACTIVATIONS = activations();

    private MatNetwork() {}

    private static Map<String, BiFunction<NetworkBuilder, Integer, Integer>> activations() {
        Map<String, BiFunction<NetworkBuilder, Integer, Integer>> all = new TreeMap<>();
        Map.of(
                        Activation.IDENTITY, List.of("linear", "purelin"),
                        Activation.RELU, List.of("relu", "poslin"),
                        Activation.TANH, List.of("tanh", "tansig"),
                        Activation.SIGMOID, List.of("sigmoid", "logsig"),
                        Activation.ELU, List.of("elu"),
                        Activation.SOFTPLUS, List.of("softplus"))
                .forEach((kind, names) ->
                        names.forEach(name -> all.put(name, (builder, x) -> builder.activate(x, kind))));
        all.put("satlin", (builder, x) -> builder.clip(x, NetworkBuilder.ZERO, NetworkBuilder.ONE));
        all.put("satlins", (builder, x) -> builder.clip(x, NetworkBuilder.MINUS_ONE, NetworkBuilder.ONE));
        return all;
    }

    public static NetworkFunction read(String name, byte[] bytes, String source) {
        DocNode place = DocNode.scalar(source, 0, "", true);
        MatFields fields = MatVariables.read(bytes, place);
        List<Array> weights = fields.cells("W");
        List<Array> biases = fields.cells("b");
        String listing =
                ACTIVATION_VARIABLES.stream().filter(fields::has).findFirst().orElse(ACTIVATION_VARIABLES.get(0));
        List<String> activations = names(fields, listing);
        fields.skip("number_of_inputs", "number_of_outputs", "number_of_layers", "number_of_neurons", "layer_sizes");
        fields.checkAllUsed("a network", "W, b, act_fcns");
        if (biases.size() != weights.size() || activations.size() != weights.size()) {
            throw place.error("W, b and " + listing + " have " + weights.size() + ", " + biases.size() + " and "
                    + activations.size() + " entries; they need one for each layer");
        }
        NetworkBuilder builder = new NetworkBuilder();
        int[] values = new int[0];
        for (int layer = 0; layer < weights.size(); layer++) {
            Matrix w = MatVariables.matrix("W{" + (layer + 1) + "}", weights.get(layer), place);
            Matrix b = MatVariables.matrix("b{" + (layer + 1) + "}", biases.get(layer), place);
            BiFunction<NetworkBuilder, Integer, Integer> activation = ACTIVATIONS.get(activations.get(layer));
            if (activation == null) {
                throw place.error(Suggestions.unknown("activation", activations.get(layer), ACTIVATIONS.keySet()));
            }
            values = Arrays.stream(sums(builder, layer == 0 ? builder.addInputs(w.columns()) : values, w, b))
                    .map(sum -> activation.apply(builder, sum))
                    .toArray();
        }
        return builder.build(name, values);
    }

    private static int[] sums(NetworkBuilder builder, int[] values, Matrix w, Matrix b) {
        List<Expr> bias = b.entries();
        if (w.columns() != values.length) {
            throw w.mismatch("the layer before it has " + values.length + " neurons", "it needs a column for each");
        }
        if (bias.size() != w.height()) {
            throw b.mismatch(w, "it needs a value for each row");
        }
        ToIntFunction<Expr> constant = entry -> builder.constant(Interval.enclosing(entry.value()));
        return IntStream.range(0, w.height())
                .map(i -> builder.sum(
                        values,
                        w.rows().get(i).stream().mapToInt(constant).toArray(),
                        constant.applyAsInt(bias.get(i))))
                .toArray();
    }

    /** Reads a cell array of texts, or a matrix of characters with a text in each row. */
    private static List<String> names(MatFields fields, String variable) {
        List<String> names = new ArrayList<>();
        for (Array item : fields.cells(variable)) {
            if (!(item instanceof Char text) || text.getNumDimensions() != 2) {
                throw fields.place().error(variable + " must hold characters; save cellstr(" + variable + ")");
            }
            for (int row = 0; row < text.getNumRows(); row++) {
                names.add(MatVariables.row(text, row, fields.place()).strip().toLowerCase(Locale.ROOT));
            }
        }
        return names;
    }
}
