name: shower
description: The bather feels the water two steps late, and turns the tap by whole notches. Above 50 degrees they leave.
states: [water, tap]
initial:
  box: {water: [20.7, 21.9], tap: {one-of: [30, 40]}}
parameters: {wish: 38}
define:
  felt: delay(water, 2)
  content: abs(wish - felt) < 2
next:
  water: (water + tap)/2
  tap: if(content, tap, tap + round((wish - felt)/5))
assume: water <= 50
outputs: {error: water - wish}
steps: 15
properties:
  - {name: bearable, always: error >= -8, steps: [4, 15]}
