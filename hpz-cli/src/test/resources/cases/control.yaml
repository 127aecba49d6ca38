# The controller that is written must then verify from `won-box`.

# The edge c of the won states has 2c - 1 + 0.2 = c.
- id: unstable-forever
  model:
    states: [x]
    initial: {box: {x: [-2, 2]}}
    controls: {u: [-1, 1]}
    inputs: {w: [-0.2, 0.2]}
    next: {x: 2*x + u + w}
    steps: 10
    properties: [{name: stays, always: abs(x) <= 2, steps: [0, forever]}]
  expect: {won-share: 0.4, won-box: {x: [-0.7, 0.7]}}

# Only a take-off between 3.5 and 4 clears the pit, so the won states are four separate intervals.
- id: jump-the-pit
  model:
    states: [x]
    initial: {box: {x: [0, 4]}}
    controls: {u: {one-of: [1, 2]}}
    next: {x: x + u}
    steps: 8
    properties: [{name: across, eventually: x >= 9, avoid: 4 <= x <= 5.5}]
  expect: {won-share: 0.5, won-box: {x: [0.6, 0.9]}}

# Above 1 the control has half its force, and x^2 - 0.75 = x at 1.5.
- id: nonlinear-with-modes
  model:
    states: [x]
    initial: {box: {x: [0, 2]}}
    controls: {u: [-1.5, 0]}
    modes:
      - {name: weak, when: x > 1, next: {x: x^2 + 0.5*u}}
      - {name: strong, when: otherwise, next: {x: x^2 + u}}
    steps: 10
    properties: [{name: stays, always: abs(x) <= 3, steps: [0, forever]}]
  expect: {won-share: 0.75, won-box: {x: [0, 1.4]}}

# One step back is 1 <= x^2 + u <= 4, so |x| <= 2; another needs x^2 + u <= 2.
- id: backward
  command: [reach, --backward]
  model:
    states: [x]
    initial: {box: {x: 0}}
    inputs: {u: [0, 0.5]}
    next: {x: x^2 + u}
    target: {box: {x: [1, 4]}}
    domain: {box: {x: [-1.2, 4]}}
    steps: 2
  expect: {last: [[-1.2, 1.4142135623]]}
