name: single-pendulum
description: An inverted pendulum. Equations from ARCH-COMP 2025, Single_Pendulum.
states: [x1, x2]
initial:
  box: {x1: [1, 1.175], x2: [0, 0.2]}
networks: {net: Single_Pendulum/controller_single_pendulum.onnx}
define:
  u: net(x1, x2)
flow: {x1: x2, x2: 2*sin(x1) + 8*u}
time: {horizon: 1, step: 0.05, hold: [u]}
properties:
  - {name: reach, always: 0 <= x1 <= 1, during: [0.5, 1]}
