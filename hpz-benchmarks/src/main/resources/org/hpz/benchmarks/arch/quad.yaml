name: quad
description: A quadrotor that climbs to 1 m. ARCH-COMP 2025, QUAD, with the standard rigid-body equations; the repository's dynamics.m differs in x2, x4, x5 and x9.
states: [x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12]
initial:
  box: {x1: [-0.4, 0.4], x2: [-0.4, 0.4], x3: [-0.4, 0.4], x4: [-0.4, 0.4], x5: [-0.4, 0.4], x6: [-0.4, 0.4],
        x7: 0, x8: 0, x9: 0, x10: 0, x11: 0, x12: 0}
parameters: {g: 9.81, m: 1.4, Jx: 0.054, Jy: 0.054, Jz: 0.104}
networks: {net: QUAD/quad_controller_3_64_torch.onnx}
define:
  u1: net(x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12)[0]
  u2: net(x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12)[1]
  u3: net(x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12)[2]
flow:
  x1: cos(x8)*cos(x9)*x4 + (sin(x7)*sin(x8)*cos(x9) - cos(x7)*sin(x9))*x5 + (cos(x7)*sin(x8)*cos(x9) + sin(x7)*sin(x9))*x6
  x2: cos(x8)*sin(x9)*x4 + (sin(x7)*sin(x8)*sin(x9) + cos(x7)*cos(x9))*x5 + (cos(x7)*sin(x8)*sin(x9) - sin(x7)*cos(x9))*x6
  x3: sin(x8)*x4 - sin(x7)*cos(x8)*x5 - cos(x7)*cos(x8)*x6
  x4: x12*x5 - x11*x6 - g*sin(x8)
  x5: x10*x6 - x12*x4 + g*cos(x8)*sin(x7)
  x6: x11*x4 - x10*x5 + g*cos(x8)*cos(x7) - g - u1/m
  x7: x10 + sin(x7)*tan(x8)*x11 + cos(x7)*tan(x8)*x12
  x8: cos(x7)*x11 - sin(x7)*x12
  x9: (sin(x7)*x11 + cos(x7)*x12)/cos(x8)
  x10: (Jy - Jz)/Jx*x11*x12 + u2/Jx
  x11: (Jz - Jx)/Jy*x10*x12 + u3/Jy
  x12: (Jx - Jy)/Jz*x10*x11
time: {horizon: 5, step: 0.1, hold: [u1, u2, u3]}
properties:
  - {name: reach, always: 0.94 <= x3 <= 1.06, during: [5, 5]}
