name: cart-pole
description: A pole that is balanced on a cart. Equations from ARCH-COMP 2025, CartPole.
states: [x1, x2, x3, x4]
initial:
  box: {x1: [-0.1, 0.1], x2: [-0.05, 0.05], x3: [-0.1, 0.1], x4: [-0.05, 0.05]}
networks: {net: CartPole/model.onnx}
define:
  f: net(x1, x2, x3, x4)
flow:
  x1: x2
  x2: 2*f
  x3: x4
  x4: (0.08*0.41*(9.8*sin(x3) - 2*f*cos(x3)) - 0.0021*x4)/0.0105
time: {horizon: 10, step: 0.02, hold: [f]}
properties:
  - {name: balanced, always: abs(x1) <= 0.001 and abs(x3) <= 0.001 and abs(x4) <= 0.001, during: [8, 10]}
