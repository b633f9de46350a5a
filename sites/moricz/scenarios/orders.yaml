- name: the standing aspect of A gives way to an order at B, and comes back behind its tram
  rules: [G13, Z5]
  start: { vehicles: { tram: turnback } }
  steps:
    - command: signal.authorise B
    - expect: { A.aspect: stop }
    - move: { north: [approach_C] }
    - hold: { for: 5s, C.aspect: stop }
    - move: { tram: [V2_area, V3_area, track_III] }
    - expect: { A.aspect: straight, B.on_order: false }

- name: an order at B is refused while a tram is coming to A
  rules: [G13]
  start: { vehicles: { turning: turnback } }
  steps:
    - move: { south: [approach_A] }
    - refused: signal.authorise B

- name: neither a tram nor its driver's call takes back the stop of A
  rules: [G12, Z1]
  steps:
    - command: signal.stop A
    - pulse: [V1_sled_diverging]
    - move: { tram: [approach_A] }
    - hold: { for: 10s, A.aspect: stop }
    - command: signal.resume A
    - expect: { A.aspect: diverging }
