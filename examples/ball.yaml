name: ball
description: A ball falls in a gusty wind and bounces twice.
states: [h, v]
initial: {box: {h: [4.8, 5], v: 0}}
inputs: {gust: [-0.05, 0.05]}
flow: {h: v, v: -9.81 + gust}
jumps:
  - {name: bounce, when: h <= 0 and v < 0, next: {v: -0.75*v}}
time: {horizon: 3, step: 0.1}
properties:
  - {name: stays-low, always: h <= 3, during: [1.1, 3]}
