# Stiff flows, quotients under a guard, warnings and conserved quantities. `last` is rounded inward.

# Robertson's reaction, with enough substeps to be stable. Simulated on a grid of starts; refining it moves no extreme.
- id: stiff-three-species
  model:
    states: [a, b, c]
    initial: {box: {a: [0.9, 1], b: 0, c: 0}}
    flow: {a: -0.04*a + 10000*b*c, b: 0.04*a - 10000*b*c - 30000000*b^2, c: 30000000*b^2}
    integrator: {method: rk4, step: 0.1, substeps: 200}
    steps: 10
  expect: {no-warning: [unstable], last: [[0.8695986, 0.9664597], [0.00002936513, 0.00003074626], [0.03037209, 0.03350951]]}

# Each substep shrinks the error of the fast state. Simulated on a grid of starts; refining it moves no extreme.
- id: stiff-cubic-follower
  model:
    states: [fast, slow]
    initial: {box: {fast: [0.9, 1.1], slow: [1.5, 2]}}
    flow: {fast: -300*(fast + fast^3 - slow), slow: -fast}
    integrator: {method: euler, step: 0.1, substeps: 300}
    steps: 10
  expect: {last: [[0.5811825, 0.7345887], [0.776528, 1.130053]]}

# sin(x)/x falls from 1 as |x| grows to 3.
- id: guarded-sinc
  model:
    states: [x]
    initial: {box: {x: [-2, 3]}}
    next: {x: "if(x == 0, 1, sin(x)/x)"}
    steps: 1
  expect: {last: [[0.04704001, 1]]}

# a/(a + b) lies in [0, 1], and takes both ends.
- id: guarded-share
  model:
    states: [a, b]
    initial: {box: {a: [0, 1], b: [0, 1]}}
    next: {a: "if(a + b > 0, a/(a + b), 0)"}
    steps: 1
  expect: {last: [[0, 1], [0, 1]]}

# The flow decays, but each step multiplies by 1.375. The warning should name the remedy.
- id: rk4-unstable-lag
  model:
    states: [x]
    initial: {box: {x: [0.9, 1.1]}}
    flow: {x: -30*x}
    integrator: {method: rk4, step: 0.1}
    steps: 20
  expect: {warning: [unstable, substeps], last: [[525.1659, 641.8693]]}

# The flow has the eigenvalues -3 +- 300i, and the step leaves the stability region. The box is from rationals.
- id: rk4-unstable-spring
  model:
    states: [x, v]
    initial: {box: {x: [0.009, 0.011], v: 0}}
    flow: {x: v, v: -90000*x - 6*v}
    integrator: {method: rk4, step: 0.01}
    steps: 20
  expect: {warning: [unstable], last: [[15.14367, 18.50892], [1411.072, 1724.642]]}

# One chaotic trajectory, so all width comes from rounding. The start is a point, and cannot be made smaller.
- id: hint-rounding
  model:
    states: [x]
    initial: {box: {x: 0.3}}
    next: {x: 3.9*x*(1 - x)}
    steps: 120
  expect: {warning: [rounding], no-warning: [smaller initial set], exit: [0, 3]}

# Every step keeps s + i + r, which starts at no more than 1.
- id: forever-sir
  model:
    states: [s, i, r]
    initial: {box: {s: [0.9, 0.95], i: [0.01, 0.05], r: 0}}
    next: {s: s - 0.3*s*i, i: i + 0.3*s*i - 0.1*i, r: r + 0.1*i}
    steps: 10
    properties: [{name: total, always: s + i + r <= 1.01, steps: [0, forever]}]
  expect: {verdicts: {total: safe}}

# 0.96^2 + 0.28^2 = 1, so the radius stays within sqrt(1.01).
- id: forever-rotation
  model:
    states: [x, y]
    initial: {box: {x: [0.9, 1], y: [0, 0.1]}}
    next: {x: 0.96*x - 0.28*y, y: 0.28*x + 0.96*y}
    steps: 10
    properties: [{name: bounded, always: x <= 1.1, steps: [0, forever]}]
  expect: {verdicts: {bounded: safe}}

# Each is monotone on the box, or in |x|, so the ends follow from x = -2, 0 and 3.
- id: removable-poles
  model:
    states: [x, a, b]
    initial: {box: {x: [-2, 3], a: 0, b: 0}}
    next: {a: "if(x == 0, 0.5, (1 - cos(x))/x^2)", b: "if(x == 0, 1, x/(exp(x) - 1))"}
    steps: 1
  expect: {no-warning: [undefined], last: [[-2, 3], [0.2211103, 0.5], [0.1571871, 2.313035]]}

# The cosine of the direction, and half the sine of twice its angle.
- id: guarded-direction
  model:
    states: [x, y]
    initial: {box: {x: [-1, 1], y: [-1, 1]}}
    next: {x: "if(x^2 + y^2 > 0, x/sqrt(x^2 + y^2), 0)", y: "if(x == 0 and y == 0, 0, x*y/(x^2 + y^2))"}
    steps: 1
  expect: {no-warning: [undefined], last: [[-1, 1], [-0.5, 0.5]]}

# A guard that keeps x from 0 says nothing of x = 1.
- id: guard-at-another-value
  model:
    states: [x]
    initial: {box: {x: [0, 3]}}
    next: {x: "if(x == 0, 1, tanh(1/(x^2 - 2*x + 1)))"}
    steps: 1
  expect: {error: [undefined]}

# Robertson's reaction is not stiff at its start, but is a thousandth of a second later.
- id: unstable-after-the-start
  model:
    states: [a, b, c]
    initial: {box: {a: [0.9, 1], b: 0, c: 0}}
    flow: {a: -0.04*a + 10000*b*c, b: 0.04*a - 10000*b*c - 30000000*b^2, c: 30000000*b^2}
    integrator: {method: euler, step: 0.01}
    steps: 1
  expect: {warning: [unstable, substeps]}

# The flow grows by itself, and the integrator is not to blame.
- id: growing-flow
  model:
    states: [x]
    initial: {box: {x: [1, 2]}}
    flow: {x: 30*x}
    integrator: {method: rk4, step: 0.1}
    steps: 3
  expect: {no-warning: [unstable]}
