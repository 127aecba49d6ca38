name: tank-level
description: A pump with hysteresis keeps a tank between two levels, whatever is drawn from it.
states: [level, pump]
initial:
  box: {level: [4, 5], pump: 0}
inputs: {draw: [0.2, 0.4]}
define:
  later: level + 0.2*(1.5*pump - draw*sqrt(level))
modes:
  - {name: start, when: level <= 3, next: {level: later, pump: 1}}
  - {name: stop, when: level >= 6, next: {level: later, pump: 0}}
  - {name: keep, when: otherwise, next: {level: later}}
steps: 20
properties:
  - {name: in-range, always: 2.5 <= level <= 6.6, steps: [0, forever]}
