# Functions, vectors, outputs, delays and assumptions. `last` and `outputs` are the true box at the last step.

# The ends are met exactly: -2.5 rounds to -3, and 0.49 to 0.
- id: whole-numbers
  model:
    states: [a, b, c, d]
    initial: {box: {a: [-1.5, 2], b: [-1, 2.1], c: [-2.5, 0.49], d: [0, 3]}}
    next: {a: floor(a), b: ceil(b), c: round(c), d: sign(d)}
    steps: 1
  expect: {last: [[-2, 2], [-1, 3], [-3, 0], [0, 1]]}

# A quantizer's error stays within half a level only if round(x) remembers x.
- id: quantizer
  model: {states: [x], initial: {box: {x: [-20, 20]}}, next: {x: x - 0.25*round(x/0.25)}, steps: 1}
  expect: {last: [[-0.125, 0.125]]}

# After step 1 the set has wrapped in part, and after step 2 whole: [7.2, 7.4] - 2 pi.
- id: angle-wraps
  model: {states: [a], initial: {box: {a: [5.2, 5.4]}}, next: {a: "mod(a + 1, 2*pi)"}, steps: 2}
  expect: {last: [[0.9168146929, 1.1168146928]]}

- id: inverse-and-hyperbolic
  model:
    states: [a, b, c, d, e, f]
    initial: {box: {a: [-2, 1], b: [1, 2], c: [-0.5, 1], d: [-1, 0.5], e: [-1, 2], f: [-1, 2]}}
    next: {a: "atan2(b, a)", b: "hypot(a, b)", c: asin(c), d: acos(d), e: sinh(e), f: cosh(f)}
    steps: 1
  expect:
    last: [[0.7853981634, 2.6779450445], [1, 2.8284271247], [-0.5235987755, 1.5707963267], [1.0471975512, 3.1415926535],
           [-1.1752011936, 3.6268604078], [1, 3.762195691]]

- id: asin-out-of-range
  model: {states: [x], initial: {box: {x: [0.4, 0.6]}}, next: {x: asin(2*x)}, steps: 1}
  expect: {error: [asin, step]}

# The third argument only ever ties with the first.
- id: argmax
  model: {states: [x], initial: {box: {x: [-1, 1]}}, next: {x: "argmax(x, 0.5, x, -2)"}, steps: 1}
  expect: {last: [[0, 1]]}

# These names were free before the functions were added.
- id: own-names-win
  model:
    states: [sign, norm]
    initial: {box: {sign: [1, 2], norm: 1}}
    parameters: {floor: 3, t: 2}
    define: {delay: floor*sign, sum: delay + t*norm}
    next: {sign: sum}
    steps: 1
  expect: {last: [[5, 8], [1, 1]]}

# By zonotope arithmetic.
- id: matrices
  model:
    states: [x]
    sizes: {x: 3, u: 2}
    initial: {box: {x: [[0.9, 1.1], [-0.1, 0.1], [-0.1, 0.1]]}}
    inputs: {u: [-0.5, 0.5]}
    matrices: {A: [[0.9, 0.2, 0], [-0.2, 0.9, 0.1], [0, 0, 0.8]], B: [[0, 0], [0.1, 0], [0, 0.2]]}
    next: {x: A*x + B*u}
    steps: 20
  expect: {last: [[-0.61963475, 0.48869215], [-0.43362153, 0.80495986], [-0.49538831, 0.49538831]]}

- id: vectors-by-entry
  model:
    states: [x, length, tilt]
    sizes: {x: 2}
    initial: {box: {x: [3, 4], length: 0, tilt: 0}}
    next: {x: "max(x - [3.5, 0], 0)^2", length: norm(x), tilt: "dot(x, [3, -1]) - sum(x) + x[1]"}
    steps: 1
  expect: {last: [[0, 0.25], [9, 16], [4.2426406872, 5.6568542494], [2, 5]]}

- id: sizes-do-not-fit
  model: {states: [x], sizes: {x: 3}, initial: {box: {x: 0}}, matrices: {gain: [[1, 2], [3, 4]]}, next: {x: gain*x}, steps: 1}
  expect: {error: [gain, "2", "3"]}

