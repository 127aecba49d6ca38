package org.hpz.reach.internal.format.onnx;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import org.hpz.core.InputException;
import org.hpz.core.expr.Condition;
import org.hpz.core.expr.Elementary;
import org.hpz.core.expr.Expr;
import org.hpz.core.expr.Network.Activation;
import org.hpz.reach.internal.operator.NetworkBuilder;

/** The operators that work entry by entry. */
final class OnnxArithmetic {
    private static final float SELU_ALPHA = 1.6732632f;
    private static final float SELU_GAMMA = 1.050701f;
    private static final Expr NO = Expr.number(0);
    private static final Expr YES = Expr.number(1);

    private OnnxArithmetic() {}

    static void register(Map<String, Function<OnnxCall, Tensor>> table) {
        table.put("Add", call -> binary(call, call.builder()::plus));
        table.put("Sub", call -> binary(call, call.builder()::minus));
        table.put("Mul", call -> binary(call, call.builder()::times));
        table.put("Div", call -> binary(call, (a, b) -> quotient(call, a, b)));
        table.put("Pow", call -> binary(call, (a, b) -> power(call, a, b)));
        table.put("Sum", call -> fold(call, call.builder()::plus));
        table.put("Max", call -> fold(call, call.builder()::max));
        table.put("Min", call -> fold(call, call.builder()::min));
        table.put("Neg", call -> call.first().map(call.builder()::negate));
        table.put("Abs", call -> call.first().map(call.builder()::abs));
        table.put("Reciprocal", call -> call.first().map(x -> call.builder().dividedBy(NetworkBuilder.ONE, x)));
        Map.of(
                        "Exp",
                        Elementary.EXP,
                        "Log",
                        Elementary.LOG,
                        "Sqrt",
                        Elementary.SQRT,
                        "Sin",
                        Elementary.SIN,
                        "Cos",
                        Elementary.COS,
                        "Atan",
                        Elementary.ATAN)
                .forEach((name, function) -> table.put(
                        name, call -> call.first().map(x -> call.builder().apply(function, x))));
        Map.of(
                        "Relu",
                        Activation.RELU,
                        "Tanh",
                        Activation.TANH,
                        "Sigmoid",
                        Activation.SIGMOID,
                        "Softplus",
                        Activation.SOFTPLUS)
                .forEach((name, activation) -> table.put(
                        name, call -> call.first().map(x -> call.builder().activate(x, activation))));
        table.put("LeakyRelu", call -> withAlpha(call, 0.01f, call.builder()::leakyRelu));
        table.put("Elu", call -> withAlpha(call, 1, call.builder()::elu));
        table.put(
                "Selu",
                call -> withAlpha(call, SELU_ALPHA, call.builder()::elu)
                        .zip(Tensor.scalar(call.constant("gamma", SELU_GAMMA)), call.builder()::times));
        table.put("Mish", call -> call.first().map(x -> mish(call.builder(), x)));
        table.put("HardSwish", call -> call.first().map(x -> hardSwish(call.builder(), x)));
        table.put("PRelu", OnnxArithmetic::parametricRelu);
        table.put("HardSigmoid", OnnxArithmetic::hardSigmoid);
        table.put(
                "Softsign",
                call -> call.first()
                        .map(x -> call.builder()
                                .formula(
                                        of -> of.get(0)
                                                .dividedBy(YES.plus(of.get(0).abs())),
                                        x)));
        table.put("Clip", OnnxArithmetic::clip);
        Map.of(
                        "Equal",
                        Condition.Kind.EQUAL,
                        "Less",
                        Condition.Kind.LESS,
                        "LessOrEqual",
                        Condition.Kind.LESS_OR_EQUAL,
                        "Greater",
                        Condition.Kind.GREATER,
                        "GreaterOrEqual",
                        Condition.Kind.GREATER_OR_EQUAL)
                .forEach((name, kind) -> table.put(
                        name,
                        call -> binary(call, (a, b) -> compare(call.builder(), a, kind, b))
                                .typed(true)));
        table.put("Not", call -> call.first().map(x -> call.builder().minus(NetworkBuilder.ONE, x)));
        table.put("Where", OnnxArithmetic::where);
        table.put("Cast", OnnxArithmetic::cast);
        table.put("CastLike", OnnxArithmetic::castLike);
        table.put("ai.onnx.ml.Scaler", OnnxArithmetic::scaler);
    }

    /** Before opset 7, an attribute could say at which axis the second operand starts. */
    private static Tensor binary(OnnxCall call, IntBinaryOperator operation) {
        Tensor a = call.first();
        Tensor b = call.operand(1);
        return a.zip(
                call.node().has("axis") ? b.padded(a.rank() - a.axis(call.node().integer("axis", 0), a.rank())) : b,
                operation);
    }

    private static Tensor fold(OnnxCall call, IntBinaryOperator operation) {
        return call.all().stream().reduce((a, b) -> a.zip(b, operation)).orElseThrow();
    }

    private static Tensor withAlpha(OnnxCall call, float absent, IntBinaryOperator operation) {
        return call.first().zip(Tensor.scalar(call.constant("alpha", absent)), operation);
    }

    /** A quotient of whole numbers is cut towards zero. */
    private static int quotient(OnnxCall call, int a, int b) {
        NetworkBuilder builder = call.builder();
        if (!call.first().isWhole()) {
            return builder.dividedBy(a, b);
        }
        long divisor = (long) builder.exactly(b, "a divisor of whole numbers");
        if (divisor == 0) {
            throw new InputException("a divisor is 0");
        }
        return OnnxTensors.whole(builder, (long) builder.exactly(a, "a quotient of whole numbers") / divisor);
    }

