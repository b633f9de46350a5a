# Each of these was written because a mutant got past everything else. See docs/proof.md.

- name: one shunt at a time, and none into the depot from a track that has a departure set
  rules: [F3, G6]
  steps:
    - command: route.set shunt_out_I
    - wait: 2s
    - refused: route.set shunt_out_II
    - refused: route.set shunt_in_I
    - refused: route.set shunt_in_II
    - command: route.cancel shunt_out_I
    - wait: 3s
    - command: route.set shunt_out_II
    - wait: 2s
    - refused: route.set shunt_out_I
    - refused: route.set shunt_in_I
    - refused: route.set shunt_in_II
    - command: route.cancel shunt_out_II
    - wait: 3s
    - command: route.set shunt_in_I
    - wait: 2s
    - refused: route.set shunt_out_I
    - refused: route.set shunt_out_II
    - refused: route.set shunt_in_II
    - refused: route.set up1_I
    - command: route.cancel shunt_in_I
    - wait: 3s
    - command: route.set shunt_in_II
    - wait: 2s
    - refused: route.set shunt_out_I
    - refused: route.set shunt_out_II
    - refused: route.set shunt_in_I
    - refused: route.set up1_II
    - command: route.cancel shunt_in_II
    - wait: 3s
    - command: route.set up1_I
    - wait: 2s
    - refused: route.set shunt_in_I
    - command: route.cancel up1_I
    - wait: 3s
    - command: route.set up1_II
    - wait: 2s
    - refused: route.set shunt_in_II
    - command: route.cancel up1_II
    - wait: 3s

- name: a train from varosmajor_I that the track circuit loses still has line 1 to itself
  rules: [F1, G6]
  start: { vehicles: { train: varosmajor_I } }
  steps:
    - command: loop.exclude orgonas up
    - command: route.set up1_I
    - wait: 2s
    - move: { train: [varosmajor_throat, line1] }
    - set: { line1: false }
    - expect: { line1.occupied: true, varosmajor_P.locked: false }
    - refused: route.set up1_II
    - refused: route.set down1_II

- name: a train from varosmajor_II that the track circuit loses still has line 1 to itself
  rules: [F1, G6]
  start: { vehicles: { train: varosmajor_II } }
  steps:
    - command: loop.exclude orgonas up
    - command: route.set up1_II
    - wait: 2s
    - move: { train: [varosmajor_throat, line1] }
    - set: { line1: false }
    - expect: { line1.occupied: true, varosmajor_P.locked: false }
    - refused: route.set up1_I
    - refused: route.set down1_I

- name: a train from szechenyi_I that the track circuit loses still has line 5 to itself
  rules: [F1, G6]
  start: { vehicles: { train: szechenyi_I } }
  steps:
    - command: loop.exclude svabhegy up
    - command: route.set down5_I
    - wait: 2s
    - move: { train: [szechenyi_throat, line5] }
    - set: { line5: false }
    - expect: { line5.occupied: true, szechenyi_P.locked: false }
    - refused: route.set down5_II
    - refused: route.set up5_II

- name: a train from szechenyi_II that the track circuit loses still has line 5 to itself
  rules: [F1, G6]
  start: { vehicles: { train: szechenyi_II } }
  steps:
    - command: loop.exclude svabhegy up
    - command: route.set down5_II
    - wait: 2s
    - move: { train: [szechenyi_throat, line5] }
    - set: { line5: false }
    - expect: { line5.occupied: true, szechenyi_P.locked: false }
    - refused: route.set down5_I
    - refused: route.set up5_I

- name: no arrival on Városmajor's occupied track II
  rules: [F1]
  start: { vehicles: { train: varosmajor_II } }
  steps:
    - refused: route.set down1_II

- name: LC4's signal stays at stop while the crossing is held open, whatever it reports
  rules: [F5]
  steps:
    - set: { LC4.proved_open: false, LC4.proved_closed: true }
    - command: route.set up4
    - hold: { for: 3s, LC4_up.aspect: stop }

- name: a train with no route waits for LC4 to close, and gets no aspect once it is over
  rules: [F5]
  start: { vehicles: { train: line4_upper } }
  steps:
    - hold: { for: 3s, LC4_down.aspect: stop }
    - command: crossing.close LC4
    - move: { train: [line4_road, line4_lower] }
    - hold: { for: 5s, LC4_up.aspect: stop }

- name: a train with no route gets no aspect at LC4 against a route
  rules: [F5]
  steps:
    - command: route.set down4
    - break: line4_lower
    - command: section.reset line4_lower occupied
    - hold: { for: 10s, LC4_up.aspect: stop }

- name: after the start a home signal needs its point, and stays at stop once passed until the next route
  rules: [F1, G6]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - break: erdei_P2.detection
    - expect: { erdei_home_up.aspect: stop }
    - mend: erdei_P2.detection
    - move: { train: [erdei_lower] }
    - set: { erdei_lower: false }
    - hold: { for: 1s, erdei_home_up.aspect: stop }
    - set: { erdei_lower: true }
    - command: route.set up3
    - move: { train: [erdei_up, erdei_upper, line3] }
    - command: route.set up2
    - expect: { erdei_home_up.aspect: proceed }

- name: a train that backs into a loop asks for no route
  rules: [F9]
  start: { mode: automatic, vehicles: { train: line2 } }
  steps:
    - move: { train: [orgonas_upper, orgonas_up] }
    - hold: { for: 2s, up2.state: idle }

