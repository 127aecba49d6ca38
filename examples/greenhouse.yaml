name: greenhouse
description: A vent with hysteresis cools a greenhouse under a changing sun. A step is one minute.
states: [T, vent]                    # the air's temperature, and whether the vent is open
initial:
  box: {T: [24, 25], vent: 0}
inputs: {sun: [0.5, 0.6]}            # degrees a minute
parameters: {outside: 15}
next:
  T: T + sun - (0.02 + 0.02*vent*sqrt(T - outside))*(T - outside)
  vent: if(T > 26, 1, if(T < 24, 0, vent))
steps: 40
properties:
  - {name: cools-down, formula: "always[0,34](T > 26 implies eventually[1,6](T <= 26))"}
  - {name: opens-first, formula: "(T < 27) until[0,15] (vent > 0.5)"}
  - {name: cools-at-once, formula: "always[0,34](T > 26 implies eventually[1,2](T <= 26))", expect: unsafe}
