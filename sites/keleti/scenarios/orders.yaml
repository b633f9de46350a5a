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