# A rotation keeps the energy, which the states' boxes do not show.
- id: outputs
  model:
    states: [x, v]
    initial: {box: {x: [1, 2], v: [0, 1]}}
    next: {x: 0.6*x - 0.8*v, v: 0.8*x + 0.6*v}
    outputs: {energy: x^2 + v^2}
    steps: 25
  expect: {outputs: {energy: [1, 5]}}

# The recurrence multiplies the start by 9/16 in 10 steps.
- id: delay
  model: {states: [x], initial: {box: {x: [1, 2]}}, next: {x: "x - 0.5*delay(x, 2)"}, steps: 10}
  expect: {last: [[0.5625, 1.125]]}

# The walk is held to x <= 1, and the sum of its positions to 4.
- id: assume
  model:
    states: [x, total]
    initial: {box: {x: 0, total: 0}}
    inputs: {u: [-1, 1]}
    assume: x <= 1
    next: {x: x + u, total: total + x}
    steps: 5
  expect: {last: [[-5, 1], [-10, 4]]}

- id: assume-leaves-nothing
  model: {states: [x], initial: {box: {x: [0, 0.5]}}, assume: x < 3, next: {x: x + 1}, steps: 6}
  expect: {warning: [assum], listed: 3}

- id: any-order
  model: {states: [x], initial: {box: {x: [1, 2]}}, parameters: {a: 2*b, b: 1.5}, define: {c: d + 1, d: a*x}, next: {x: c}, steps: 1}
  expect: {last: [[4, 7]]}

- id: cycle
  model: {states: [x], initial: {box: {x: 1}}, define: {chicken: egg + 1, egg: x*chicken}, next: {x: egg}, steps: 1}
  expect: {error: [chicken, egg]}

# --- Functions

- id: mod-has-the-sign-of-its-divisor
  model:
    states: [a, b, c, d]
    initial: {box: {a: [-1.5, -1], b: [4, 5], c: [-7, -6.5], d: -7}}
    parameters: {n: {one-of: [-3, 4]}}
    next: {a: "mod(a, 4)", b: "mod(b, -3)", c: "mod(c, -3)", d: "mod(d, n)"}
    steps: 1
  expect: {last: [[2.5, 3], [-2, -1], [-1, -0.5], [-1, 1]]}

- id: mod-by-zero
  model: {states: [x], initial: {box: {x: [1, 2]}}, next: {x: "mod(x, step)"}, steps: 1}
  expect: {error: ["mod(x, step)", step 0]}

# Tenths are no doubles, yet 10 of them are 1.
- id: counters-meet-their-jumps
  model:
    states: [t, whole, phase, near]
    initial: {box: {t: 0, whole: 0, phase: 0, near: 0}}
    next: {t: t + 0.1, whole: floor(t + 0.1), phase: "mod(phase + 0.1, 0.3)", near: round(-5*t)}
    steps: 30
  expect: {last: [[3, 3], [3, 3], [0, 0], [-15, -15]]}

- id: floor-of-a-wide-range
  model: {states: [x, y], initial: {box: {x: [-1000000.5, 1000000.5], y: 0}}, next: {x: floor(x), y: x - floor(x)}, steps: 1}
  expect: {last: [[-1000001, 1000000], [0, 1]]}

- id: functions-of-constants
  model:
    states: [a, b, c, d]
    parameters: {n: ceil(pi), m: "mod(-7, 3)"}
    initial: {box: {a: round(-2.5), b: "atan2(0, -1)", c: "argmax(1, n, 4)", d: m*sign(-0.1)}}
    next: {}
    steps: n
  expect: {last: [[-3, -3], [3.141592653589793, 3.141592653589793], [1, 1], [-2, -2]]}

# The set lies across the cut, and then has the origin as a corner.
- id: atan2-cut-and-origin
  model:
    states: [x, y, a, b]
    initial: {box: {x: [0, 1], y: [0, 1], a: 0, b: 0}}
    next: {a: "atan2(y - 0.5, -1 - x)", b: "atan2(-y, x)"}
    steps: 1
  expect: {last: [[0, 1], [0, 1], [-3.141592653589, 3.141592653589], [-1.570796326794, 0]]}

