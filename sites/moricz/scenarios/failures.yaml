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
