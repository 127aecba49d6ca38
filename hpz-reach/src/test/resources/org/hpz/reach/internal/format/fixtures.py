"""Writes the binary files of the readers' tests into the working directory. Needs scipy and onnx."""
import struct

import numpy as np
import onnx
from onnx import helper, numpy_helper
from scipy.io import savemat
from scipy.sparse import csc_matrix

c, G, Gb = [[1.0], [2.0]], [[1, 0.5], [0, 3]], [[4.0], [5.0]]
savemat("ours.mat", dict(c=[1.0, 2.0], Gc=G, Gb=Gb, E=np.int32([[1, 2]]), Ac=2.0, Ab=1.0, b=1.0, R=3))
savemat("sparse-struct.mat", do_compression=True, mdict={"Z": dict(
    c=c, Gc=csc_matrix(G), Gb=Gb, Ac=csc_matrix([[0, 2.0]]), Ab=csc_matrix((1, 1)), b=1.0, n=2, nGc=2, nGb=1, nC=1)})
savemat("constrained.mat", dict(c=c, G=G, A=[[1.0, 1.0]], b=0.1, ksi=[], R=[[-1, 1], [-1, 1]]))
savemat("cora.mat", dict(c=c, G=G, E=[[1, 2]], A=2.0, b=1.0, EC=3.0, GI=[[6.0], [7.0]], id=1))
savemat("stray.mat", dict(c=c, G=G, E=[[1, 2]], A=2.0, b=1.0, Ec=3.0))


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)


# SciPy cannot write a class instance, so this spells one: a name, a class, and a reference to data held elsewhere.
flags = lambda kind: element(6, struct.pack("<II", kind, 0))
reference = element(14, flags(13) + element(5, struct.pack("<ii", 6, 1)) + element(1, b"")
                    + element(6, struct.pack("<6I", 0xDD000000, 2, 1, 1, 1, 1)))
with open("object.mat", "wb") as out:
    out.write(b"MATLAB 5.0 MAT-file".ljust(116) + bytes(8) + b"\x00\x01IM")
    out.write(element(14, flags(17) + element(1, b"Z") + element(1, b"MCOS") + element(1, b"hybZono") + reference))

row = lambda name: [helper.make_tensor_value_info(name, onnx.TensorProto.FLOAT, [1, 2])]
weights = numpy_helper.from_array(np.float32([[1, 3], [2, 4]]), "W")
graph = helper.make_graph([helper.make_node("MatMul", ["x", "W"], ["y"])], "net", row("x"), row("y"), [weights])
onnx.save(helper.make_model(graph, opset_imports=[helper.make_opsetid("", 13)]), "two-outputs.onnx")