- name: automatic working never uses the left-hand track of a loop that is not excluded
  rules: [F9, F4]
  start: { vehicles: { rear: orgonas_up, front: erdei_up } }
  steps:
    - command: site.mode automatic
    - hold: { for: 4s, up2.state: requested, erdei_P2.position: straight }

- name: a train on the track that an exclusion has cut off asks for no route
  rules: [F9, F4]
  start: { mode: automatic }
  steps:
    - command: loop.exclude orgonas down
    - break: orgonas_up
    - command: section.reset orgonas_up occupied
    - hold: { for: 2s, up2.state: idle }

- name: a halt whose point never loses detection raises the alarm
  rules: [F7, G8]
  steps:
    - tick: { site.command: point.halt orgonas_P1 }
    - wait: 9s
    - event: alarm orgonas_P1

- name: a derailer that is not back on in 8 s is switched off
  rules: [F3, G8]
  steps:
    - command: route.set shunt_in_I
    - wait: 2s
    - break: derailer.detection
    - command: route.cancel shunt_in_I
    - wait: 9s
    - event: alarm derailer

- name: an order from the desk goes before the derailer's return
  rules: [F3]
  steps:
    - command: route.set shunt_in_I
    - wait: 2s
    - tick: { site.command: route.cancel shunt_in_I }
    - tick: { site.command: point.throw derailer off }
    - wait: 9s
    - no_event: alarm derailer

- name: an order is used up by a train that leaves the left-hand track
  rules: [F4, G9]
  start: { vehicles: { train: adonis_down } }
  steps:
    - command: loop.exclude erdei up
    - command: route.set down3
    - wait: 2s
    - move: { train: [adonis_lower, line3, erdei_upper, erdei_up] }
    - command: signal.authorise erdei_start_down
    - move: { train: [erdei_lower] }
    - expect: { erdei_start_down.authorised: false }

- name: signals that a train has passed stay at stop when it backs away again
  rules: [G6]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper] }
    - move: { train: [orgonas_up] }
    - hold: { for: 5s, orgonas_start_up.aspect: stop }
    - move: { train: [orgonas_upper, line2, erdei_lower] }
    - move: { train: [line2] }
    - hold: { for: 5s, erdei_home_up.aspect: stop }

- name: a route that is set during a flicker does not clear its signal
  rules: [G11]
  start: { vehicles: { train: erdei_up } }
  steps:
    - set: { erdei_upper: true }
    - wait: 1s
    - tick: { erdei_up: false }
    - tick: { site.command: route.set up2 }
    - hold: { for: 300ms, orgonas_start_up.aspect: stop, erdei_home_up.aspect: stop }

- name: a second order holds the whole way again, whether or not the first train is through
  rules: [G13]
  start: { vehicles: { first: adonis_up, second: erdei_up } }
  steps:
    - command: signal.authorise adonis_start_up
    - move: { first: [adonis_upper, line4_lower, line4_road, line4_upper, svabhegy_lower, svabhegy_up] }
    - command: route.set up5_I
    - move: { first: [svabhegy_upper, line5] }
    - command: route.set up3
    - move: { second: [erdei_upper, line3, adonis_lower, adonis_up] }
    - command: signal.authorise adonis_start_up
    - hold: { for: 1s, adonis_upper.locked: true, line4_lower.locked: true, line4_road.locked: true, line4_upper.locked: true, svabhegy_lower.locked: true }
    - move: { second: [adonis_upper, line4_lower] }
    - expect: { adonis_P1.locked: false }
    - command: signal.authorise adonis_start_up
    - expect: { adonis_P1.locked: true }

- name: the signal of a crossing does not clear against an order
  rules: [G13, F5]
  start: { vehicles: { up: line4_lower, down: svabhegy_down } }
  steps:
    - expect: { within: 10s, LC4_up.aspect: proceed }
    - command: signal.authorise svabhegy_start_down
    - expect: { LC4_up.aspect: stop }

- name: trains on both sides of a derailer that is on do not hold it there
  rules: [F3, G16]
  start: { vehicles: { first: depot, second: varosmajor_I } }
  steps:
    - restart: power
    - command: site.off
    - command: site.on
    - wait: 40s
    - set: { depot: stale }
    - refused: route.set shunt_in_I
    - set: { depot: true }
    - command: route.set shunt_in_I

- name: a loop is excluded only once, and only while the site is normal
  rules: [F4]
  steps:
    - command: loop.exclude erdei up
    - command: loop.exclude adonis down
    - wait: 3s
    - refused: loop.exclude erdei up
    - refused: loop.exclude adonis down
    - command: site.off
    - refused: loop.exclude orgonas up
    - refused: loop.exclude orgonas down

- name: a crossing is not reset for a train that has not come, is past it, or has not been held
  rules: [F5]
  start: { vehicles: { train: adonis_up } }
  steps:
    - command: route.set up4
    - wait: 40s
    - refused: crossing.reset LC4
    - move: { train: [adonis_upper, line4_lower] }
    - wait: 40s
    - refused: crossing.reset LC4
    - break: LC4
    - wait: 1s
    - command: signal.authorise LC4_up
    - mend: LC4
    - wait: 40s
    - refused: crossing.reset LC4
    - move: { train: [line4_road, line4_upper] }
    - wait: 40s
    - refused: crossing.reset LC4
