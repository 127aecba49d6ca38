# Heat flows along a rod of 50 cells, of which the first touches a heater.
states: [x]
sizes: {x: 50}
matrices: {A: A.csv, B: B.csv}
initial: {box: {x: [0, 0.1]}}
next: {x: A*x + B*u}

inputs: {u: [0.9, 1.1]}
outputs: {mean: sum(x)/50}
steps: 100
properties:
  - {name: cool, always: mean <= 0.25}
  - {name: warms, eventually: "x[3] >= 0.4"}
