- name: no point is thrown in front of a tram that has an order to pass A
  rules: [G13]
  steps:
    - move: { tram: [approach] }
    - command: signal.authorise A
    - refused: point.throw V3 diverging
    - move: { tram: [scissors, track_I] }
    - command: point.throw V3 diverging

- name: an order and a route keep each other out of the scissors
  rules: [G13]
  start: { vehicles: { first: track_I, second: track_II } }
  steps:
    - command: signal.authorise B
    - refused: route.set C_out
    - refused: signal.authorise C
    - command: signal.stop B
    - command: route.set C_out
    - refused: signal.authorise B

- name: an order to leave holds V3 once it protects the way
  rules: [G13, K4]
  start: { vehicles: { tram: track_I } }
  steps:
    - command: point.throw V3 diverging
    - wait: 3s
    - command: signal.authorise B
    - command: point.throw V3 straight
    - wait: 3s
    - refused: point.throw V3 diverging
    - move: { tram: [scissors, exit] }
    - command: point.throw V3 diverging
