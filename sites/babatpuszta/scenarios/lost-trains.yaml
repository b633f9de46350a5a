- name: a dead block circuit holds its signal at stop behind the train, and is named
  rules: [G11, G14]
  steps:
    - move: { train: [a_w1, a_w2] }
    - set: { a_w2: false }
    - expect: { within: 6s, a_w2.lost: true, a_w3.doubted: true, S396a.aspect: stop, S408a.aspect: stop }
    - event: alarm
    - command: section.reset a_w2 clear
    - expect: { S396a.aspect: proceed, S408a.aspect: proceed }

- name: a train that came in at the edge and never showed in the next circuit holds that signal
  rules: [G11, G14]
  steps:
    - move: { train: [a_w1] }
    - wait: 40s
    - set: { a_w1: false }
    - expect: { within: 6s, a_w1.occupied: false, a_w2.doubted: true, S396a.aspect: stop }
    - set: { a_w3: true }
    - expect: { a_w3.suspect: false, a_w2.doubted: true }

- name: a dead circuit at the edge is named once its train has run on
  rules: [G14]
  steps:
    - set: { a_w2: true }
    - wait: 10s
    - no_event: alarm
    - set: { a_w3: true }
    - event: alarm

- name: a circuit that sticks at the edge is reported
  rules: [G14]
  steps:
    - break: a_w1
    - wait: 245s
    - event: alarm
    - mend: a_w1

- name: a train that leaves the site is not lost
  rules: [G11]
  steps:
    - command: route.set A_a
    - wait: 9s
    - move: { train: [a_w1, a_w2, a_w3, a_x, a_e1, a_e2, a_e3, a_e4, outside] }
    - hold: { for: 1min, a_e4.occupied: false }
    - no_event: alarm

- name: a train on the other track does not account for one that is lost
  rules: [G11]
  steps:
    - command: route.set A_a
    - command: route.set D_b
    - wait: 9s
    - move: { east: [a_w1, a_w2, a_w3, a_x], west: [b_e4, b_e3, b_e2, b_e1, b_x] }
    - set: { a_x: false }
    - hold: { for: 20s, a_x.occupied: true, P2.locked: true, SR2.state: closed }

- name: a false occupancy beside a train is not taken for that train
  rules: [G11]
  steps:
    - command: route.set A_a
    - wait: 9s
    - move: { train: [a_w1, a_w2, a_w3, a_x] }
    - break: b_x
    - expect: { b_x.suspect: true }
    - move: { train: [a_e1] }
    - mend: b_x
    - expect: { b_x.occupied: false }

- name: a false occupancy behind a train does not stop the block ahead of it
  rules: [G11, B15]
  steps:
    - move: { train: [a_w1, a_w2] }
    - wait: 5s
    - break: a_w1
    - hold: { for: 5s, S408a.aspect: proceed }
    - move: { train: [a_w3] }
    - hold: { for: 5s, a_west.against: false }

- name: an automatic crossing closes for a train that its approach circuit has not seen
  rules: [G14, B5]
  start: { vehicles: { train: a_e1 } }
  steps:
    - set: { a_e1: false }
    - expect: { within: 15s, AS463.state: closed }
