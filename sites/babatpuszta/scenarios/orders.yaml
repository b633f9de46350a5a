- name: an order holds its own track, and leaves the other free
  rules: [G13]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: signal.authorise A
    - refused: point.throw P1 diverging
    - refused: point.throw P4 diverging
    - refused: route.set B_a
    - refused: signal.authorise C
    - refused: line.direction a_east west
    - refused: crossing.open SR2
    - command: route.set D_b
    - move: { train: [a_x, a_e1] }
    - expect: { A.on_order: false }

- name: an order against the line's direction puts the opposing block signals to stop
  rules: [G13, B15]
  start: { vehicles: { train: b_w3 } }
  steps:
    - command: signal.authorise B
    - expect: { S443b.aspect: stop, S485b.aspect: stop, b_east.against: true }
    - refused: route.set D_b
    - move: { train: [b_x, b_e1, b_e2, b_e3] }
    - hold: { for: 5s, S443b.aspect: stop }
    - move: { train: [b_e4, outside] }
    - expect: { within: 2s, S485b.aspect: proceed, b_east.against: false }

- name: a train that backs along the line bars the route and the call-on towards it
  rules: [B15]
  start: { vehicles: { train: a_e3 } }
  steps:
    - move: { train: [a_e2] }
    - expect: { S482a.aspect: stop }
    - refused: route.set A_a
    - refused: route.call-on A_a
    - command: line.resume a_east
    - refused: route.set A_a
    - move: { train: [a_e3] }
    - command: line.resume a_east
    - command: route.set A_a

- name: neither automatic working nor line.resume takes back the stop of a signal
  rules: [G12, B6]
  steps:
    - command: signal.stop A
    - command: signal.stop S442a
    - command: signal.auto A on
    - command: line.resume a_east
    - move: { train: [a_w1, a_w2, a_w3] }
    - hold: { for: 20s, A.aspect: stop, S442a.aspect: stop, SR2.state: open }
    - command: signal.resume A
    - command: signal.resume S442a
    - expect: { within: 10s, A.aspect: proceed, S442a.aspect: proceed }

- name: the signal of a light vehicle takes both lines, stays clear, and is not cleared twice
  rules: [B12]
  steps:
    - command: line.working a_west through
    - command: route.set A_a
    - wait: 9s
    - hold: { for: 10s, A.aspect: proceed, a_west.taken: true, a_east.taken: true }
    - command: route.cancel A_a
    - refused: route.set A_a
    - command: line.arrived a_east
    - command: route.set A_a

- name: from station to station, a train runs through a failed circuit and is not lost
  rules: [B12, G11]
  start: { vehicles: { train: a_e1 } }
  steps:
    - command: line.working a_east station
    - break: a_e3
    - move: { train: [a_e2, a_e3, a_e4, outside] }
    - hold: { for: 10s, a_e2.occupied: false, a_e3.suspect: true }
    - no_event: spad

- name: a stop does not let the signal of a light vehicle be cleared for a second
  rules: [B12]
  steps:
    - command: line.working a_west through
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed }
    - command: signal.stop A
    - refused: route.set A_a
    - refused: route.call-on A_a
    - command: signal.resume A
    - hold: { for: 5s, A.aspect: stop }

- name: from station to station, a train is called on against the direction only once the last has arrived
  rules: [B12, B15]
  start: { vehicles: { first: b_w3 } }
  steps:
    - command: line.working b_east station
    - command: route.call-on B_b
    - wait: 9s
    - move: { first: [b_x, b_e1, b_e2, b_e3, b_e4] }
    - refused: route.call-on B_b
    - move: { first: [outside] }
    - expect: { b_east.taken: false }
    - command: route.call-on B_b
    - no_event: spad

- name: going back to block working does not free the line of a light vehicle
  rules: [B12]
  steps:
    - command: line.working a_west through
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed }
    - command: route.cancel A_a
    - command: line.working a_east block
    - refused: route.set A_a
    - command: line.arrived a_east
    - command: route.set A_a

- name: an occupation that comes in against the block bars routes towards it, until it is known to be false
  rules: [B15, G11]
  steps:
    - break: a_e4
    - expect: { S442a.aspect: stop, a_e4.suspect: true }
    - refused: route.set A_a
    - command: section.reset a_e4 clear
    - expect: { S442a.aspect: proceed }
    - command: route.set A_a

- name: a train that stands at the edge from the start is not taken to run against the line
  rules: [B15, B2]
  start: { vehicles: { train: a_e4 } }
  steps:
    - expect: { S462a.aspect: proceed }
