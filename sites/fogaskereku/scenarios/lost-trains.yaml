- name: a flicker under a standing train raises nothing and frees nothing
  rules: [G11]
  start: { vehicles: { train: erdei_up } }
  steps:
    - set: { erdei_up: false }
    - hold: { for: 2s, erdei_up.occupied: true, erdei_up.lost: false }
    - set: { erdei_up: true }
    - hold: { for: 1min, erdei_up.suspect: false, erdei_up.lost: false }
    - no_event: alarm

- name: a flicker under the tail of a train neither moves the point nor counts as a reversal
  rules: [G11, G8]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - set: { erdei_lower: true }
    - set: { erdei_up: true }
    - set: { line2: false }
    - wait: 3s
    - tick: { erdei_lower: false }
    - command: point.throw erdei_P2 diverging
    - hold: { for: 300ms, erdei_P2.position: straight }
    - tick: { erdei_lower: true }
    - hold: { for: 5s, erdei_P2.position: straight, erdei_lower.suspect: false }
    - no_event: spad

- name: a lost train that shows again needs no reset, and its signal clears again
  rules: [G11]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - set: { line2: false }
    - expect: { within: 6s, line2.lost: true, erdei_lower.doubted: true, erdei_home_up.aspect: stop }
    - set: { line2: true }
    - expect: { line2.lost: false, erdei_lower.doubted: false, erdei_home_up.aspect: proceed }
    - no_event: spad

- name: a dead line circuit is named, and the train is followed across it
  rules: [G11, G14]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper] }
    - set: { orgonas_upper: false }
    - expect: { within: 6s, orgonas_upper.lost: true, line2.doubted: true }
    - set: { erdei_lower: true }
    - expect: { orgonas_upper.occupied: false, erdei_lower.suspect: false, line2.doubted: true }
    - set: { erdei_up: true }
    - set: { erdei_lower: false }
    - expect: { within: 3s, up2.state: idle, line2.doubted: false }
    - no_event: spad

- name: a dead circuit over the points holds them until the train has left the next section too
  rules: [G11, G14, G16]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - set: { line2: false }
    - set: { erdei_up: true }
    - expect: { line2.occupied: false, erdei_lower.doubted: true, up2.state: idle }
    - event: alarm
    - refused: point.throw erdei_P2 diverging
    - command: section.reset erdei_lower clear
    - command: point.throw erdei_P2 diverging

- name: a route whose first circuit is dead is not freed by cancelling it behind its train
  rules: [G11, G16]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - expect: { orgonas_start_up.aspect: proceed }
    - set: { orgonas_up: false }
    - command: route.cancel up2
    - hold: { for: 1min, erdei_P2.locked: true }
    - set: { line2: true }
    - expect: { up2.state: in-use, orgonas_up.occupied: false }

- name: a train that the dispatcher places on a dead circuit holds it, and leaves it as usual
  rules: [G11]
  steps:
    - command: section.reset erdei_up occupied
    - refused: route.set up2
    - command: route.set up3
    - expect: { erdei_start_up.aspect: proceed }
    - set: { erdei_upper: true }
    - expect: { erdei_up.occupied: false, up3.state: in-use }

- name: a lost train outlives a loss of power
  rules: [G11, G3]
  start: { vehicles: { train: erdei_up } }
  steps:
    - set: { erdei_up: false }
    - restart: power
    - hold: { for: 10s, erdei_up.occupied: true }
    - expect: { erdei_up.lost: true }

- name: a circuit that sticks behind a train is a false occupancy, and ends by itself
  rules: [G11, G14]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - break: line2
    - move: { train: [erdei_lower, erdei_up] }
    - expect: { within: 3s, line2.suspect: true }
    - wait: 31s
    - event: alarm
    - mend: line2
    - expect: { line2.occupied: false, up2.state: idle }

- name: a false occupancy behind a waiting train ends by itself after that train has left
  rules: [G11]
  start: { vehicles: { train: erdei_up } }
  steps:
    - break: erdei_lower
    - command: route.set up3
    - move: { train: [erdei_upper, line3] }
    - expect: { erdei_lower.suspect: true }
    - mend: erdei_lower
    - expect: { erdei_lower.occupied: false }

- name: a train that backs out of a section is not lost
  rules: [G11]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - wait: 5s
    - move: { train: [orgonas_upper, orgonas_up] }
    - hold: { for: 10s, line2.occupied: false, orgonas_upper.occupied: false }
    - no_event: alarm