- id: jumps-in-properties
  model:
    states: [a, k, x]
    initial: {box: {a: [0, 0.2], k: 0, x: [-1, 1]}}
    next: {a: "mod(a + 0.7, 1)", k: "mod(k + 1, 4)", x: 0.5*x}
    steps: 12
    properties:
      - {name: wrapped, always: 0 <= a <= 1}
      - {name: counts, always: "k == mod(step, 4)"}
      - {name: cycles, always: k <= 3, steps: [0, forever]}
      - {name: tie, never: round(x/2) == -1}
      - {name: zero, never: sign(x) == 0}
      - {name: cosh, always: cosh(x) >= 1}
      - {name: angle, always: "abs(atan2(x, a)) <= 1.6"}
  expect: {verdicts: {wrapped: safe, counts: safe, cycles: safe, tie: unsafe, zero: unsafe, cosh: safe, angle: safe}}

- id: own-functions-win
  model:
    states: [x]
    initial: {box: {x: [0, 1]}}
    tables: {floor: {at: [0, 1], values: [5, 7]}, delay: {at: [0, 1], values: [0, -1]}}
    next: {x: floor(x) + delay(x)}
    steps: 1
  expect: {last: [[5, 6]]}

# --- Vectors

- id: gain-with-an-unknown-parameter
  model:
    states: [x]
    sizes: {x: n, p: 2}
    parameters: {n: 2, k: [1, 2], p: [[0, 1], 3]}
    matrices: {A: [[1, 1], [-k, 0]], B: [[0], [1]], K: [[1, 2]], c: [1, 2]}
    initial: {box: {x: [c, c + 1]}}
    next: {x: A*x - B*K*x + p}
    steps: 1
  expect: {last: [[3, 6], [-9, -3]]}

- id: index-by-a-state
  model:
    states: [i, x]
    matrices: {T: [[10, 20], [30, 40], [50, 60]]}
    initial: {box: {i: {one-of: [0, 2]}, x: 0}}
    next: {x: "T[i][step]"}
    steps: 2
  expect: {last: [[0, 2], [20, 60]]}

- id: index-out-of-range
  model: {states: [x], matrices: {b: [1, 2]}, initial: {box: {x: 0}}, next: {x: "b[step]"}, steps: 3}
  expect: {error: ["b[step]", step 2, from 0 to 1]}

- id: choice-of-whole-vectors
  model:
    states: [x]
    sizes: {x: 2, u: 2}
    inputs: {u: {one-of: [[1, 0], [0, 1]]}}
    initial: {point: {x: [1, -1]}}
    next: {x: "if(x > 0, x + u, u[0]*u[1] - 1)"}
    outputs: {total: sum(x)}
    steps: 2
  expect: {outputs: {total: [0, 2]}}

- id: comparisons-of-vectors
  model:
    states: [x]
    sizes: {x: 2}
    initial: {box: {x: [[0, 1], [2, 3]]}}
    define: {inside: 1.5 <= x <= 4, small: abs(x) <= 3}
    next: {}
    steps: 0
    properties:
      - {name: outside, always: not inside}
      - {name: small, always: small}
      - {name: one-entry, always: x <= 2}
  expect: {verdicts: {outside: safe, small: safe, one-entry: unsafe}}

- id: row-times-vector-is-one-entry
  model: {states: [x], sizes: {x: 3}, matrices: {C: [[1, 2, 3]]}, initial: {box: {x: 0}}, next: {x: C*x}, steps: 1}
  expect: {error: [size 3, 1 entry]}

# --- Outputs

- id: outputs-of-the-start
  model:
    states: [x]
    parameters: {k: [2, 3]}
    initial: {box: {x: [-1, 2]}}
    define: {power: k*x^2}
    outputs: {power: power, both: [x + step, sin(x)]}
    next: {x: 0}
    steps: 0
  expect: {outputs: {power: [0, 12], "both[0]": [-1, 2], "both[1]": [-0.841470984807, 1]}}

