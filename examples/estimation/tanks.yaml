name: tanks
description: >
  Two tanks in a cascade, which drain by Torricelli's law, sampled every 5 s. Levels are in cm. Only the lower one has a
  gauge. The pump's voltage is recorded, and the upper outlet may be partly clogged.
states: [upper, lower]
initial: {box: {upper: [4, 16], lower: [4, 16]}}
parameters: {outlet: [0.35, 0.65]}
inputs: {pump: [0, 6], ripple: [-0.02, 0.02]}
define:
  through: outlet*sqrt(upper)
  inflow: 0.55*pump + ripple
modes:
  - name: spilling
    when: upper >= 14
    next: {upper: upper + inflow - through - 0.3*(upper - 14), lower: lower + through - 0.5*sqrt(lower)}
  - name: normal
    when: otherwise
    next: {upper: upper + inflow - through, lower: lower + through - 0.5*sqrt(lower)}
measurements:
  gauge: {of: lower, noise: [-0.1, 0.1]}
steps: 40
