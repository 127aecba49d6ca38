name: unicycle
description: A car that must reach the origin. Equations from ARCH-COMP 2025, Benchmark10-Unicycle.
states: [x1, x2, x3, x4]
initial:
  box: {x1: [9.5, 9.55], x2: [-4.5, -4.45], x3: [2.1, 2.11], x4: [1.5, 1.51]}
inputs: {w: [-0.0001, 0.0001]}
networks: {net: Benchmark10-Unicycle/controllerB.onnx}
define:
  u1: net(x1, x2, x3, x4)[0] - 20
  u2: net(x1, x2, x3, x4)[1] - 20
flow: {x1: x4*cos(x3), x2: x4*sin(x3), x3: u2, x4: u1 + w}
time: {horizon: 10, step: 0.2, hold: [u1, u2]}
properties:
  - {name: reach, eventually: abs(x1) <= 0.6 and abs(x2) <= 0.2 and abs(x3) <= 0.06 and abs(x4) <= 0.3}
