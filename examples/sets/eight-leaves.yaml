# Example 1 of Xie, Zhang and Alanwar (arXiv 2506.13567), first set.
# The three binaries only shift one constrained polynomial zonotope, so there are eight copies of it.
hpz:
  c: [0, 0]
  Gc: [[1, 0, 1.5, 0.5], [0, 1, 2, -2]]
  E: [[1, 0, 0, 0], [0, 1, 0, 2], [0, 0, 1, 1]]
  Gb: [[3, 1, 4], [1, 3, -4]]
  Ac: [[1, 2, 0.5]]
  b: [1]
  R: [[1, 0, 0], [0, 1, 0], [0, 0, 3]]
