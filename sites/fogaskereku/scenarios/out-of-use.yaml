- name: no route is set into an isolated stretch, from either end, until it is live again
  rules: [F21]
  start: { vehicles: { up: orgonas_up, down: erdei_down } }
  steps:
    - command: section.block line2
    - refused: route.set up2
    - refused: route.set down2
    - command: section.unblock line2
    - command: route.set up2
    - expect: { within: 9s, orgonas_start_up.aspect: proceed }

- name: isolating a stretch takes back the signals that lead into it, and no train sets a route there
  rules: [F21]
  start: { mode: automatic, vehicles: { train: orgonas_up } }
  steps:
    - expect: { within: 9s, orgonas_start_up.aspect: proceed }
    - command: section.block erdei_up
    - expect: { orgonas_start_up.aspect: stop, erdei_home_up.aspect: stop }
    - hold: { for: 20s, orgonas_start_up.aspect: stop, site.mode: automatic }

- name: a train that has started is stopped at the home signal of an isolated station, but may leave an isolated line
  rules: [F21]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - command: section.block line2
    - expect: { erdei_home_up.aspect: proceed }
    - command: section.block erdei_up
    - expect: { erdei_home_up.aspect: stop }

- name: an isolation and a crossing that is switched off outlive a loss of power
  rules: [F20, F21, G3]
  steps:
    - command: section.block line2
    - command: crossing.off LC4
    - restart: power
    - expect: { line2.blocked: true, LC4.switched_off: true, LC4.covered: false }

- name: no train is started towards a crossing that is switched off and not covered
  rules: [F20]
  start: { vehicles: { up: adonis_up, down: svabhegy_down } }
  steps:
    - command: crossing.off LC4
    - event: alarm LC4
    - refused: route.set up4
    - refused: route.set down4
    - refused: signal.authorise adonis_start_up
    - refused: signal.authorise svabhegy_start_down
    - command: crossing.on LC4
    - command: route.set up4
    - expect: { within: 9s, adonis_start_up.aspect: proceed }

- name: under cover a train passes the crossing's signal at stop, which is no spad
  rules: [F20]
  start: { vehicles: { train: adonis_up } }
  steps:
    - command: crossing.off LC4
    - command: crossing.cover LC4
    - command: route.set up4
    - expect: { within: 9s, adonis_start_up.aspect: proceed }
    - move: { train: [adonis_upper, line4_lower] }
    - hold: { for: 30s, LC4_up.aspect: stop }
    - move: { train: [line4_road, line4_upper] }
    - no_event: spad

- name: when the cover ends, the starting signal goes back, and passing the crossing's signal is a spad again
  rules: [F20]
  start: { vehicles: { train: adonis_up } }
  steps:
    - command: crossing.off LC4
    - command: crossing.cover LC4
    - command: route.set up4
    - expect: { within: 9s, adonis_start_up.aspect: proceed }
    - command: crossing.uncover LC4
    - expect: { adonis_start_up.aspect: stop }
    - command: crossing.cover LC4
    - move: { train: [adonis_upper, line4_lower] }
    - command: crossing.uncover LC4
    - move: { train: [line4_road] }
    - event: spad LC4_up
