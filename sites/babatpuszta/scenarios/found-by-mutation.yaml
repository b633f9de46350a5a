# Each of these was written because a mutant got past everything else. See docs/proof.md.

- name: a signal whose lamps cannot be read is at stop, and no lamp is taken to have failed
  rules: [G4, G5]
  steps:
    - set: { S396a.shown: stale }
    - hold: { for: 2s, S396a.aspect: stop }
    - no_event: alarm S396a

- name: a lamp that is still going out takes nothing from the other track, but one that stays alight does
  rules: [G5]
  steps:
    - command: line.direction b_east east
    - command: route.set A_a
    - command: route.set B_b
    - expect: { within: 9s, A.shown: proceed, B.shown: proceed }
    - tick: { site.command: route.cancel B_b }
    - hold: { for: 900ms, A.aspect: proceed }
    - expect: { A.aspect: stop }

- name: no entry signal clears towards a dead stop lamp
  rules: [G5]
  steps:
    - break: a_e2
    - break: S442a.stop_lamp
    - command: route.set A_a
    - hold: { for: 10s, A.aspect: stop }

- name: after a loss of power the points stay locked and SR2 closed
  rules: [G3]
  steps:
    - restart: power
    - refused: point.throw P2 diverging
    - expect: { within: 9s, SR2.state: closed }

- name: a maintainer's lock holds in the very first tick after a loss of power
  rules: [B10, G3]
  steps:
    - command: point.lock P2
    - tick: { site.power_lost: true, site.command: point.force P2 diverging }
    - hold: { for: 100ms, counter.force: 0 }

- name: SR2 closes with no route for a spoken order, and under an occupation
  rules: [B4, G9]
  steps:
    - command: signal.authorise A
    - expect: { SR2.state: closing }
    - command: signal.stop A
    - expect: { within: 9s, SR2.state: open }
    - break: a_x
    - expect: { SR2.state: closing }

- name: a crossing that cannot be read is not held to its closing time
  rules: [G4, B5]
  steps:
    - command: crossing.close SR2
    - set: { SR2.proved_closed: stale }
    - wait: 60s
    - set: { SR2.proved_closed: false, SR2.proved_open: stale }
    - wait: 60s
    - set: { SR2.proved_open: false, SR2.failed: stale }
    - wait: 60s
    - no_event: alarm SR2

- name: a call-on that has been stopped, cancelled or replaced no longer bars another
  rules: [B7]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: route.call-on A_a
    - command: signal.stop A
    - command: route.call-on D_b
    - command: route.set D_b
    - command: route.call-on A_a
    - expect: { within: 9s, A.aspect: call-on }
    - command: route.cancel A_a
    - command: route.call-on D_b

- name: block working on one line parts the two that were worked as one
  rules: [B12]
  steps:
    - command: line.working a_west through
    - expect: { a_east.joined: true }
    - command: line.working a_west block
    - expect: { a_east.joined: false, a_west.joined: false }

- name: cancelling an automatic route overrules that train only
  rules: [B6]
  steps:
    - command: signal.auto A on
    - move: { first: [a_w1, a_w2] }
    - command: route.cancel A_a
    - move: { first: [a_w3, a_x, a_e1, a_e2], second: [a_w1, a_w2] }
    - expect: { A_a.state: set }

- name: a second train that the track circuits lose does not free its route either
  rules: [G6]
  start: { vehicles: { train: a_w3 } }
  steps:
    - command: route.set A_a
    - move: { train: [a_x, a_e1, a_e2] }
    - command: route.set A_a
    - break: a_w3
    - break: a_x
    - mend: a_w3
    - mend: a_x
    - hold: { for: 2s, A_a.state: in-use, P2.locked: true, A.aspect: stop }
    - hold: { for: 9s, A.aspect: stop }

- name: a stop lamp is not tried in front of a train
  rules: [G5, B8]
  steps:
    - break: a_e2
    - break: S442a.stop_lamp
    - wait: 1s
    - mend: a_e2
    - break: a_e1
    - command: line.resume a_east
    - hold: { for: 1s, S442a.aspect: proceed }

- name: a flicker under the tail of a train neither clears the block signal nor opens the crossing
  rules: [G11]
  start: { vehicles: { train: a_e3 } }
  steps:
    - set: { a_e4: true }
    - wait: 9s
    - tick: { a_e3: false }
    - hold: { for: 400ms, S462a.aspect: stop, AS463.state: closed }

- name: a route whose train has not come is gone after a loss of power
  rules: [G3, G16]
  steps:
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed }
    - restart: power
    - hold: { for: 5s, A_a.state: idle }

- name: a call-on ends, and none is given, once SR2 is switched off with no cover
  rules: [B7, F20]
  steps:
    - command: route.call-on A_a
    - expect: { within: 9s, A.aspect: call-on }
    - command: crossing.off SR2
    - expect: { A.aspect: stop }
    - refused: route.call-on A_a
