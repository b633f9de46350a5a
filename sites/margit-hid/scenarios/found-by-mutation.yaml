# Each of these was written because a mutant got past everything else. See docs/proof.md.

- name: in a fault no route can be set, and no tram asks for one
  rules: [G1]
  steps:
    - pulse: [HON6_1]
    - refused: route.set R1
    - command: section.reset approach_A occupied
    - hold: { for: 1s, site.state: fault, R1.state: idle }

- name: no route is set into the occupied gauntlet
  rules: [G6]
  steps:
    - command: section.reset gauntlet occupied
    - refused: route.set R1

- name: an operator's route stands with no tram, and setting it anew calls off its release
  rules: [G6, G7]
  steps:
    - command: route.set R1
    - command: route.release R1
    - command: route.set R1
    - hold: { for: 12s, A.aspect: proceed }

- name: a stray proceed takes the other signal back at once, though that lamp was rightly lit before
  rules: [G5]
  steps:
    - command: route.set R1
    - command: route.cancel R1
    - move: { tram: [approach_B] }
    - expect: { within: 21s, B.shown: proceed }
    - set: { A.shown: proceed }
    - expect: { within: 0s, B.aspect: stop }

- name: the alarm for a dead proceed lamp outlasts the route
  rules: [G5]
  steps:
    - break: A.proceed_lamp
    - command: route.set R1
    - wait: 1s
    - event: alarm A
    - command: route.cancel R1
    - no_event: alarm-cleared A

- name: a tram that is held at B loses its turn
  rules: [G12, M6]
  steps:
    - command: signal.stop B
    - move: { first: [approach_A, gauntlet], south: [approach_B] }
    - move: { second: [approach_A] }
    - move: { first: [exit_north] }
    - expect: { within: 2s, A.aspect: proceed }
