- name: a train runs from one loop to the next
  live: true
  rules: [F1, G6]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - expect: { orgonas_start_up.aspect: proceed, erdei_home_up.aspect: proceed, erdei_P2.locked: true }
    - move: { train: [orgonas_upper] }
    - expect: { up2.state: in-use, orgonas_P1.locked: true }
    - move: { train: [line2, erdei_lower] }
    - expect: { erdei_home_up.aspect: stop, erdei_P2.locked: true, line2.locked: false }
    - move: { train: [erdei_up] }
    - expect: { up2.state: idle, erdei_P2.locked: false }
    - no_event: spad

- name: up the whole line and down again, crossing nobody
  rules: [F1, F10]
  start: { vehicles: { train: varosmajor_II } }
  steps:
    - command: route.set up1_II
    - command: route.set up2
    - command: route.set up3
    - command: route.set up4
    - command: route.set up5_II
    - move:
        { train: [varosmajor_throat, line1, orgonas_lower, orgonas_up, orgonas_upper, line2, erdei_lower, erdei_up] }
    - move: { train: [erdei_upper, line3, adonis_lower, adonis_up, adonis_upper, line4_lower] }
    - expect: { within: 9s, LC4_up.aspect: proceed }
    - move: { train: [line4_road, line4_upper, svabhegy_lower, svabhegy_up, svabhegy_upper, line5] }
    - move: { train: [szechenyi_throat, szechenyi_II] }
    - command: route.set down5_II
    - command: route.set down4
    - wait: 2s
    - move: { train: [szechenyi_throat, line5, svabhegy_upper, svabhegy_down, svabhegy_lower, line4_upper] }
    - expect: { within: 9s, LC4_down.aspect: proceed, LC4_up.aspect: stop }
    - move: { train: [line4_road, line4_lower, adonis_upper, adonis_down] }
    - expect: { within: 8s, down4.state: idle, LC4.state: open }
    - no_event: spad
    - no_event: trailed

- name: before the start, the home signal depends on the whole route
  rules: [F1]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - break: line2
    - expect: { orgonas_start_up.aspect: stop, erdei_home_up.aspect: stop }

- name: after the start, the home signal depends only on what lies beyond it
  rules: [F1]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - break: orgonas_P1.detection
    - break: orgonas_upper
    - hold: { for: 3s, erdei_home_up.aspect: proceed }
    - break: erdei_up
    - expect: { erdei_home_up.aspect: stop }

- name: no second train follows into the line
  rules: [F1]
  start: { vehicles: { first: orgonas_up, second: varosmajor_I } }
  steps:
    - command: route.set up2
    - move: { first: [orgonas_upper, line2] }
    - command: route.set up1_I
    - move: { second: [varosmajor_throat, line1, orgonas_lower, orgonas_up] }
    - refused: route.set up2
    - hold: { for: 3s, orgonas_start_up.aspect: stop }