- name: a route in use keeps its points through a loss of power, and its home signal can be cleared again
  rules: [G16, G12]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - move: { train: [orgonas_upper, line2] }
    - restart: power
    - command: site.off
    - command: site.on
    - wait: 1min
    - expect: { up2.state: in-use, erdei_home_up.aspect: stop, erdei_P2.locked: true, orgonas_P1.locked: false }
    - command: signal.resume erdei_home_up
    - expect: { erdei_home_up.aspect: proceed }
    - move: { train: [erdei_lower, erdei_up] }
    - expect: { up2.state: idle }
    - no_event: spad

- name: a route that no train has entered is gone after a loss of power
  rules: [G3, G16]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - expect: { orgonas_start_up.aspect: proceed }
    - restart: power
    - expect: { within: 31s, up2.state: idle, erdei_P2.locked: false }

- name: with a second train in the depot, the derailer goes on once the first has left the platform
  rules: [F3, G16]
  start: { vehicles: { stays: depot } }
  steps:
    - command: route.set shunt_out_I
    - wait: 3s
    - set: { varosmajor_I: true }
    - command: route.set up1_I
    - hold: { for: 10s, derailer.position: "off" }
    - set: { varosmajor_throat: true }
    - set: { varosmajor_I: false }
    - expect: { within: 6s, shunt_out_I.state: idle, derailer.position: "on", depot.suspect: false }

- name: a crossing can be reset once its train has stood at the signal for the approach time
  rules: [F5]
  start: { vehicles: { train: adonis_up } }
  steps:
    - break: LC4
    - command: route.set up4
    - move: { train: [adonis_upper, line4_lower] }
    - mend: LC4
    - wait: 10s
    - refused: crossing.reset LC4
    - wait: 20s
    - command: crossing.reset LC4
    - expect: { within: 10s, LC4_up.aspect: proceed }

- name: a signal that stands unused while another train waits raises an alarm
  rules: [G14]
  start: { vehicles: { down: erdei_down } }
  steps:
    - command: route.set up2
    - wait: 230s
    - no_event: alarm
    - wait: 15s
    - event: alarm

- name: trains keep their numbers across a dead circuit, whichever way they run
  rules: [G11, F12]
  start: { vehicles: { up: orgonas_up, down: adonis_down } }
  steps:
    - command: train.number orgonas_up 01-18
    - command: train.number adonis_down 02-18
    - command: route.set up2
    - command: route.set down3
    - wait: 3s
    - move: { up: [orgonas_upper], down: [adonis_lower] }
    - set: { orgonas_upper: false, adonis_lower: false }
    - wait: 2min
    - set: { erdei_lower: true, erdei_upper: true }
    - expect: { erdei_lower.train: 01-18, erdei_upper.train: 02-18 }

- name: a shunt that is lost just before the train shows in the next circuit still holds the point under its tail
  rules: [G11, G16]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - wait: 3s
    - move: { train: [orgonas_upper, line2, erdei_lower] }
    - set: { erdei_lower: false }
    - wait: 1s
    - set: { erdei_up: true }
    - wait: 2s
    - refused: point.throw erdei_P2 diverging
    - event: alarm erdei_lower

- name: a circuit that clears a moment before the next picks the train up has passed it on
  rules: [G11]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - wait: 3s
    - move: { train: [orgonas_upper, line2, erdei_lower] }
    - set: { erdei_lower: false }
    - set: { erdei_up: true }
    - wait: 2s
    - command: point.throw erdei_P2 diverging
    - no_event: alarm

- name: a train in a dead first circuit keeps its points through a loss of power
  rules: [G11, G16]
  start: { vehicles: { train: orgonas_up } }
  steps:
    - command: route.set up2
    - expect: { orgonas_start_up.aspect: proceed }
    - set: { orgonas_up: false }
    - restart: power
    - command: site.off
    - command: site.on
    - hold: { for: 1min, erdei_P2.locked: true }

- name: a false occupancy that spans a loss of power still ends by itself
  rules: [G11]
  steps:
    - break: line3
    - restart: power
    - wait: 5s
    - mend: line3
    - expect: { line3.occupied: false }

- name: the derailer goes back on after a loss of power has dropped its shunt
  rules: [F3, G3]
  steps:
    - command: route.set shunt_out_I
    - expect: { within: 3s, derailer.position: "off" }
    - restart: power
    - expect: { within: 35s, derailer.position: "on" }
