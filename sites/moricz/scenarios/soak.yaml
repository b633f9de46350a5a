# Faults that `signalbox soak` found.

- name: after a lost link, C waits for a tram that left B before it
  rules: [G4, G6]
  start: { vehicles: { leaving: turnback } }
  steps:
    - pulse: B_exit
    - expect: { B.aspect: proceed }
    - move: { leaving: [V2_area], through: [approach_C] }
    - set: { D.shown: stale }
    - expect: { site.state: fault, site.cause: link }
    - set: { D.shown: dark }
    - expect: { site.state: normal }
    - hold: { for: 5s, C.aspect: stop }
    - move: { leaving: [V3_area, track_III, outside] }
    - expect: { C.aspect: proceed }

- name: after a lost link, D waits for a tram that left A for the turnback before it
  rules: [G4, G6]
  start: { vehicles: { stabled: stabling } }
  steps:
    - pulse: V1_sled_diverging
    - expect: { within: 4s, A.aspect: diverging }
    - move: { arriving: [approach_A, V1_area] }
    - set: { C.shown: stale }
    - expect: { site.state: fault, site.cause: link }
    - set: { C.shown: dark }
    - expect: { site.state: normal }
    - pulse: D_forward
    - hold: { for: 5s, D.aspect: stop }

- name: a tram that passes A at stop puts D back
  rules: [G6, G9]
  start: { vehicles: { stabled: stabling } }
  steps:
    - pulse: D_forward
    - pulse: V1_sled_diverging
    - expect: { within: 4s, V1.position: diverging, A.aspect: stop, D.aspect: proceed }
    - move: { arriving: [approach_A, V1_area] }
    - event: spad A
    - hold: { for: 5s, D.aspect: stop }

- name: no collision in traffic when the signals' frames come late
  rules: [G4]
  start: { traffic: 3 }
  steps:
    - wait: 180s
    - disturb: { delay: equipment, for: 4.7s }
    - wait: 60s
    - no_mishap: all

- name: D waits for a tram that stands with its nose past A, though its route has been cancelled
  rules: [G6, G7]
  start: { vehicles: { stabled: stabling } }
  steps:
    - pulse: V1_sled_diverging
    - move: { arriving: [approach_A] }
    - expect: { within: 4s, A.aspect: diverging }
    - set: { HFK1: true }
    - pulse: D_forward
    - command: route.cancel R2
    - hold: { for: 20s, D.aspect: stop }

- name: after a lost link, A waits to see whether the tram at D set off while it was dark
  rules: [G4, G6]
  start: { vehicles: { stabled: stabling } }
  steps:
    - pulse: V1_sled_diverging
    - expect: { within: 4s, A.aspect: diverging }
    - set: { C.shown: stale }
    - expect: { site.state: fault, site.cause: link }
    - set: { C.shown: dark }
    - expect: { site.state: normal }
    - hold: { for: 9s, A.aspect: stop }
    - expect: { within: 2s, A.aspect: diverging }
