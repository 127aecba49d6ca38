name: double-pendulum-less
description: Two inverted links under the less robust controller. Equations from ARCH-COMP 2025, Double_Pendulum.
states: [x1, x2, x3, x4]
initial:
  box: {x1: [1, 1.3], x2: [1, 1.3], x3: [1, 1.3], x4: [1, 1.3]}
networks: {net: Double_Pendulum/controller_double_pendulum_less_robust.onnx}
define:
  u1: net(x1, x2, x3, x4)[0]
  u2: net(x1, x2, x3, x4)[1]
  s: sin(x1 - x2)
  c: cos(x1 - x2)
  p: 4*u1 + 2*sin(x1) - s*x4^2/2
  q: s*x3^2 + 8*u2 + 2*sin(x2) - c*p
  d: c^2/2 - 1
flow: {x1: x3, x2: x4, x3: p + c*q/(2*d), x4: -q/d}
time: {horizon: 1, step: 0.05, hold: [u1, u2]}
properties:
  - {name: remain, always: -1.7 <= x1 <= 2 and -1.7 <= x2 <= 2 and -1.7 <= x3 <= 2 and -1.7 <= x4 <= 2}
