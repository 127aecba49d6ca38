name: tora-tanh
description: >
  TORA, steered into a goal. Equations from ARCH-COMP 2025, Tora_Heterogeneous. The repository has this network only
  as .mat and .txt; convert the W, b and act_fcns of the .mat file to ONNX first.
states: [x1, x2, x3, x4]
initial:
  box: {x1: [-0.77, -0.75], x2: [-0.45, -0.43], x3: [0.51, 0.54], x4: [-0.3, -0.28]}
networks: {net: Tora_Heterogeneous/nn_tora_relu_tanh.mat}
define:
  u: 11*net(x1, x2, x3, x4)
flow: {x1: x2, x2: -x1 + 0.1*sin(x3), x3: x4, x4: u}
time: {horizon: 5, step: 0.5, hold: [u]}
properties:
  - {name: reach, eventually: -0.1 <= x1 <= 0.2 and -0.9 <= x2 <= -0.6}
