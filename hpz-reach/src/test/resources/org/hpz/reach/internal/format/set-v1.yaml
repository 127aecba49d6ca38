# Every form of version 1. Later programs must read it the same.
version: 1
union:
  - box: [[0, 0.1], 2]
  - empty: 2
  - sum: [{point: [1, pi]}, {zonotope: {c: [0, 1], G: [[1, 2], [3, 4]]}}]
  - hpz: {c: [0, 0], Gc: [[1], [2]], Gb: [[3], [4]], E: [[2]], Ac: [[1]], Ab: [[5]], b: [6], R: [[3]]}
  - intersection:
      - polytope: {A: [[1, 0], [0, 1], [-1, -1]], b: [1, 1, 0]}
      - ellipsoid: {c: [0, 0], Q: [[2, 1], [1, 2]]}
  - product: [{point: [1]}, {map: {matrix: [[1, 2]], offset: [3], of: {point: [4, 5]}}}]
  - halfspace: {normal: [2], matrix: [[1, 3]], offset: 1, of: {box: [[0, 1], [0, 1]]}}
  - image: {variables: [t], map: [cos(t), t^2], of: {box: [[0, 1]]}}