    private static int power(OnnxCall call, int base, int exponent) {
        if (call.first().isWhole()) {
            double value = call.builder().exactly(exponent, "the exponent of a whole number");
            if (value < 0 || value != Math.rint(value)) {
                throw new InputException("the power of a whole number must be whole");
            }
        }
        return call.builder().power(base, exponent);
    }

    private static Tensor parametricRelu(OnnxCall call) {
        Tensor x = call.first();
        Tensor slopes = call.operand(1);
        if (!slopes.isConstant()) {
            throw new InputException("the slope must be a constant");
        }
        // Before opset 7, a vector of slopes went with the channels.
        return x.zip(
                call.model().opset() < 7 && slopes.rank() == 1 ? slopes.padded(x.rank() - 1) : slopes,
                call.builder()::leakyRelu);
    }

    private static Tensor hardSigmoid(OnnxCall call) {
        NetworkBuilder builder = call.builder();
        int offset = call.constant("beta", 0.5f);
        return withAlpha(call, 0.2f, builder::times)
                .map(x -> builder.clip(builder.plus(x, offset), NetworkBuilder.ZERO, NetworkBuilder.ONE));
    }

    private static int mish(NetworkBuilder builder, int x) {
        return builder.times(x, builder.activate(builder.activate(x, Activation.SOFTPLUS), Activation.TANH));
    }

    private static int hardSwish(NetworkBuilder builder, int x) {
        int six = builder.constant(6);
        int gate = builder.clip(builder.plus(x, builder.constant(3)), NetworkBuilder.ZERO, six);
        return builder.times(x, builder.dividedBy(gate, six));
    }

    /** The limits are attributes before opset 11, and operands since. */
    private static Tensor clip(OnnxCall call) {
        Tensor low = call.operandOr(1, call.constant("min", Float.NEGATIVE_INFINITY));
        Tensor high = call.operandOr(2, call.constant("max", Float.POSITIVE_INFINITY));
        return call.first().zip(low, call.builder()::max).zip(high, call.builder()::min);
    }

    private static int compare(NetworkBuilder builder, int a, Condition.Kind kind, int b) {
        if (!builder.isExact(a) || !builder.isExact(b)) {
            return builder.formula(x -> Expr.choose(Condition.compare(x.get(0), kind, x.get(1)), YES, NO), a, b);
        }
        double left = builder.exactly(a, "a side");
        double right = builder.exactly(b, "a side");
        boolean holds = switch (kind) {
            case LESS -> left < right;
            case LESS_OR_EQUAL -> left <= right;
            case GREATER -> left > right;
            case GREATER_OR_EQUAL -> left >= right;
            default -> left == right;
        };
        return holds ? NetworkBuilder.ONE : NetworkBuilder.ZERO;
    }

    private static Tensor where(OnnxCall call) {
        NetworkBuilder builder = call.builder();
        Tensor tests = call.first();
        Tensor then = call.operand(1);
        Tensor otherwise = call.operand(2);
        int[] shape = Tensor.commonShape(tests.shape(), Tensor.commonShape(then.shape(), otherwise.shape()));
        return Tensor.of(shape, then.isWhole(), index -> {
            int test = tests.at(index);
            if (builder.isExact(test)) {
                return (builder.exactly(test, "a condition") != 0 ? then : otherwise).at(index);
            }
            return builder.formula(
                    x -> Expr.choose(isTrue(x.get(0)), x.get(1), x.get(2)), test, then.at(index), otherwise.at(index));
        });
    }

    /** A comparison is tested itself, and not by its value of 0 or 1. */
    private static Condition isTrue(Expr truth) {
        return truth.kind() == Expr.Kind.IF && truth.operands().equals(List.of(YES, NO))
                ? truth.condition()
                : Condition.compare(truth, Condition.Kind.EQUAL, NO).negate();
    }

    private static Tensor cast(OnnxCall call) {
        NetworkBuilder builder = call.builder();
        Tensor x = call.first();
        OnnxType type = OnnxType.of(call.node().integer("to", 0), "the result");
        if (type == OnnxType.BOOL) {
            return x.map(entry -> builder.minus(
                            NetworkBuilder.ONE, compare(builder, entry, Condition.Kind.EQUAL, NetworkBuilder.ZERO)))
                    .typed(true);
        }
        if (!type.isWhole()) {
            return x.typed(false);
        }
        return x.map(entry -> {
                    boolean small = call.model().facts().isIndexBelow(entry, Byte.MAX_VALUE);
                    if (small || (x.isWhole() && type.holdsAnyIndex() && !builder.isExact(entry))) {
                        return entry;
                    }
                    long number = (long) builder.exactly(entry, "what is cut to a whole number");
                    if (type.narrow(number) != number) {
                        throw new InputException(number + " does not fit the type of the result");
                    }
                    return OnnxTensors.whole(builder, number);
                })
                .typed(true);
    }

    private static Tensor castLike(OnnxCall call) {
        if (call.operand(1).isWhole()) {
            throw new InputException("only a cast to a float type is supported");
        }
        return call.first().typed(false);
    }

    /** What scikit-learn's StandardScaler becomes. */
    private static Tensor scaler(OnnxCall call) {
        NetworkBuilder builder = call.builder();
        return call.first()
                .typed(false)
                .zip(OnnxTensors.floats(builder, call.node().numbers("offset")), builder::minus)
                .zip(OnnxTensors.floats(builder, call.node().numbers("scale")), builder::times);
    }
}