- name: a track circuit that loses the train releases nothing
  rules: [F1, G6]
  start: { vehicles: { train: orgonas_up, opposing: erdei_down } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - tick: { line2: false }
    - hold: { for: 10s, line2.occupied: true, up2.state: in-use, erdei_P2.locked: true }
    - refused: route.set down2

- name: two trains cross, and neither is taken for the other
  rules: [F2, G9]
  start: { vehicles: { up: orgonas_up, down: adonis_down } }
  steps:
    - command: route.set up2
    - command: route.set down3
    - wait: 2s
    - move: { up: [orgonas_upper, line2, erdei_lower, erdei_up], down: [adonis_lower, line3, erdei_upper, erdei_down] }
    - command: route.set up3
    - command: route.set down2
    - wait: 2s
    - move: { up: [erdei_upper, line3], down: [erdei_lower, line2] }
    - no_event: spad

- name: passing a starting signal at stop is recorded, and puts the opposing one back
  rules: [G9, F1]
  start: { vehicles: { up: orgonas_up, down: erdei_down } }
  steps:
    - command: route.set down2
    - expect: { within: 3s, erdei_start_down.aspect: proceed }
    - move: { up: [orgonas_upper] }
    - event: spad orgonas_start_up
    - event: trailed orgonas_P1
    - expect: { erdei_start_down.aspect: stop, site.state: normal }

- name: with both of a terminus's tracks taken, the right signal is blamed
  rules: [G9]
  start: { vehicles: { one: varosmajor_I, two: varosmajor_II } }
  steps:
    - move: { one: [varosmajor_throat] }
    - event: spad varosmajor_start_I
    - no_event: spad varosmajor_start_II

- name: a cancelled route stays locked for 30 s before a waiting train
  rules: [G7]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - command: route.cancel up2
    - hold: { for: 29s, orgonas_start_up.aspect: stop, erdei_home_up.aspect: stop, up2.state: set }
    - expect: { up2.state: idle }

- name: switched off, a route in use still releases only behind its train
  rules: [G1]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - command: site.off
    - hold: { for: 40s, erdei_home_up.aspect: stop, erdei_P2.locked: true }
    - command: signal.authorise erdei_home_up
    - move: { train: [erdei_lower, erdei_up] }
    - expect: { up2.state: idle }
    - no_event: spad

- name: after a loss of power the points are locked and the crossing closed for 30 s
  rules: [G3]
  steps:
    - command: loop.exclude erdei down
    - wait: 2s
    - restart: power
    - expect: { site.state: fault, site.cause: power, erdei.excluded: down, LC4.state: closing }
    - command: site.off
    - command: site.on
    - hold: { for: 27s, orgonas_P1.locked: true }
    - refused: point.throw orgonas_P1 diverging
    - expect: { within: 2s, orgonas_P1.locked: false, erdei_P1.locked: true, LC4.state: opening }

- name: a home signal's dead stop lamp holds the starting signal
  rules: [G5]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - break: erdei_home_up.stop_lamp
    - wait: 1s
    - command: route.set up2
    - hold: { for: 3s, orgonas_start_up.aspect: stop, site.state: normal }
    - mend: erdei_home_up.stop_lamp
    - expect: { orgonas_start_up.aspect: proceed }

- name: an arrival holds the derailer on, and bars shunting
  rules: [F3]
  start: { vehicles: { spare: depot, down: orgonas_down } }
  steps:
    - command: route.set down1_I
    - wait: 2s
    - refused: route.set shunt_out_II
    - refused: point.throw derailer off
    - move: { down: [orgonas_lower, line1, varosmajor_throat] }
    - expect: { derailer.locked: true }
    - move: { down: [varosmajor_I] }
    - command: route.set shunt_out_II

- name: a train goes into the depot, and the derailer goes on behind it
  rules: [F3]
  start: { vehicles: { train: varosmajor_II } }
  steps:
    - command: route.set shunt_in_II
    - hold: { for: 1s, depot_in_II.aspect: stop }
    - expect: { depot_in_II.aspect: proceed, derailer.position: "off", derailer.locked: true }
    - move: { train: [depot] }
    - expect: { within: 3s, shunt_in_II.state: idle, derailer.position: "on" }
    - no_event: spad

- name: the derailer goes back on after a cancelled shunt, but not after a throw from the desk
  rules: [F3]
  steps:
    - command: route.set shunt_out_I
    - wait: 2s
    - command: route.cancel shunt_out_I
    - expect: { within: 2s, derailer.position: "on" }
    - command: point.throw derailer off
    - wait: 2s
    - hold: { for: 10s, derailer.position: "off" }

- name: no home signal at Városmajor without the derailer detected on
  rules: [F3]
  start: { vehicles: { down: orgonas_down } }
  steps:
    - command: route.set down1_I
    - wait: 2s
    - move: { down: [orgonas_lower, line1] }
    - break: derailer.detection
    - expect: { varosmajor_home.aspect: stop }

- name: the crossing stays open for a route alone, and opens behind the train
  rules: [F5]
  start: { vehicles: { train: adonis_up } }
  steps:
    - command: route.set up4
    - hold: { for: 10s, LC4.state: open, LC4_up.aspect: stop }
    - move: { train: [adonis_upper, line4_lower] }
    - hold: { for: 6s, LC4.state: closing, LC4_up.aspect: stop }
    - expect: { within: 2s, LC4_up.aspect: proceed }
    - move: { train: [line4_road] }
    - expect: { LC4_up.aspect: stop, LC4.state: closed }
    - move: { train: [line4_upper] }
    - expect: { within: 8s, LC4.state: open, LC4_down.aspect: stop }

- name: a fault holds until it is mended, and reset with no train or route on line 4
  rules: [F5, G10]
  start: { vehicles: { train: adonis_up } }
  steps:
    - break: LC4
    - refused: crossing.reset LC4
    - mend: LC4
    - command: route.set up4
    - refused: crossing.reset LC4
    - move: { train: [adonis_upper, line4_lower] }
    - hold: { for: 10s, LC4.state: fault, LC4_up.aspect: stop }
    - command: signal.authorise LC4_up
    - move: { train: [line4_road, line4_upper] }
    - refused: crossing.reset LC4
    - move: { train: [svabhegy_lower, svabhegy_up] }
    - command: crossing.reset LC4
    - expect: { within: 8s, LC4.state: open, counter.reset: 1 }
    - no_event: spad

- name: closed by hand, the crossing stays closed
  rules: [F5]
  steps:
    - command: crossing.close LC4
    - wait: 8s
    - hold: { for: 60s, LC4.state: closed, LC4_up.aspect: stop }
    - command: crossing.open LC4
    - expect: { within: 8s, LC4.state: open }

- name: barriers that do not come down in 30 s are a fault
  rules: [F5]
  steps:
    - set: { LC4.proved_closed: stale }
    - expect: { LC4.state: fault }
    - set: { LC4.proved_closed: false }
    - expect: { LC4.state: open }
    - tick: { LC4.proved_open: false }
    - command: crossing.close LC4
    - hold: { for: 29s, LC4.state: closing }
    - expect: { LC4.state: fault }

- name: a false occupancy bars routes only while it lasts
  rules: [F6]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - break: line2
    - expect: { line2.occupied: true, line2.suspect: true, orgonas_up.suspect: false }
    - refused: route.set up2
    - mend: line2
    - command: route.set up2

- name: force overrides occupancy, but never a lock
  rules: [F6, G8]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - refused: point.force erdei_P2 diverging
    - expect: { counter.force: 0 }

- name: a point is left half way for a runaway, and can be thrown again
  rules: [F7, G10]
  steps:
    - command: point.halt erdei_P1
    - hold: { for: 15s, erdei_P1.position: none, counter.force: 1 }
    - no_event: alarm erdei_P1
    - command: point.throw erdei_P1 straight
    - expect: { within: 2s, erdei_P1.position: straight }

- name: no point is halted while locked, or outside manual mode
  rules: [F7]
  steps:
    - command: route.set up2
    - refused: point.halt erdei_P2
    - command: site.mode automatic
    - refused: point.halt adonis_P1
    - command: site.mode computer
    - refused: point.halt adonis_P1

- name: a train that starts towards a loop does not put back the signals of the one it will cross
  rules: [F2, G5]
  start: { vehicles: { up: erdei_up, down: svabhegy_down } }
  steps:
    - command: route.set up3
    - command: route.set down4
    - expect: { within: 3s, erdei_start_up.shown: proceed, adonis_home_down.shown: proceed }
    - tick: { erdei_upper: true }
    - hold: { for: 500ms, adonis_home_down.aspect: proceed, svabhegy_start_down.aspect: proceed }
    - expect: { erdei_start_up.aspect: stop }
    # A lamp that never goes out is another matter.
    - expect: { within: 2s, adonis_home_down.aspect: stop }
