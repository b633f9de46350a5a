- name: a train is signalled through on track a
  live: true
  rules: [B1, B2, B4]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed, A.next: proceed, SR2.state: closed }
    - move: { train: [a_x, a_e1] }
    - expect: { A.aspect: stop, A_a.state: idle, SR2.state: opening }
    - no_event: spad

- name: entry signals rest at stop
  rules: [B1]
  steps:
    - move: { train: [a_w1, a_w2, a_w3] }
    - hold: { for: 30s, A.aspect: stop, B.aspect: stop, C.aspect: stop, D.aspect: stop, SR2.state: open }

- name: a straight route locks all four points
  rules: [B1]
  steps:
    - command: route.set D_b
    - expect: { P1.locked: true, P2.locked: true, P3.locked: true, P4.locked: true }
    - refused: point.throw P2 diverging

- name: a route needs the first block section, and no more
  rules: [B1]
  steps:
    - break: a_e1
    - refused: route.set A_a
    - mend: a_e1
    - break: a_e2
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed, A.next: stop }

- name: a westbound train crosses from a to b by P1 and P3
  rules: [B1, G6]
  steps:
    - command: line.direction a_east west
    - move: { train: [a_e4, a_e3, a_e2, a_e1] }
    - command: route.set C_b
    - expect: { within: 9s, C.aspect: diverging, C_repeater.aspect: diverging, S443a.next: stop, P2.position: straight }
    - move: { train: [a_x, b_x] }
    - expect: { P3.locked: true, SR2.state: closed }
    - refused: route.set B_a
    - move: { train: [b_w3] }
    - expect: { C_b.state: idle, P1.locked: false }
    - no_event: spad
    - no_event: trailed

- name: the two points of a crossover move together, and only with both sections clear
  rules: [B1, G8, B9]
  steps:
    - break: b_x
    - refused: point.throw P2 diverging
    - command: point.force P2 diverging
    - expect: { within: 2s, P2.position: diverging, P4.position: diverging, P1.position: straight, counter.force: 1 }

- name: two trains pass each other, and the crossing waits for the second
  rules: [B1, B4]
  start: { vehicles: { east: a_w3, west: b_e1 } }
  steps:
    - command: route.set A_a
    - command: route.set D_b
    - wait: 8s
    - move: { east: [a_x], west: [b_x] }
    - move: { east: [a_e1] }
    - hold: { for: 10s, SR2.state: closed }
    - move: { west: [b_w3] }
    - expect: { within: 9s, SR2.state: open }
    - no_event: spad

- name: closed by hand, SR2 stays closed behind the train, and cannot be opened under a route
  rules: [B4]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: crossing.close SR2
    - command: route.set A_a
    - refused: crossing.open SR2
    - wait: 8s
    - move: { train: [a_x, a_e1] }
    - hold: { for: 20s, SR2.state: closed }
    - command: crossing.open SR2
    - expect: { within: 8s, SR2.state: open }

- name: a fault of SR2 takes the aspect back until it is reset
  rules: [B5]
  steps:
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed }
    - break: SR2
    - mend: SR2
    - hold: { for: 5s, A.aspect: stop, SR2.state: fault }
    - refused: crossing.reset SR2
    - command: route.cancel A_a
    - command: crossing.reset SR2
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed }

- name: automatic working serves each train, until it is turned off
  rules: [B6]
  steps:
    - command: signal.auto D on
    - move: { first: [b_e4, b_e3] }
    - expect: { D_b.state: idle }
    - move: { first: [b_e2, b_e1] }
    - expect: { within: 8s, D.aspect: proceed }
    - move: { first: [b_x, b_w3, b_w2], second: [b_e4, b_e3, b_e2, b_e1] }
    - expect: { within: 8s, D.aspect: proceed }
    - command: signal.auto D off
    - expect: { D.aspect: proceed }
    - move: { second: [b_x, b_w3], first: [b_w1, outside], third: [b_e4, b_e3, b_e2, b_e1] }
    - hold: { for: 10s, D_b.state: idle }
    - no_event: spad

- name: a train that is leaving sets no route behind it
  rules: [B6]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: signal.auto C on
    - command: route.set A_a
    - wait: 8s
    - move: { train: [a_x, a_e1] }
    - hold: { for: 5s, C_a.state: idle }

- name: signal.stop takes back the aspect and keeps the route
  rules: [B8]
  steps:
    - command: route.set A_a
    - wait: 8s
    - command: signal.stop A
    - hold: { for: 130s, A.aspect: stop, A_a.state: set, P2.locked: true, counter.stop: 1 }
    - command: route.set A_a
    - expect: { A.aspect: proceed }

- name: a train two sections away holds a cancelled route for 120 s
  rules: [G7]
  start: { vehicles: { train: a_w2 } }
  steps:
    - command: route.set A_a
    - wait: 8s
    - command: route.cancel A_a
    - hold: { for: 119s, A.aspect: stop, A_a.state: set, SR2.state: closed }
    - expect: { A_a.state: idle }

- name: a train three sections away does not
  rules: [G7]
  start: { vehicles: { train: a_w1 } }
  steps:
    - command: route.set A_a
    - wait: 8s
    - command: route.cancel A_a
    - expect: { A_a.state: idle }

- name: a route left behind by a failed track circuit is released by a counted command
  rules: [B9, G7]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: route.set A_a
    - wait: 8s
    - move: { train: [a_x] }
    - break: a_x
    - move: { train: [a_e1, a_e2] }
    - command: route.release A_a
    - hold: { for: 119s, P1.locked: true, counter.release: 1 }
    - expect: { A_a.state: idle, P1.locked: false }

- name: a maintainer's lock holds both points of the crossover until it is lifted
  rules: [B10, G3]
  steps:
    - command: point.lock P4
    - refused: point.throw P2 diverging
    - command: point.throw P3 diverging
    - restart: power
    - command: site.off
    - command: site.on
    - wait: 120s
    - refused: point.force P2 diverging
    - command: point.unlock P4
    - command: point.throw P2 diverging

- name: no route and no call-on over a point without detection
  rules: [B11]
  steps:
    - break: P3.detection
    - refused: route.set A_a
    - refused: route.call-on A_a
    - mend: P3.detection
    - command: route.set A_a

- name: a trailed point is unusable until it is reset
  rules: [B11, G9]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: point.throw P1 diverging
    - wait: 2s
    - command: signal.authorise A
    - move: { train: [a_x, a_e1, a_e2] }
    - event: trailed P1
    - refused: route.set A_a
    - refused: route.call-on A_a
    - refused: point.throw P1 straight
    - command: point.reset P1
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed, P3.position: straight, counter.reset: 1 }
    - no_event: spad

- name: with nobody at the desk, set routes stay and only automatic working sets more
  rules: [B13]
  steps:
    - command: route.set A_a
    - command: signal.auto D on
    - wait: 8s
    - hold: { for: 10min, A.aspect: proceed, D_b.state: idle }
    - move: { west: [b_e4, b_e3, b_e2], east: [a_w1, a_w2, a_w3, a_x, a_e1, a_e2], next: [a_w1, a_w2, a_w3] }
    - hold: { for: 10s, D.aspect: proceed, A_a.state: idle }
