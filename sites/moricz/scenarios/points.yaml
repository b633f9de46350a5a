- name: a call for the way that V1 already lies leaves A clear
  rules: [Z2]
  steps:
    - pulse: [V1_sled_straight]
    - hold: { for: 3s, A.aspect: straight, V1.locked: true }

- name: A is at stop while V1 moves, and follows it there and back
  rules: [Z2, G8]
  steps:
    - pulse: [V1_sled_diverging]
    - hold: { for: 1s, A.aspect: stop, V1.position: none, V1.locked: false }
    - expect: { A.aspect: diverging }
    - pulse: [V1_radio_straight]
    - hold: { for: 1s, A.aspect: stop }
    - expect: { A.aspect: straight }

- name: with the turnback occupied V1 moves, but A waits
  rules: [Z2]
  start: { vehicles: { turning: turnback } }
  steps:
    - pulse: [V1_sled_diverging]
    - move: { next: [approach_A] }
    - hold: { for: 5s, A.aspect: stop, R2.state: requested }
    - pulse: [B_exit]
    - expect: { B.aspect: proceed }
    - move: { turning: [V2_area, V3_area, track_III] }
    - expect: { A.aspect: diverging }

- name: a hand throw takes A's route at once, even in front of a tram
  rules: [Z2, Z12]
  steps:
    - move: { tram: [approach_A] }
    - hand: { V1: diverging }
    - expect: { A.aspect: diverging, R1.state: idle, site.state: normal }

- name: a call is ignored, not stored, while a tram is on V1
  rules: [Z3, G8]
  steps:
    - move: { tram: [approach_A, V1_area] }
    - pulse: [V1_sled_diverging, V1_radio_diverging]
    - move: { tram: [track_I] }
    - hold: { for: 5s, V1.position: straight }
    - pulse: [V1_sled_diverging]
    - expect: { within: 2s, V1.position: diverging }

- name: a failed track circuit holds V1 and A
  rules: [Z3, G8]
  steps:
    - break: V1_area
    - pulse: [V1_sled_diverging]
    - hold: { for: 3s, V1.position: straight, A.aspect: stop }
    - mend: V1_area
    - expect: { A.aspect: straight }

- name: in normal V1 returns although the next tram is waiting
  rules: [Z4]
  steps:
    - pulse: [V1_sled_diverging]
    - move: { first: [approach_A, V1_area], second: [approach_A] }
    - move: { first: [V2_area, turnback] }
    - expect: { within: 4s, V1.position: straight, A.aspect: straight }

- name: switched off, V1 waits for the approach to clear before it returns
  rules: [Z4]
  steps:
    - command: site.off
    - pulse: [V1_sled_diverging]
    - move: { first: [approach_A, V1_area], second: [approach_A] }
    - move: { first: [V2_area, turnback, stabling] }
    - hold: { for: 10s, V1.position: diverging }
    - move: { second: [V1_area] }
    - hold: { for: 3s, V1.position: diverging }
    - move: { second: [V2_area, turnback] }
    - expect: { within: 3s, V1.position: straight }

- name: a V1 thrown by hand stays until a tram has run through it
  rules: [Z4, Z12]
  steps:
    - hand: { V1: diverging }
    - hold: { for: 60s, V1.position: diverging, A.aspect: diverging, site.state: normal }
    - move: { tram: [approach_A, V1_area, V2_area, turnback] }
    - expect: { within: 4s, V1.position: straight }

- name: V1 without an end position is a fault after 20 s, and not before
  rules: [Z12]
  steps:
    - break: V1.detection
    - hold: { for: 19s, site.state: normal, A.aspect: stop }
    - expect: { site.state: fault, site.cause: point }

- name: detection that comes back in time is no fault
  rules: [Z12, G6]
  steps:
    - break: V2.detection
    - hold: { for: 18s, A.aspect: stop }
    - mend: V2.detection
    - hold: { for: 10s, site.state: normal, A.aspect: straight }

- name: the 20 s do not run while a tram stands on the point
  rules: [Z12]
  start: { vehicles: { tram: V2_area } }
  steps:
    - break: V2.detection
    - hold: { for: 40s, site.state: normal }

- name: a point that is not home in 8 s is switched off
  rules: [G8]
  steps:
    - break: V1.detection
    - pulse: [V1_sled_diverging]
    - wait: 7s
    - no_event: alarm V1
    - wait: 1s
    - event: alarm V1

- name: V4 answers its sled at any time, and stays where it is put
  rules: [Z14]
  steps:
    - move: { tram: [approach_C] }
    - pulse: [V4_sled_diverging]
    - expect: { within: 2s, V4.position: diverging }
    - move: { tram: [V3_area, track_III, outside] }
    - hold: { for: 10s, V4.position: diverging }

- name: in a fault the buttons do nothing, and are not remembered
  rules: [Z14, G1]
  start: { vehicles: { tram: stabling } }
  steps:
    - pulse: [HON2]
    - expect: { site.state: fault, A.aspect: dark, B.aspect: dark, C.aspect: dark, D.aspect: dark }
    - pulse: [D_forward, V4_sled_diverging]
    - hold: { for: 3s, D_forward_lamp.lit: false, V1_indicator.lit: true, V4_blue.lit: true }
    - expect: { V4.position: diverging, V4_indicator.lit: true }
    - command: site.off
    - command: site.on
    - expect: { within: 6s, site.state: normal, A.aspect: straight }
    - hold: { for: 3s, D.aspect: stop }

- name: after a loss of power drivers still throw V1, though every count is unknown
  rules: [Z14, G3, G8]
  steps:
    - restart: power
    - expect: { site.state: fault, site.cause: power, approach_A.occupied: true }
    - pulse: [V1_sled_diverging]
    - expect: { within: 2s, V1.position: diverging }
    - move: { tram: [approach_A] }
    - pulse: [V1_sled_straight]
    - hold: { for: 3s, V1.position: diverging }

- name: a tram in a point area stops the site from starting
  rules: [G2]
  start: { vehicles: { tram: V3_area } }
  steps:
    - command: site.off
    - command: site.on
    - expect: { site.state: fault, site.cause: occupancy }

- name: A's dead proceed lamp is tried again for the next tram
  rules: [G5]
  steps:
    - break: A.proceed_lamp
    - expect: { within: 2s, A.aspect: stop }
    - event: alarm A
    - mend: A.proceed_lamp
    - hold: { for: 5s, A.aspect: stop, site.state: normal }
    - move: { tram: [approach_A] }
    - expect: { A.aspect: straight }
