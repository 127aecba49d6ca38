"""Writes graphs.txt: small ONNX models, each with arguments and onnxruntime's results. Needs onnx and onnxruntime."""
import base64

import numpy as np
import onnxruntime
from onnx import TensorProto, helper, numpy_helper

random = np.random.default_rng(1)
END = np.iinfo(np.int64).max
lines = []


def weights(*shape, low=-1):
    return np.float32(random.uniform(low, 1, shape))


def ints(*values):
    return np.int64(values)


def node(statement, **attributes):
    """Takes "y = Add a b", where _ is an operand that is left out."""
    results, call = statement.split(" = ")
    operator, *operands = call.split()
    return helper.make_node(operator, [name.strip("_") for name in operands], results.split(), **attributes)


def case(name, opset, shape, nodes, **constants):
    """The input is x, whose size "n" is left open, and the output is y."""
    x = helper.make_tensor_value_info("x", TensorProto.FLOAT, shape)
    tensors = [numpy_helper.from_array(np.asarray(value), key) for key, value in constants.items()]
    graph = helper.make_graph(nodes, "g", [x], [helper.make_empty_tensor_value_info("y")], tensors)
    model = helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", opset)]).SerializeToString()
    session = onnxruntime.InferenceSession(model)
    words = [name, base64.b64encode(model).decode()]
    for _ in range(3):
        point = np.float32(random.integers(-128, 128, [1 if size == "n" else size for size in shape]) / 64)
        words += [",".join(f"{value:.7g}" for value in np.ravel(each)) for each in (point, session.run(None, {"x": point})[0])]
    lines.append(" ".join(words))


row = ["n", 4]
for operator in "Neg Abs Softplus Softsign Selu Elu LeakyRelu HardSigmoid Exp Sin Cos Atan".split():
    case(operator, 13, row, [node(f"y = {operator} x")])
for operator in "Elu", "LeakyRelu":
    case(operator + "-alpha", 13, row, [node(f"y = {operator} x", alpha=1.7)])
for operator in "Add Sub Mul Div Min Max".split():
    case(operator + "-broadcast", 13, ["n", 2, 1], [node(f"a = {operator} x c"), node(f"y = {operator} c a")], c=weights(3, low=0.3))
case("Max-of-three", 13, row, [node("n = Neg x"), node("y = Max x n c")], c=weights(4))
case("PRelu", 13, ["n", 2, 2], [node("y = PRelu x c")], c=weights(2, 1))
case("SiLU-between-layers", 13, row, [node("a = MatMul x w"), node("s = Sigmoid a"), node("m = Mul a s"),
                                     node("b = MatMul m w"), node("y = Add b a")], w=weights(4, 4))
case("Clip-attributes", 6, row, [node("y = Clip x", min=-0.5, max=0.7)])
case("Clip-only-above", 13, row, [node("y = Clip x _ c")], c=np.float32(0.3))
case("Clip-wide", 13, row, [node("y = Clip x a b")], a=np.float32(-np.inf), b=np.finfo(np.float32).max)
case("Clip-reversed", 13, row, [node("y = Clip x a b")], a=np.float32(1), b=np.float32(-1))
case("half-weights", 13, row, [node("v = Cast w", to=1), node("y = MatMul x v")], w=np.float16([[1.5], [-0.3], [3e-5], [700]]))
case("double-inside", 13, row, [node("a = Cast x", to=11), node("b = MatMul a w"), node("y = Cast b", to=1)], w=random.random((4, 2)))
case("normalised-input", 13, row, [node("a = Sub x m"), node("v = Add s e"), node("d = Sqrt v"), node("y = Div a d")],
     m=weights(4), s=weights(4, low=0), e=np.float32(1e-8))
case("BatchNormalization", 15, ["n", 2, 3], [node("y = BatchNormalization x g b m v", epsilon=0.01)],
     g=weights(2), b=weights(2), m=weights(2), v=weights(2, low=0))
