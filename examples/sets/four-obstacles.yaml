# Four separate, non-convex obstacles from two binaries: the bent strip (a, a^2 + b/4), moved to (+-3, +-3).
hpz:
  c: [0, 0]
  Gc: [[1, 0, 0], [0, 1, 0.25]]
  E: [[1, 2, 0], [0, 0, 1]]
  Gb: [[3, 0], [0, 3]]
