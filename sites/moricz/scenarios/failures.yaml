- name: C clears while B's request is only waiting for a tram at A
  rules: [Z7]
  start: { vehicles: { turning: turnback } }
  steps:
    - move: { south: [approach_A] }
    - pulse: [B_exit]
    - move: { north: [approach_C] }
    - expect: { within: 10s, R3.state: requested, C.aspect: proceed }

- name: C does not wait for a B whose way is crossed by a tram on track I
  rules: [Z7]
  start: { vehicles: { turning: turnback } }
  steps:
    - move: { south: [approach_A, V1_area] }
    - pulse: [B_exit]
    - move: { north: [approach_C] }
    - expect: { R3.state: requested, C.aspect: proceed }
    - move: { south: [track_I], north: [V3_area, track_III, outside] }
    - expect: { within: 3s, B.aspect: proceed }

- name: a tram may pass HON5, stop, change ends and pass it again
  rules: [Z15]
  start: { vehicles: { tram: turnback } }
  steps:
    - pulse: [HON5]
    - wait: 40s
    - pulse: [HON5]
    - hold: { for: 10s, site.state: normal }

- name: a tram that was pushed into stabling leaves southwards with no fault
  rules: [Z10]
  steps:
    - pulse: [HON15, HON16]
    - hold: { for: 3s, site.state: normal }

- name: a tram from stabling may turn back under HON6, with another in the turnback
  rules: [Z15]
  start: { vehicles: { front: turnback, rear: stabling } }
  steps:
    - pulse: [HON6]
    - wait: 40s
    - pulse: [HON6]
    - hold: { for: 10s, site.state: normal, turnback.count: 1, stabling.count: 1 }
    - no_event: spad
    - no_event: alarm

- name: a tram that stands between HON6 and HON5 puts D back, keeps others out, and may go on
  rules: [Z15, Z8]
  start: { vehicles: { tram: stabling } }
  steps:
    - pulse: [D_forward]
    - expect: { D.aspect: proceed }
    - pulse: [HON6, V1_sled_diverging]
    - hold: { for: 40s, D.aspect: stop, A.aspect: stop, site.state: normal }
    - pulse: [HON5]
    - expect: { turnback.count: 1, stabling.count: 0, site.state: normal }
    - no_event: spad

- name: after turning back under HON5 a tram leaves by B as usual
  rules: [Z15, Z5]
  start: { vehicles: { tram: turnback } }
  steps:
    - pulse: [HON5, HON5, B_exit]
    - expect: { B.aspect: proceed }
    - move: { tram: [V2_area, V3_area, track_III, outside] }
    - pulse: [V1_sled_diverging]
    - expect: { within: 3s, A.aspect: diverging }
    - no_event: alarm

- name: a lone, stuck or simultaneous contact at the south end is no fault
  rules: [Z10, G14]
  steps:
    - pulse: [HON16]
    - expect: { within: 6s, stabling.count: 1 }
    - event: alarm HON15
    - set: { HON16: true }
    - wait: 6s
    - event: alarm HON16
    - set: { HON16: false }
    - tick: { HON15.pulse: true, HON16.pulse: true }
    - wait: 6s
    - no_event: fault

- name: a move at the south end does not spoil a start
  rules: [Z10, G2]
  steps:
    - command: site.off
    - command: site.on
    - move: { tram: [stabling] }
    - expect: { within: 4s, site.state: normal, stabling.count: 1 }

- name: a pushed tram that leaves southwards frees no turnback
  rules: [Z10, G14]
  start: { vehicles: { tram: turnback } }
  steps:
    - pulse: [HON15, HON16, V1_sled_diverging]
    - hold: { for: 10s, site.state: normal, turnback.count: 1, A.aspect: stop }

- name: a second tram from the south is no fault, and is not cleared after one that may have passed D unseen
  rules: [Z10, G14]
  start: { vehicles: { first: stabling } }
  steps:
    - pulse: [D_forward]
    - expect: { D.aspect: proceed }
    - pulse: [HON16, HON15]
    - hold: { for: 5s, site.state: normal, D.aspect: stop }
    - event: alarm stabling
    - command: section.reset stabling occupied
    - expect: { D.aspect: proceed }

- name: a tram that came in unseen from the south passes D with no fault
  rules: [Z10, G14]
  steps:
    - pulse: [D_forward, HON6, HON5]
    - expect: { site.state: normal, turnback.count: 1 }
    - event: alarm HON15

- name: C is held in front of two trams once its contacts are known to be dead
  rules: [G14]
  steps:
    - pulse: [HON17, HON18, HON21, HON22, HON23, HON24]
    - expect: { site.state: fault, approach_C.count: 0 }
    - event: alarm HON19
    - command: site.off
    - command: site.on
    - expect: { within: 6s, site.state: normal }
    - pulse: [HON17, HON18]
    - expect: { C.aspect: proceed }
    - pulse: [HON17, HON18]
    - hold: { for: 5s, C.aspect: stop }

- name: switched off, V1 returns and takes calls after a missed contact on either side of it
  rules: [Z4, Z14, G15]
  steps:
    - command: site.off
    - pulse: [V1_sled_diverging, HON1]
    - expect: { within: 6s, approach_A.count: 1, V1_blue.lit: false }
    - pulse: [HON3, HON4, HFK1, HON26, HFK2, HON13, HON14]
    - expect: { within: 8s, turnback.count: 1, V1.position: straight, V1_blue.lit: true }
    - event: alarm HON2
    - event: alarm HON25

- name: the point indicators show how the points lie, and are dark with no end position
  rules: [Z16, Z14]
  steps:
    - expect: { V1_indicator.shows: straight, V4_indicator.shows: straight }
    - pulse: [V4_sled_diverging]
    - expect: { V4_indicator.shows: dark, V4_indicator.lit: false }
    - expect: { within: 3s, V4_indicator.shows: diverging, V4_indicator.lit: true }
    - command: site.off
    - hand: { V1: none }
    - expect: { V1_indicator.shows: dark }
    - hand: { V1: diverging }
    - expect: { V1_indicator.shows: diverging }

- name: a blue lamp is lit only while a call would be heeded
  rules: [G15, Z3]
  steps:
    - expect: { V1_blue.lit: true, V4_blue.lit: true }
    - move: { tram: [approach_A] }
    - expect: { V1_blue.lit: false }
    - move: { tram: [V1_area, track_I] }
    - expect: { V1_blue.lit: true }
    - command: point.lock V4
    - expect: { V4_blue.lit: false }

- name: a tram that is left in the turnback, on its gradient, raises an alarm
  start: { vehicles: { tram: turnback } }
  steps:
    - wait: 29min
    - no_event: alarm
    - wait: 1min
    - event: alarm site
