name: airplane
description: A rigid airplane of unit mass and inertia. Equations from ARCH-COMP 2025, Airplane.
states: [x, y, z, u, v, w, phi, theta, psi, r, p, q]
initial:
  box: {x: 0, y: 0, z: 0, u: [0, 1], v: [0, 1], w: [0, 1], phi: [0, 1], theta: [0, 1], psi: [0, 1], r: 0, p: 0, q: 0}
networks: {net: Airplane/controller_airplane.onnx}
define:
  Fx: net(x, y, z, u, v, w, phi, theta, psi, r, p, q)[0]
  Fy: net(x, y, z, u, v, w, phi, theta, psi, r, p, q)[1]
  Fz: net(x, y, z, u, v, w, phi, theta, psi, r, p, q)[2]
  Mx: net(x, y, z, u, v, w, phi, theta, psi, r, p, q)[3]
  My: net(x, y, z, u, v, w, phi, theta, psi, r, p, q)[4]
  Mz: net(x, y, z, u, v, w, phi, theta, psi, r, p, q)[5]
  side: cos(phi)*v - sin(phi)*w
  down: sin(phi)*v + cos(phi)*w
  ahead: cos(theta)*u + sin(theta)*down
  turn: sin(phi)*q + cos(phi)*r
flow:
  x: cos(psi)*ahead - sin(psi)*side
  y: sin(psi)*ahead + cos(psi)*side
  z: -sin(theta)*u + cos(theta)*down
  u: -sin(theta) + Fx - q*w + r*v
  v: cos(theta)*sin(phi) + Fy - r*u + p*w
  w: cos(theta)*cos(phi) + Fz - p*v + q*u
  phi: p + tan(theta)*turn
  theta: cos(phi)*q - sin(phi)*r
  psi: turn/cos(theta)
  r: Mz
  p: Mx
  q: My
time: {horizon: 2, step: 0.1, hold: [Fx, Fy, Fz, Mx, My, Mz]}
properties:
  - {name: remain, always: abs(y) <= 1 and abs(phi) <= 1 and abs(theta) <= 1 and abs(psi) <= 1}