case("LayerNormalization", 17, ["n", 2, 3], [node("y = LayerNormalization x g b")], g=weights(3), b=weights(3))
case("MatMul-batches", 13, [2, 1, 2, 3], [node("y = MatMul x w")], w=weights(2, 3, 2))
case("MatMul-of-two-values", 13, [2, 2], [node("y = MatMul x x")])
case("Squeeze-attribute", 11, ["n", 3, 1], [node("a = Squeeze x", axes=[-1]), node("y = MatMul a w")], w=weights(3, 2))
case("Squeeze-all", 13, ["n", 3, 1], [node("a = Squeeze x"), node("y = MatMul w a")], w=weights(2, 3))
case("Unsqueeze", 13, [3], [node("a = Unsqueeze x k"), node("y = Add a c")], k=ints(-1, 0), c=weights(2))
case("Transpose", 13, [2, 3, 2], [node("a = Transpose x", perm=[1, 2, 0]), node("y = Transpose a")])
case("Concat", 13, [2, 2], [node("r = Relu x"), node("y = Concat x c r", axis=-1)], c=weights(2, 1))
case("Split", 13, [2, 3], [node("a b = Split x k", axis=1), node("y = Mul a b")], k=ints(1, 2))
case("Slice-attributes", 9, [3, 4], [node("y = Slice x", starts=[1, -3], ends=[1000, -1])])
case("Slice-backwards", 13, [3, 5], [node("y = Slice x a b k s")], a=ints(-1, 1), b=ints(-END, END), k=ints(-1, 0), s=ints(-2, 1))
case("Gather", 13, [2, 3, 2], [node("y = Gather x k", axis=-2)], k=ints([2, -3], [1, 1]))
case("Pad", 13, [2, 2], [node("y = Pad x k c")], k=ints(1, -1, 0, 2), c=np.float32(0.5))
case("view-by-batch", 13, ["n", 2, 4], [node("s = Shape x"), node("n = Gather s o"), node("u = Unsqueeze n k"),
                                       node("t = Slice s l e"), node("h = Div t two"), node("c = Concat u m h", axis=0),
                                       node("r = Reshape x c"), node("y = MatMul r w")],
     o=np.int64(0), k=ints(0), l=ints(-1), e=ints(END), two=ints(2), m=ints(-1), w=weights(2, 1))
case("expand-as-torch", 13, ["n", 2], [node("s = Shape k"), node("o = ConstantOfShape s", value=numpy_helper.from_array(ints(1))),
                                      node("m = Neg o"), node("e = Equal k m"), node("t = Where e o k"), node("y = Expand x t")],
     k=ints(3, -1))
branch = lambda call: helper.make_graph([node("z = " + call)], "b", [], [helper.make_tensor_value_info("z", TensorProto.FLOAT, None)])
case("If-on-a-shape", 13, ["n", 2], [node("s = Shape x"), node("n = Gather s k"), node("e = Equal n one"),
                                    node("y = If e", then_branch=branch("Neg x"), else_branch=branch("Relu x"))], k=ints(0), one=ints(1))
case("Where", 13, row, [node("g = Greater x c"), node("e = Exp x"), node("y = Where g x e")], c=weights(4))
for operator in "ReduceSum ReduceMean ReduceMax ReduceMin ReduceProd".split():
    case(operator, 18, [2, 3, 2], [node(f"y = {operator} x k", keepdims=0)], k=ints(0, -1))
case("Softmax-flattening", 11, ["n", 2, 2], [node("y = Softmax x")])
case("LogSoftmax", 13, ["n", 2, 2], [node("y = LogSoftmax x", axis=1)])
case("ArgMax-after-Softmax", 13, row, [node("s = Softmax x"), node("y = ArgMax s", axis=1)])
case("ArgMax-across-Softmax", 13, [3, 3], [node("s = Softmax x", axis=1), node("y = ArgMax s", axis=0)])
for last in 0, 1:
    case(f"ArgMin-ties-{last}", 13, [2, 5], [node("r = Relu x"), node("y = ArgMin r", axis=-1, keepdims=0, select_last_index=last)])
case("table-of-actions", 13, row, [node("i = ArgMax x", axis=1), node("y = Gather t i")], t=weights(4, 2))
case("Conv-1d", 13, ["n", 2, 7], [node("y = Conv x w b", strides=[2], pads=[2, 1], dilations=[2])], w=weights(2, 2, 3), b=weights(2))
case("Conv-groups", 13, ["n", 4, 3, 3], [node("y = Conv x w", group=2, pads=[1, 0, 0, 1], strides=[2, 1])], w=weights(4, 2, 2, 2))
for mode in "SAME_UPPER", "SAME_LOWER", "VALID":
    case("Conv-" + mode, 13, ["n", 1, 4, 5], [node("y = Conv x w", auto_pad=mode, strides=[1, 2])], w=weights(1, 1, 2, 2))
case("MaxPool", 13, ["n", 1, 3, 5], [node("y = MaxPool x", kernel_shape=[2, 2], strides=[2, 2], ceil_mode=1)])
for counted in 0, 1:
    case(f"AveragePool-{counted}", 13, ["n", 2, 4], [node("y = AveragePool x", kernel_shape=[3], pads=[1, 1], count_include_pad=counted)])
case("GlobalAveragePool", 13, ["n", 2, 3], [node("y = GlobalAveragePool x")])
for operator in "Mish", "HardSwish":
    case(operator, 18, row, [node("a = Add x x"), node(f"y = {operator} a")])
case("ArgMax-as-a-byte", 13, row, [node("i = ArgMax x", axis=1), node("y = Cast i", to=2)])

with open("graphs.txt", "w") as out:
    out.write("\n".join(lines) + "\n")
