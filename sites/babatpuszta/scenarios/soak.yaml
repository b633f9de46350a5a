# Faults that `signalbox soak` found.

- name: resuming a line tries a stop lamp that was mended after its signal had cleared
  rules: [G5, B2]
  steps:
    - break: S408a.stop_lamp
    - break: a_w3
    - expect: { within: 2s, S396a.aspect: stop }
    - mend: a_w3
    - mend: S408a.stop_lamp
    - hold: { for: 3s, S408a.aspect: proceed, S396a.aspect: stop }
    - command: line.resume a_west
    - expect: { S408a.aspect: proceed, S396a.aspect: proceed }

- name: a stop lamp that is still dead when it is tried goes on holding the signal in rear
  rules: [G5, B2]
  steps:
    - break: S408a.stop_lamp
    - break: a_w3
    - expect: { within: 2s, S396a.aspect: stop }
    - mend: a_w3
    - command: line.resume a_west
    - hold: { for: 3s, S408a.aspect: stop, S396a.aspect: stop }
    - mend: S408a.stop_lamp
    - expect: { S408a.aspect: proceed, S396a.aspect: proceed }

- name: two trains that stand one behind the other after a loss of power are not taken for one
  rules: [G3, G11]
  steps:
    - move: { first: [a_w1, a_w2, a_w3], second: [a_w1, a_w2] }
    - restart: power
    - command: site.off
    - command: site.on
    - wait: 3min
    - break: a_w3.shunt
    - hold: { for: 10s, S408a.aspect: stop, a_w3.occupied: true }
