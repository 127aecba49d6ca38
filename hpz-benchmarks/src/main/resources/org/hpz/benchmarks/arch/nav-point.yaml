name: nav-point
description: A robot that steers round an obstacle. Equations from ARCH-COMP 2025, NAV.
states: [x1, x2, x3, x4]
initial:
  box: {x1: [2.9, 3.1], x2: [2.9, 3.1], x3: 0, x4: 0}
networks: {net: NAV/networks/nn-nav-point.onnx}
define:
  u1: net(x1, x2, x3, x4)[0]
  u2: net(x1, x2, x3, x4)[1]
flow: {x1: x3*cos(x4), x2: x3*sin(x4), x3: u1, x4: u2}
time: {horizon: 6, step: 0.2, hold: [u1, u2]}
properties:
  - {name: obstacle, never: 1 <= x1 <= 2 and 1 <= x2 <= 2}
  - {name: goal, always: abs(x1) <= 0.5 and abs(x2) <= 0.5, during: [6, 6]}