- id: output-of-an-input
  model: {states: [x], inputs: {u: [0, 1]}, initial: {box: {x: 0}}, outputs: {y: x + u}, next: {}, steps: 1}
  expect: {error: ["'u' is an input"]}

- id: outputs-in-properties
  model:
    states: [x, v]
    initial: {box: {x: [1, 2], v: [0, 1]}}
    next: {x: 0.54*x - 0.72*v, v: 0.72*x + 0.54*v}
    outputs: {energy: x^2 + v^2}
    steps: 20
    properties:
      - {name: bounded, always: energy <= 5.1, steps: [0, forever]}
      - {name: low, always: energy <= 4.9}
      - {name: fades, eventually: energy < 0.1}
  expect: {verdicts: {bounded: safe, low: unsafe, fades: safe}}

# --- Delays

# x counts from its start s, so at step 5 the terms are s + 2, s and s + 1.
- id: nested-delays
  model:
    states: [x, y]
    initial: {box: {x: [0, 1], y: 0}}
    next: {x: x + 1, y: "delay(delay(x, 1), 2) - delay(x, 9) + delay(2*x, 4)"}
    outputs: {rise: "y - 2*delay(x, 0)"}
    steps: 6
  expect: {outputs: {rise: [-8, -8]}}

# The flow sees the delayed value as a constant, so x loses half of it in each step, as in the case 'delay'.
- id: delay-in-a-flow
  model: {states: [x], initial: {box: {x: [1, 2]}}, flow: {x: "-delay(x, 2)"}, integrator: {method: rk4, step: 0.5, substeps: 3}, steps: 10}
  expect: {last: [[0.5625, 1.125]]}

- id: delay-of-an-input
  model: {states: [x], inputs: {u: [0, 1]}, initial: {box: {x: 0}}, next: {x: "delay(u, 1)"}, steps: 1}
  expect: {error: [delay, "'u'"]}

- id: delays-in-guards-and-properties
  model:
    states: [x]
    parameters: {g: [0.2, 0.25]}
    initial: {box: {x: [1, 2]}}
    modes:
      - {name: brake, when: "delay(x, 1) > 5", next: {x: 0}}
      - {name: run, next: {x: "x - g*delay(x, 1)"}}
    steps: 10
    properties:
      - {name: falls, always: "x <= delay(x, 1) + 0.01"}
      - {name: slowly, always: "delay(x, 2) - x <= 0.9"}
      - {name: stays, always: abs(x) <= 3, steps: [0, forever]}
      - {name: arrives, eventually: "delay(x, 3) < 0.5"}
  expect: {verdicts: {falls: safe, slowly: unsafe, stays: safe, arrives: safe}}

# Step 1 has the greatest value, 1.5 times the start.
- id: delay-safe-set
  model:
    states: [x]
    initial: {box: {x: [0, 2]}}
    next: {x: "if(step == 0, 1.5*x, 0.5*delay(x, 1))"}
    steps: 4
    properties: [{name: low, always: x <= 1.5, steps: [0, forever]}]
  expect: {safe-share: 0.5}

# --- Assumptions

- id: assume-cuts-the-start
  model: {states: [x, y], initial: {box: {x: [-1, 1], y: [-1, 1]}}, assume: [x^2 + y^2 <= 0.25, x >= 0], next: {}, steps: 0}
  expect: {last: [[0, 0.5], [-0.5, 0.5]]}

- id: assume-no-start
  model: {states: [x], initial: {box: {x: [0, 1]}}, assume: x > 1, next: {}, steps: 3}
  expect: {warning: [assum], listed: 0}

- id: assume-guards-a-domain
  model:
    states: [x, y]
    initial: {box: {x: [-1, 4], y: 0}}
    assume: x >= 0
    modes: [{when: x >= 0, next: {x: x - 1, y: sqrt(x)}}]
    outputs: {root: sqrt(x)}
    steps: 3
  expect: {outputs: {root: [0, 1]}}

- id: assume-hides-no-missing-mode
  model: {states: [x], initial: {box: {x: [0, 1]}}, assume: x < 9, modes: [{when: x < 2, next: {x: x + 1}}], steps: 4}
  expect: {error: [no mode]}

