name: balance
description: A ReLU network with a limited torque raises an inverted pendulum. MakeController.java makes the network.
states: [angle, speed]
initial:
  box: {angle: [0.6, 1.0], speed: [-0.3, 0.3]}
networks: {controller: balance.onnx}
define:
  torque: controller(angle, speed)
flow:
  angle: speed
  speed: 10*sin(angle) + torque
integrator: {method: rk4, step: 0.05, hold: [torque]}
steps: 40
properties:
  - {name: never-falls, always: abs(angle) <= 1.1}
  - {name: upright, always: abs(angle) <= 0.1, steps: [35, 40]}
