name: parking
description: A unicycle must drive to the far corner of a yard, past a square and a round obstacle.
states: [x, y, a]
initial: {box: {x: [0, 0.4], y: [0, 0.4], a: [0.6, 1]}}
controls: {v: [0, 1], w: [-1.5, 1.5]}
next: {x: x + 0.4*v*cos(a), y: y + 0.4*v*sin(a), a: a + 0.4*w}
steps: 22
properties:
  - name: parks
    eventually: x >= 3 and y >= 3
    avoid: >-
      (1.3 <= x <= 2.2 and 1.3 <= y <= 2.2) or (x - 3.2)^2 + (y - 0.8)^2 <= 0.3
      or x < -0.5 or y < -0.5 or x > 4 or y > 4 or a < -0.6 or a > 2.2
