package org.hpz.reach.internal.operator;

import java.util.List;
import java.util.function.Function;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network.Activation;
import org.jspecify.annotations.Nullable;

/**
 * A computed value of a network that is being built. Its operands are earlier values, in the numbers of {@link
 * NetworkBuilder}. It is a neuron, or else a formula: what a neuron cannot compute, as an expression in the operands.
 */
final class NetworkUnit {
    final int[] operands;
    /** A constant for each operand of a neuron. */
    final int[] weights;

    final int bias;
    final Activation activation;
    final @Nullable Function<List<Expr>, Expr> formula;

    private NetworkUnit(
            int[] operands,
            int[] weights,
            int bias,
            Activation activation,
            @Nullable Function<List<Expr>, Expr> formula) {
        this.operands = operands;
        this.weights = weights;
        this.bias = bias;
        this.activation = activation;
        this.formula = formula;
    }

    static NetworkUnit neuron(int[] operands, int[] weights, int bias, Activation activation) {
        return new NetworkUnit(operands, weights, bias, activation, null);
    }

    static NetworkUnit formula(int[] operands, Function<List<Expr>, Expr> formula) {
        return new NetworkUnit(operands, new int[0], NetworkBuilder.ZERO, Activation.IDENTITY, formula);
    }

    boolean isNeuron() {
        return formula == null;
    }
}
