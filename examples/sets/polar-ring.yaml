# Three quarters of a ring, as the image of a box of polar coordinates.
image:
  variables: [r, t]
  map: [r*cos(t), r*sin(t)]
  of:
    box: [[1, 2], [0, 3*pi/2]]
