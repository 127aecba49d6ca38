version: 1
name: lift
description: A model in version 1 of the format. Later programs must read it the same.
states: [z, v]
initial:
  box: {z: [0, pi/4], v: 0}
inputs:
  wind: [-0.1, 0.1]
  gear: {one-of: [1, 2]}
parameters: {h: 0.1, mass: [1, 2]}
tables:
  drag: {at: [0, 4], values: [0, 2]}
define:
  motor: clamp(3 - z, -1, 1)*gear
  force: motor + wind - drag(v)
integrator: {method: euler, step: h, substeps: 1, hold: [motor]}
modes:
  - name: buffer
    when: z >= 4 and v > 0
    next: {v: -0.5*v}
  - name: travel
    when: otherwise
    flow: {z: v, v: force/mass}
steps: 30
properties:
  - {name: slow, always: abs(v) <= 3}
  - {name: above, never: z < -1, steps: [5, forever]}
  - {name: arrives, eventually: 2.5 <= z <= 3.5, avoid: v < -2, steps: [10, 30]}
