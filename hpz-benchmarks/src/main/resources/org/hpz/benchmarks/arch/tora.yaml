name: tora
description: A cart on a spring with a rotating arm. Equations from ARCH-COMP 2025, Benchmark9-Tora.
states: [x1, x2, x3, x4]
initial:
  box: {x1: [0.6, 0.7], x2: [-0.7, -0.6], x3: [-0.4, -0.3], x4: [0.5, 0.6]}
networks: {net: Benchmark9-Tora/controllerTora.onnx}
define:
  u: net(x1, x2, x3, x4) - 10
flow: {x1: x2, x2: -x1 + 0.1*sin(x3), x3: x4, x4: u}
time: {horizon: 20, step: 1, hold: [u]}
properties:
  - {name: remain, always: "max(abs(x1), abs(x2), abs(x3), abs(x4)) <= 2"}
