name: braking
description: From which gaps and speeds does a car stop in time, however its brakes vary?
states: [gap, speed]
initial:
  box: {gap: [0, 40], speed: [0, 20]}
inputs: {brake: [4.5, 5.5]}
next:
  gap: gap - 0.5*speed
  speed: max(0, speed - 0.5*(brake + 0.005*speed^2))
steps: 10
properties:
  - {name: no-crash, always: gap > 1}
