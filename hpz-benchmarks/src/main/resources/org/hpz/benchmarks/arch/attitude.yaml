name: attitude
description: The attitude of a rigid body, in Rodrigues parameters. Equations from ARCH-COMP 2025, Attitude-Control.
states: [x1, x2, x3, x4, x5, x6]
initial:
  box: {x1: [-0.45, -0.44], x2: [-0.55, -0.54], x3: [0.65, 0.66], x4: [-0.75, -0.74], x5: [0.85, 0.86], x6: [-0.65, -0.64]}
networks: {net: Attitude-Control/attitude_control_3_64_torch.onnx}
define:
  u1: net(x1, x2, x3, x4, x5, x6)[0]
  u2: net(x1, x2, x3, x4, x5, x6)[1]
  u3: net(x1, x2, x3, x4, x5, x6)[2]
  r: x4^2 + x5^2 + x6^2
flow:
  x1: 0.25*(u1 + x2*x3)
  x2: 0.5*(u2 - 3*x1*x3)
  x3: u3 + 2*x1*x2
  x4: 0.5*(x2*(r - x6) + x3*(r + x5) + x1*(r + 1))
  x5: 0.5*(x1*(r + x6) + x3*(r - x4) + x2*(r + 1))
  x6: 0.5*(x1*(r - x5) + x2*(r + x4) + x3*(r + 1))
time: {horizon: 3, step: 0.1, hold: [u1, u2, u3]}
properties:
  - name: avoid
    never: >
      -0.2 <= x1 <= 0 and -0.5 <= x2 <= -0.4 and 0 <= x3 <= 0.2 and
      -0.7 <= x4 <= -0.6 and 0.7 <= x5 <= 0.8 and -0.4 <= x6 <= -0.2