- id: assume-verdicts
  model:
    states: [x]
    initial: {box: {x: [-3, 0]}}
    inputs: {u: [-1, 1]}
    assume: -2 <= x <= 1
    next: {x: x + u}
    steps: 6
    properties:
      - {name: within, always: -2 <= x <= 1}
      - {name: for-ever, never: abs(x) > 2.5, steps: [0, forever]}
      - {name: reaches, never: x > 0.9, steps: [5, 6]}
      - {name: lingers, eventually: x > 0.5}
      - {name: avoids, eventually: step == 3, avoid: x < -2}
  expect: {verdicts: {within: safe, for-ever: safe, reaches: unsafe, lingers: unsafe, avoids: safe}}

# Every trajectory is dropped by step 3, but still counts before.
- id: dropped-trajectories
  model:
    states: [x]
    initial: {box: {x: [0, 0.5]}}
    assume: x < 3
    next: {x: x + 1}
    steps: 6
    properties:
      - {name: no-failure, eventually: x > 100}
      - {name: too-late, eventually: x > 100, steps: [0, 2]}
      - {name: before, always: x < 2.4}
      - {name: after, never: "true", steps: [3, forever]}
  expect: {verdicts: {no-failure: safe, too-late: unsafe, before: unsafe, after: safe}}

# Starts above 3 are dropped before they break it, and those below 2 never do.
- id: assume-safe-set
  model:
    states: [x]
    initial: {box: {x: [0, 5]}}
    assume: x <= 6
    next: {x: 2*x}
    steps: 1
    properties: [{name: low, always: x <= 4, steps: [1, 1]}]
  expect: {safe-share: 0.8}

# --- Names

- id: held-condition
  model:
    states: [x]
    initial: {box: {x: [0.1, 0.2]}}
    define: {same: "on", "on": x < 0.5}
    flow: {x: "if(same, 1, 0)"}
    integrator: {method: euler, step: 1, substeps: 10, hold: ["on"]}
    steps: 2
  expect: {last: [[1.1, 1.2]]}

- id: cycle-through-a-matrix
  model: {states: [x], initial: {box: {x: 1}}, parameters: {a: sum(row)}, matrices: {row: [1, a]}, next: {}, steps: 1}
  expect: {error: [a -> row -> a]}

# --- As jsonencode writes them: no list around one item, and an empty list for a field that an item lacks.

- id: one-of-everything
  text: >
    {"states": "x", "initial": {"box": [1, 2]}, "inputs": "u", "input-set": {"box": [0, 1]}, "parameters": [],
    "modes": {"name": "run", "when": "x >= 0", "next": {"x": "x + u"}}, "steps": 2, "properties": {"name": "low", "always": "x <= 4"}}
  expect: {verdicts: {low: safe}}

- id: empty-fields
  text: >
    {"states": "x", "sizes": {"x": 2}, "initial": {"box": {"x": [0, 1]}}, "inputs": {"u": [0, 1]}, "matrices": {"A": 0.5, "B": [0, 1]},
    "next": {"x": "A*x + B*u"}, "steps": 1, "properties": [{"name": "a", "always": "x[0] <= 0.5", "never": [], "steps": [1, 1]},
    {"name": "b", "always": [], "never": "x[1] > 1.4", "steps": []}]}
  expect: {verdicts: {a: safe, b: unsafe}}

- id: null-entry
  text: '{"states": "x", "initial": {"box": [1, 2]}, "matrices": {"B": [1, null]}, "next": {"x": "x"}, "steps": 1}'
  expect: {error: ["null"]}

# --- Unquoted brackets, which plain YAML refuses inside braces.

- id: entries-without-quotes
  text: |
    states: [x, y]
    sizes: {x: 2}
    matrices: {A: [[1, 2], [3, 4]]}
    initial: {box: {x[0]: [0, 1], x[1]: 2, y: 0}}
    define: {swapped: [x[1], -x[0]]}
    next: {x: swapped, y: max(x[1 - 1], A[0, 1]) + A[1][0]}
    steps: 1
  expect: {last: [[2, 2], [-1, 0], [5, 5]]}
