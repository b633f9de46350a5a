# Detectors that miss a tram, or stick.

- name: switched off, the sled still throws V3 after one missed contact
  rules: [K2, G15]
  steps:
    - command: site.off
    - pulse: [HON1_1, HON1_2, HON2, HON3_1, HON3_2, HON4_1] # HON4_2 did not close
    - wait: 2min
    - expect: { V3_blue.lit: true }
    - pulse: [V3_sled_diverging]
    - expect: { within: 10s, V3.position: diverging }

- name: switched off, the sled does not throw V3 under a tram that stands in the scissors
  rules: [G8, G15]
  steps:
    - command: site.off
    - move: { tram: [approach, scissors] }
    - wait: 20min
    - expect: { V3_blue.lit: false }
    - pulse: [V3_sled_diverging]
    - hold: { for: 10s, V3.position: straight }

- name: switched off, one missed exit contact does not stop the road for ever
  rules: [K8, G15]
  start: { vehicles: { first: track_II } }
  steps:
    - command: site.off
    - pulse: [HON5_2, HON5_1, HON6_2, HON6_1, HON7_2] # HON7_1 did not close
    - move: { next: [approach, scissors, track_I] }
    - move: { next: [scissors, exit, outside] }
    - expect: { within: 10min, road.request: false }

- name: the contact that faults the site by its absence does not disable the sled
  rules: [K2, G14, G15]
  steps:
    - command: route.set A_I
    - pulse: [HON1_1, HON1_2, HON2, HON3_1, HON3_2, HON4_2]
    - expect: { within: 6s, site.state: fault, site.cause: sequence, track_I.count: 1, V3_blue.lit: true }
    - event: alarm HON4_1
    - no_event: alarm HON4_2
    - pulse: [V3_sled_diverging]
    - expect: { within: 3s, V3.position: diverging }

- name: a departure with its first contact dead puts B back and stops the road at once
  rules: [K8, G14, G15]
  start: { vehicles: { tram: track_I } }
  steps:
    - command: route.set B_out
    - pulse: [HON4_1]
    - expect: { within: 0s, B.aspect: stop, road.request: true }
    - pulse: [HON6_2, HON6_1, HON7_2, HON7_1]
    - expect: { within: 6s, road.request: false, track_I.count: 0, scissors.count: 0, V3_blue.lit: true }
    - event: alarm HON4_2
    - no_event: spad

- name: either contact of the check-in stops the road at once for an arriving tram
  rules: [K8, G15]
  steps:
    - pulse: [HON1_2]
    - expect: { within: 0s, site.state: fault, road.request: true }
    - pulse: [HON2, HON3_1, HON3_2, HON4_1, HON4_2]
    - hold: { for: 40s, road.request: false, approach.count: 0 }
    - pulse: [HON1_1]
    - hold: { for: 10s, road.request: true }
    - pulse: [HON2]
    - expect: { road.request: false, approach.count: 1 }

- name: a tram that is slow between two contacts is counted once
  rules: [G15]
  steps:
    - command: site.off
    - pulse: [HON1_1]
    - wait: 15s
    - pulse: [HON1_2, HON2, HON3_1, HON3_2, HON4_1]
    - wait: 15s
    - pulse: [HON4_2]
    - wait: 10s
    - expect: { approach.count: 0, scissors.count: 0, track_I.count: 1, V3_blue.lit: true }
    - no_event: alarm HON1_1
    - no_event: alarm HON4_1

- name: a later detector takes a tram over a dead pair
  rules: [G14, G15]
  start: { vehicles: { tram: track_II } }
  steps:
    - command: site.off
    - pulse: [HON5_2, HON5_1]
    - expect: { V3_blue.lit: false }
    - pulse: [HON7_2, HON7_1]
    - expect: { scissors.count: 0, V3_blue.lit: true, road.request: false }
    - event: alarm HON6_1
    - event: alarm HON6_2

- name: with trams in both stubs, the route tells which has left unseen
  rules: [G14]
  start: { vehicles: { one: track_I, other: track_II } }
  steps:
    - command: route.set C_out
    - pulse: [HON6_2, HON6_1]
    - expect: { site.state: fault, site.cause: occupancy, track_I.count: 1, track_II.count: 0 }
    - event: alarm HON5_1
    - no_event: alarm HON4_1

- name: with no route to tell, neither stub is taken to be empty
  rules: [G14]
  start: { vehicles: { one: track_I, other: track_II } }
  steps:
    - command: site.off
    - pulse: [HON6_2, HON6_1]
    - expect: { track_I.count: 1, track_II.count: 1, road.request: true }

- name: a contact that sticks takes no tram off V3
  rules: [G8, G14, G15]
  steps:
    - command: site.off
    - move: { tram: [approach, scissors] }
    - set: { HON4_1: true }
    - hold: { for: 20s, V3_blue.lit: false, scissors.count: 1 }
    - event: alarm HON4_1

- name: a contact that sticks in front of a stabled tram leaves its track occupied until that is reset
  rules: [G14]
  start: { vehicles: { tram: track_I } }
  steps:
    - set: { HON4_2: true }
    - wait: 6s
    - set: { HON4_2: false }
    - command: section.reset scissors clear
    - command: site.off
    - command: site.on
    - hold: { for: 7s, site.state: fault, track_I.occupied: true }

- name: a request that a dead exit pair leaves is dropped, and made again for the next tram
  rules: [K8, G14, G15]
  start: { vehicles: { tram: track_II } }
  steps:
    - command: site.off
    - pulse: [HON5_2, HON5_1, HON6_2, HON6_1]
    - hold: { for: 235s, road.request: true }
    - expect: { within: 5s, road.request: false }
    - event: alarm road
    - wait: 5s
    - event: alarm HON7_1
    - pulse: [HON1_1, HON1_2]
    - expect: { road.request: true }
    - no_event: alarm-cleared road

- name: V3's indicator shows how it lies only while drivers work it
  rules: [K1, K2]
  steps:
    - expect: { V3_indicator.shows: dark }
    - command: site.off
    - expect: { V3_indicator.shows: straight }
    - pulse: [V3_sled_diverging]
    - expect: { V3_indicator.shows: dark }
    - expect: { within: 3s, V3_indicator.shows: diverging }
    - break: V3.detection
    - expect: { V3_indicator.shows: dark, V3_indicator.lit: false }

- name: the alarm of a point with no detection outlasts switching off, and a tram on it
  rules: [K6, G8]
  steps:
    - command: site.off
    - break: V1.detection
    - wait: 21s
    - event: alarm V1
    - move: { tram: [approach, scissors, track_I] }
    - no_event: alarm-cleared V1
    - mend: V1.detection
    - wait: 3s
    - event: alarm-cleared V1

- name: a departing tram that has stood in the scissors stops the road again as it moves on
  rules: [K8, G15]
  start: { vehicles: { tram: track_I } }
  steps:
    - command: site.off
    - move: { tram: [scissors] }
    - expect: { within: 5min, road.request: false }
    - move: { tram: [exit] }
    - hold: { for: 30s, road.request: true }

- name: the blue lamp is dark while the sled cannot be read
  rules: [K2, G15]
  steps:
    - command: site.off
    - expect: { V3_blue.lit: true }
    - set: { V3_sled_diverging: stale }
    - expect: { V3_blue.lit: false }
