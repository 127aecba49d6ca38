name: swing
description: A swing that is pushed gently. Pushes in time with it take it higher than any steady one.
states: [angle, speed]
initial:
  box: {angle: [-0.1, 0.1], speed: 0}
inputs: {push: [-0.2, 0.2]}
parameters: {h: 0.25, friction: [0.3, 0.4]}
define:
  faster: speed + h*(push - sin(angle) - friction*speed)
next:
  angle: angle + h*faster
  speed: faster
steps: 40
properties:
  - {name: low, always: abs(angle) <= 0.6}
