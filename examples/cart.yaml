name: cart
description: A cart of uncertain mass on a windy track, pulled to the middle by a motor that saturates.
states: [x, v]                       # position and speed
initial:
  box: {x: [0.8, 1], v: [0, 0.4]}
inputs: {wind: [-0.05, 0.05]}        # may change at every step
parameters: {h: 0.1, m: [1, 1.5], damping: 2}
define:
  force: clamp(-3*x - damping*v, -2, 2) + wind
next:
  x: x + h*v
  v: v + h*force/m
steps: 40
properties:
  - {name: on-track, always: abs(x) <= 1.2}
  - {name: settles, always: abs(x) <= 0.25, steps: [35, 40]}
