# Two rooms and the corridor between them. A union of boxes is a hybrid zonotope, so ZonoOpt and zonoLAB can hold it too.
union:
  - box: [[0, 4], [0, 3]]
  - box: [[4, 6], [1, 2]]
  - box: [[6, 9], [-1, 4]]
