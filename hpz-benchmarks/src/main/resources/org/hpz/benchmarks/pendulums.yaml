name: pendulums
description: >
  Two pendulums joined by a spring. A recorded torque drives the first, which hits a soft stop. Gusts act on both,
  and a camera reads how far each has swung sideways. The class Pendulums simulates the same plant.
states: [a, va, b, vb]
initial: {box: {a: [-0.6, 0.6], va: [-1, 1], b: [-0.6, 0.6], vb: [-1, 1]}}
inputs: {torque: [-4, 4], gustA: [-0.2, 0.2], gustB: [-0.2, 0.2]}
parameters: {h: 0.05}
define:
  free: va + h*(torque + gustA - 9.81*sin(a) - 0.5*va + 4*sin(b - a))
  stopped: free - h*40*(a - 0.4)
  towed: vb + h*(gustB - 9.81*sin(b) - 0.3*vb - 4*sin(b - a))
modes:
  - {name: contact, when: a >= 0.4, next: {a: a + h*stopped, va: stopped, b: b + h*towed, vb: towed}}
  - {name: swinging, when: otherwise, next: {a: a + h*free, va: free, b: b + h*towed, vb: towed}}
measurements:
  sideA: {of: sin(a), noise: [-0.01, 0.01]}
  sideB: {of: sin(b), noise: [-0.01, 0.01]}
