# The algorithm as Xie, Zhang and Alanwar give it: one set per step, exact images and no reduction.
engine: direct
enclosure: exact
reduction: none
