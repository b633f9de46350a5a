- name: an order holds the points at both ends, and lets each go behind its train
  rules: [G13]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: signal.authorise orgonas_start_up
    - refused: point.throw orgonas_P1 diverging
    - refused: point.force erdei_P2 diverging
    - refused: route.set down2
    - refused: signal.authorise erdei_start_down
    - move: { train: [orgonas_upper, line2] }
    - expect: { orgonas_start_up.authorised: false, orgonas_start_up.on_order: true, orgonas_P1.locked: false }
    - refused: point.throw erdei_P2 diverging
    - command: signal.authorise erdei_home_up
    - move: { train: [erdei_lower, erdei_up] }
    - expect: { orgonas_start_up.on_order: false, erdei_home_up.on_order: false, erdei_P2.locked: false }
    - command: route.set down2
    - no_event: spad

- name: an order is refused against a route, and while a point of its way is being thrown
  rules: [G13]
  start: { vehicles: { up: orgonas_up, down: erdei_down } }
  steps:
    - command: route.set down2
    - refused: signal.authorise orgonas_start_up
    - command: route.cancel down2
    - refused: signal.authorise orgonas_start_up
    - wait: 3s
    - command: signal.authorise orgonas_start_up

- name: automatic working sets no route against an order, until signal.stop ends it
  rules: [G13, F9]
  start: { vehicles: { up: orgonas_up, down: erdei_down } }
  steps:
    - command: signal.authorise orgonas_start_up
    - command: site.mode automatic
    - hold: { for: 10s, erdei_start_down.aspect: stop }
    - command: route.cancel up2
    - wait: 31s
    - hold: { for: 10s, erdei_start_down.aspect: stop }
    - command: signal.stop orgonas_start_up
    - expect: { within: 5s, erdei_start_down.aspect: proceed }

- name: an order takes a train through a false occupancy, and ends behind it
  rules: [G13, G11, F6]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - break: line2
    - command: signal.authorise orgonas_start_up
    - move: { train: [orgonas_upper, line2] }
    - hold: { for: 10s, orgonas_upper.occupied: false, erdei_P2.locked: true }
    - command: signal.authorise erdei_home_up
    - move: { train: [erdei_lower, erdei_up] }
    - expect: { orgonas_start_up.on_order: false, line2.suspect: true }
    - mend: line2
    - expect: { line2.occupied: false }

- name: an order outlives a loss of power
  rules: [G13, G16]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: signal.authorise orgonas_start_up
    - restart: power
    - command: site.off
    - command: site.on
    - wait: 40s
    - refused: point.throw erdei_P2 diverging
    - refused: route.set down2

- name: a rescue follows a failed train, and the two come back coupled
  rules: [F18, G13]
  start: { vehicles: { failed: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { failed: [orgonas_upper, line2] }
    - set: { orgonas_up: true }
    - command: section.reset orgonas_up occupied
    - command: signal.authorise orgonas_start_up
    - set: { orgonas_upper: true }
    - set: { orgonas_up: false }
    - wait: 5s
    - set: { orgonas_upper: false }
    - expect: { orgonas_upper.occupied: false, orgonas_start_up.on_order: false }
    - refused: signal.authorise orgonas_home_down
    - command: route.release up2
    - wait: 31s
    - command: signal.authorise orgonas_home_down
    - move: { failed: [orgonas_upper, orgonas_up] }
    - expect: { line2.occupied: false, orgonas_home_down.on_order: false }
    - no_event: spad
    - no_event: alarm

- name: a stop outlives a loss of power, and an operator's own route takes it back
  rules: [G12]
  start: { vehicles: { train: erdei_up } }
  steps:
    - command: signal.stop erdei_start_up
    - restart: power
    - command: site.off
    - command: site.on
    - command: site.mode automatic
    - wait: 40s
    - hold: { for: 10s, erdei_start_up.aspect: stop, erdei_start_up.stopped: true }
    - command: route.set up3
    - expect: { erdei_start_up.aspect: proceed, erdei_start_up.stopped: false }

- name: a route does not take back the stop of its home signal
  rules: [G12]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: signal.stop erdei_home_up
    - command: route.set up2
    - hold: { for: 5s, erdei_home_up.aspect: stop }

- name: a stop ends a forced proceed, and bars another
  rules: [G12]
  steps:
    - command: site.off
    - command: possession.begin
    - command: output.force erdei_home_up.aspect proceed
    - expect: { erdei_home_up.aspect: proceed }
    - command: signal.stop erdei_home_up
    - expect: { erdei_home_up.aspect: stop, site.forced: none }
    - refused: output.force erdei_home_up.aspect proceed
    - command: output.force erdei_home_up.aspect dark

- name: an order into an excluded loop holds the way to the next station, until its train is there
  rules: [G13, F4]
  start: { vehicles: { up: orgonas_up, down: adonis_down } }
  steps:
    - command: loop.exclude erdei up
    - command: signal.authorise orgonas_start_up
    - expect: { adonis_P2.locked: true, erdei_start_up.authorised: false }
    - refused: loop.include erdei
    - move: { up: [orgonas_upper, line2] }
    - command: signal.authorise erdei_home_up
    - move: { up: [erdei_lower, erdei_up] }
    - refused: signal.authorise adonis_start_down
    - command: route.set up3
    - move: { up: [erdei_upper, line3, adonis_lower, adonis_up] }
    - expect: { erdei_start_up.on_order: false, adonis_P2.locked: false }
    - command: loop.include erdei

- name: taking back an order into an excluded loop frees the way beyond it too
  rules: [G13, F4]
  start: { vehicles: { up: orgonas_up } }
  steps:
    - command: loop.exclude erdei up
    - command: signal.authorise orgonas_start_up
    - expect: { adonis_P2.locked: true }
    - command: signal.stop orgonas_start_up
    - expect: { adonis_P2.locked: false }

- name: an arrival on an order holds the derailer on
  rules: [G13, F3]
  start: { vehicles: { train: orgonas_down } }
  steps:
    - command: signal.authorise orgonas_start_down
    - refused: point.throw derailer off
    - refused: route.set shunt_out_II
