# Probabilities. Each pair is the least and the greatest chance.

- id: two-uniform-steps
  model:
    states: [x]
    initial: {box: {x: 0}}
    inputs: {w: {uniform: [-1, 1]}}
    next: {x: x + w}
    steps: 2
    properties: [{name: low, always: x <= 1}]
  expect: {probability: {low: [0.875, 0.875]}}

- id: unknown-start
  model:
    states: [x]
    initial: {box: {x: [0, 0.5]}}
    inputs: {w: {uniform: [-1, 1]}}
    next: {x: x + w}
    steps: 1
    properties: [{name: low, always: x <= 1}]
  expect: {probability: {low: [0.75, 1]}}

# The normal distribution at 3/sqrt(10).
- id: normal-walk
  model:
    states: [x]
    initial: {box: {x: 0}}
    inputs: {w: {normal: {mean: 0, sd: 1}}}
    next: {x: x + w}
    steps: 10
    properties: [{name: low, always: x <= 3, steps: [10, 10]}]
  expect: {probability: {low: [0.8286, 0.8286]}}

# By counting the paths that never reach 5.
- id: coin-walk
  model:
    states: [x]
    initial: {box: {x: 0}}
    inputs: {w: {one-of: [-1, 1], weights: [0.5, 0.5]}}
    next: {x: x + w}
    steps: 20
    properties: [{name: stays, always: x < 4.5}, {name: arrives, eventually: x > 4.5}]
  expect: {probability: {stays: [0.7368, 0.7368], arrives: [0.2632, 0.2632]}}

# A hundred-millionth of the starts has only an even chance, which no sampling finds.
- id: needle
  model:
    states: [x]
    initial: {box: {x: [0, 1]}}
    inputs: {w: {uniform: [0, 1]}}
    next: {x: "if(0.3137 <= x <= 0.31370001, 1, 0) + w"}
    steps: 1
    properties: [{name: low, always: x <= 1.5}]
  expect: {probability: {low: [0.5, 1]}}
