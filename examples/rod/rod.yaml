# Heat flows along a rod of 50 cells, of which the first touches a heater.
states: [x]
sizes: {x: 50}
matrices: {A: A.csv, b: heater.csv}
initial: {box: {x: [0, 0.1]}}
next: {x: A*x + b}

steps: 100
outputs: {mean: sum(x)/50}
properties:
  - {name: cool, always: mean <= 0.2}
  - {name: warms, eventually: "x[3] >= 0.5"}
