# Example 1 of Xie, Zhang and Alanwar (arXiv 2506.13567), second set.
# The binaries enter the constraint too. That empties one leaf, and shrinks another to the point (5, -1).
hpz:
  c: [0, 0]
  Gc: [[1, 0, 1.5, 0.5], [0, 1, 2, -2]]
  E: [[1, 0, 0, 0], [0, 1, 0, 2], [0, 0, 1, 1]]
  Gb: [[3, 1, 4], [1, 3, -4]]
  Ac: [[1, 2, 0.5]]
  Ab: [[1.5, 1.5, 1.5]]
  b: [1]
  R: [[1, 0, 0], [0, 1, 0], [0, 0, 3]]
