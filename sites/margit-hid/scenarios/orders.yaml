- name: a stop given before the tram comes holds until it is taken back
  rules: [G12]
  steps:
    - command: signal.stop A
    - move: { north: [approach_A] }
    - hold: { for: 30s, A.aspect: stop }
    - command: signal.resume A
    - expect: { A.aspect: proceed }

- name: a tram that is held at A does not hold the one at B
  rules: [G12]
  steps:
    - command: signal.stop A
    - move: { north: [approach_A], south: [approach_B] }
    - expect: { within: 21s, B.aspect: proceed }

- name: A does not clear against a tram that has an order to pass B
  rules: [G13]
  steps:
    - move: { south: [approach_B] }
    - command: signal.authorise B
    - move: { north: [approach_A] }
    - hold: { for: 5s, A.aspect: stop }
    - refused: signal.authorise A
    - move: { south: [gauntlet] }
    - refused: signal.authorise A
    - move: { south: [outside] }
    - expect: { A.aspect: proceed }

- name: a check-in that never enters does not hold the other tram in silence
  rules: [G14]
  steps:
    - pulse: [HON1_1, HON1_2]
    - move: { south: [approach_B] }
    - wait: 230s
    - no_event: alarm
    - wait: 15s
    - event: alarm
