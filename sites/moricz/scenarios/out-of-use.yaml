- name: a sled does not call a clamped point, with the site on or off
  rules: [G8]
  steps:
    - command: point.clamp V1
    - pulse: [V1_sled_diverging]
    - hold: { for: 3s, A.aspect: straight, V1.position: straight }
    - command: site.off
    - pulse: [V1_sled_diverging]
    - hold: { for: 10s, V1.position: straight }
    - no_event: alarm V1
