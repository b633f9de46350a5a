# Detectors that miss a tram, or stick.

- name: with the entry pair dead, a second tram over HFK1 is still a fault, and B does not clear against it
  rules: [M12, G14]
  steps:
    - move: { south: [approach_B] }
    - pulse: [HON1_1, HON1_2, HFK1]
    - wait: 10s
    - pulse: [HON1_1, HON1_2, HFK1]
    - wait: 10s
    - pulse: [HFK2, HON3_1, HON3_2]
    - expect: { site.state: fault, B.aspect: dark }

- name: a dead entry pair is reported after one passage
  rules: [G14]
  steps:
    - pulse: [HON1_1, HON1_2, HFK1]
    - wait: 20s
    - pulse: [HFK2, HON3_1, HON3_2, HON7]
    - wait: 10s
    - event: alarm

- name: after one missed HON7, the road request still ends
  rules: [M10, G15]
  steps:
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2, HFK1, HFK2, HON3_1, HON3_2]
    - wait: 2min
    - move: { next: [approach_A, gauntlet, exit_north, outside] }
    - expect: { within: 10min, road.request: false }

- name: southbound too, a second tram that only the entry circuit sees is a fault
  rules: [M12, G14]
  steps:
    - pulse: [HON4_2, HON4_1, HFK3, HON4_2, HON4_1]
    - expect: { site.state: normal, gauntlet.count: 1 }
    - pulse: [HFK3]
    - expect: { site.state: fault, site.cause: occupancy }

- name: with the entry pair dead the road is still asked for, and the alarms end when the contacts close again
  rules: [M10, G14, G15]
  steps:
    - pulse: [HON1_1, HON1_2, HFK1]
    - expect: { within: 6s, road.request: true, site.state: normal }
    - event: alarm HON2_1
    - event: alarm HON2_2
    - pulse: [HFK2, HON3_1, HON3_2, HON7]
    - no_event: alarm-cleared
    - move: { next: [approach_A, gauntlet] }
    - event: alarm-cleared HON2_1
    - event: alarm-cleared HON2_2

- name: a circuit that has cleared before the contacts close is still the same tram
  rules: [M7]
  steps:
    - pulse: [HON1_1, HON1_2, HON1_1, HON1_2, HFK1, HON2_1, HON2_2]
    - hold: { for: 10s, site.state: normal, gauntlet.count: 1, approach_A.count: 1 }
    - no_event: alarm

- name: dead track circuits are named, and stop no tram
  rules: [G14]
  steps:
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2, HON3_1, HON3_2, HON7]
    - event: alarm HFK1
    - event: alarm HFK2
    - no_event: alarm HFK3
    - expect: { site.state: normal, gauntlet.occupied: false }

- name: a stuck entry circuit is named, holds its signal, and makes no tram of a check-in
  rules: [G14, M8]
  steps:
    - set: { HFK1: true }
    - wait: 31s
    - event: alarm HFK1
    - move: { tram: [approach_A] }
    - hold: { for: 5s, A.aspect: stop, gauntlet.count: 0 }
    - set: { HFK1: false }
    - expect: { A.aspect: proceed }
    - event: alarm-cleared HFK1

- name: a dead check-in is named by the tram that enters without it
  rules: [G14]
  steps:
    - command: signal.authorise B
    - pulse: [HON5_2, HON5_1, HFK3]
    - event: alarm HON4_2
    - event: alarm HON4_1
    - expect: { site.state: normal }

- name: the request that a missed HON7 leaves is dropped after 4 minutes, with alarms and no fault
  rules: [M10, G14, G15]
  steps:
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2, HFK1, HFK2, HON3_1, HON3_2]
    - hold: { for: 235s, road.request: true }
    - expect: { within: 6s, road.request: false, exit_north.count: 0, site.state: normal }
    - event: alarm road
    - event: alarm HON7
    - move: { next: [approach_A, gauntlet] }
    - expect: { road.request: true }

- name: a dead HON7 is no fault, however many trams pass it
  rules: [M10, G14]
  steps:
    - move: { a: [approach_A, gauntlet, exit_north], b: [approach_A, gauntlet, exit_north] }
    - move: { c: [approach_A, gauntlet, exit_north], d: [approach_A, gauntlet, exit_north] }
    - move: { e: [approach_A, gauntlet, exit_north], f: [approach_A, gauntlet, exit_north] }
    - event: alarm HON7
    - expect: { within: 241s, road.request: false, exit_north.occupied: false }
    - no_event: fault

- name: one missed HON7 does not hold the road for as long as trams keep coming
  rules: [M10, G15]
  steps:
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2, HFK1, HFK2, HON3_1, HON3_2]
    - wait: 100s
    - move: { second: [approach_A, gauntlet, exit_north, outside] }
    - wait: 100s
    - move: { third: [approach_A, gauntlet, exit_north, outside] }
    - expect: { within: 70s, road.request: false, exit_north.count: 0 }

- name: HON7 names a dead check-out pair, but frees the gauntlet only while the signals are dark
  rules: [M9, M10, G14, G15]
  steps:
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2, HFK1, HFK2, HON7]
    - event: alarm HON3_1
    - hold: { for: 5s, site.state: normal, gauntlet.occupied: true }
    - command: site.off
    - command: section.reset gauntlet clear
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2, HFK1, HFK2, HON7]
    - expect: { gauntlet.occupied: false, road.request: false }

- name: a stray HON7 takes no tram out of the gauntlet that HFK2 has not seen
  rules: [M10, G14]
  steps:
    - command: site.off
    - move: { tram: [approach_A, gauntlet] }
    - pulse: [HON7]
    - hold: { for: 10s, gauntlet.count: 1, road.request: true }

- name: the alarm of a dead contact outlives a loss of power
  rules: [G14]
  steps:
    - pulse: [HON4_2, HON4_1, HON5_2, HON5_1, HFK3, HON6_1]
    - expect: { within: 6s, site.state: fault, gauntlet.count: 0 }
    - event: alarm HON6_2
    - restart: power
    - pulse: [HON6_2]
    - event: alarm-cleared HON6_2

- name: a waiting tram that a clean passage has uncounted is not blamed on its check-in
  rules: [G14, M15]
  steps:
    - move: { waiting: [approach_B] }
    - pulse: [HON3_2]
    - move: { clean: [approach_A, gauntlet, exit_north, outside] }
    - expect: { site.state: normal, approach_B.count: 0 }
    - command: signal.authorise B
    - move: { waiting: [gauntlet, outside] }
    - no_event: alarm HON4_1

- name: one tram that only the pair saw, and one that only the circuit saw, are two
  rules: [M12]
  steps:
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2]
    - wait: 10s
    - pulse: [HON1_1, HON1_2, HFK1]
    - expect: { site.state: fault, site.cause: occupancy, gauntlet.count: 2 }

- name: one tram that only the circuit saw, and one that only the pair saw, are two
  rules: [M12]
  steps:
    - pulse: [HON1_1, HON1_2, HFK1]
    - wait: 10s
    - pulse: [HON1_1, HON1_2, HON1_1, HON1_2, HON2_1, HON2_2]
    - expect: { site.state: fault, site.cause: occupancy, gauntlet.count: 2 }

- name: a lone tram that stops between its entry pair and the circuit counts once
  rules: [M7]
  steps:
    - pulse: [HON1_1, HON1_2, HON2_1, HON2_2]
    - wait: 1min
    - pulse: [HFK1]
    - hold: { for: 2s, site.state: normal, gauntlet.count: 1 }
