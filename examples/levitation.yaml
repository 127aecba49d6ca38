name: levitation
description: >
  An electromagnet holds a steel ball in the air. The pull grows as the gap closes, so the ball
  falls or sticks unless the current is controlled. From where can it be kept between the stops for ever?
states: [gap, speed]                 # metres below the magnet, and metres a second downward
initial:
  box: {gap: [0.008, 0.016], speed: [-0.15, 0.15]}
controls: {current: [0, 1.5]}        # amperes
inputs: {shake: [-0.3, 0.3]}         # of the frame, in metres a second squared
parameters: {h: 0.005, g: 9.81, pull: 0.002}
next:
  gap: gap + h*speed
  speed: speed + h*(g + shake - pull*(current/gap)^2)
steps: 40
# For reach --backward: from where can the ball be brought to hover in the middle?
target: {box: {gap: [0.0115, 0.0125], speed: [-0.02, 0.02]}}
domain: {box: {gap: [0.008, 0.016], speed: [-0.3, 0.3]}}
properties:
  - {name: floats, always: 0.008 <= gap <= 0.016, steps: [0, forever]}
