name: docking
description: A spacecraft that must slow down as it nears another. Equations from ARCH-COMP 2025, Docking.
states: [x, y, vx, vy]
initial:
  box: {x: [70, 106], y: [70, 106], vx: [-0.28, 0.28], vy: [-0.28, 0.28]}
parameters: {m: 12, n: 0.001027}
networks: {net: Docking/model.onnx}
define:
  Fx: net(x, y, vx, vy)[0]
  Fy: net(x, y, vx, vy)[1]
flow: {x: vx, y: vy, vx: 2*n*vy + 3*n^2*x + Fx/m, vy: -2*n*vx + Fy/m}
time: {horizon: 40, step: 1, hold: [Fx, Fy]}
properties:
  - {name: speed-limit, always: sqrt(vx^2 + vy^2) <= 0.2 + 2*n*sqrt(x^2 + y^2)}
