- name: a blocked stub takes no tram, and a clamped point is not thrown
  rules: [G6, G8]
  steps:
    - command: section.block track_I
    - refused: route.set A_I
    - command: point.clamp V3
    - refused: route.set A_II
    - command: section.unblock track_I
    - command: route.set A_I
    - expect: { A.aspect: straight }
