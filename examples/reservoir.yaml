# A reservoir with a spillway, week by week. Levels are in metres, and the outflow follows Torricelli's law.
name: reservoir
states: [level]
initial: {box: {level: [3.9, 4.1]}}
inputs:
  rain: {uniform: [0, 1.2]}
modes:
  - name: spilling
    when: level > 4.5
    next: {level: level + rain - 0.3*sqrt(level) - 0.5*(level - 4.5)}
  - name: holding
    when: otherwise
    next: {level: level + rain - 0.3*sqrt(level)}
steps: 6
properties:
  - {name: no-flood, always: level <= 5}
  - {name: fills, eventually: level >= 4.6, avoid: level < 3.3}
