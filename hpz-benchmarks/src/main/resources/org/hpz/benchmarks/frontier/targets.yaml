# A step's ratio is that of its worst state. `typical` limits the median over the steps, and `worst` the greatest.
typical: 1.03
worst: 1.5
# These are allowed a typical 1.10 and a worst 2.
large: [convoy-12, cruise-pair, quadrotor, remote-pole]
# The least inner width over the attained width: the worst state, and the median over the steps.
inner: 0.98
