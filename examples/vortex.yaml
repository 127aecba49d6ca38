name: vortex
description: A patch of oil drifts into a vortex, which turns faster near its eye and pulls harder in the south.
states: [x, y]
initial:
  box: {x: [1.9, 2.9], y: [0.1, 0.6]}
define:
  turn: 0.6 - 0.04*(x^2 + y^2)       # the angle of one step
  east: x*cos(turn) - y*sin(turn)
  north: x*sin(turn) + y*cos(turn)
modes:
  - {name: north, when: y >= 0, next: {x: 0.98*east, y: 0.98*north}}
  - {name: south, when: otherwise, next: {x: 0.94*east, y: 0.94*north}}
steps: 20
properties:
  # The boxes around the later steps reach into the eye, but the sets bend around it.
  - {name: eye, never: x^2 + y^2 <= 0.36}
