name: ferry
description: A ferry crosses a river of unknown speed. Boats that start further out land sooner.
states: [across, along]
initial:
  box: {across: [0, 2], along: [-0.2, 0.2]}
parameters: {current: [0.2, 0.4]}
next:
  across: across + 0.5
  along: along + 0.5*(current*sin(pi*across/10) - 0.5*along)
steps: 22
properties:
  - name: lands
    eventually: 9.5 <= across <= 10.2 and abs(along) <= 0.6
    avoid: (across - 5)^2 + (along - 1.5)^2 <= 0.25
