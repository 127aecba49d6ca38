name: acc
description: Adaptive cruise control behind a braking car. Equations from ARCH-COMP 2025, ACC.
states: [x_lead, v_lead, a_lead, x_ego, v_ego, a_ego]
initial:
  box: {x_lead: [90, 110], v_lead: [32, 32.2], a_lead: 0, x_ego: [10, 11], v_ego: [30, 30.2], a_ego: 0}
parameters: {brake: -2, mu: 0.0001, t_gap: 1.4, d_default: 10, v_set: 30}
networks: {net: ACC/controller_5_20.onnx}
define:
  distance: x_lead - x_ego
  u: net(v_set, t_gap, v_ego, distance, v_lead - v_ego)
flow:
  x_lead: v_lead
  v_lead: a_lead
  a_lead: -2*a_lead + 2*brake - mu*v_lead^2
  x_ego: v_ego
  v_ego: a_ego
  a_ego: -2*a_ego + 2*u - mu*v_ego^2
time: {horizon: 5, step: 0.1, hold: [u]}
properties:
  - {name: safe-distance, always: distance >= d_default + t_gap*v_ego}
