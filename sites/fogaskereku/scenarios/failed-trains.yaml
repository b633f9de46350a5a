- name: a train is turned back in a loop under a new number, and the loop is then a loop again
  rules: [F19]
  start: { vehicles: { train: erdei_up } }
  steps:
    - command: train.number erdei_up 01-03
    - refused: loop.turn erdei down
    - command: loop.turn erdei up
    - command: train.number erdei_up 01-04
    - command: route.set down2
    - expect: { within: 9s, down2.state: set, erdei_P2.position: straight, erdei_P2.locked: true }
    - expect: { orgonas_home_down.aspect: proceed, erdei_start_down.aspect: stop }
    - refused: route.set up2
    - command: signal.authorise erdei_start_down
    - move: { train: [erdei_lower, line2] }
    - hold: { for: 5s, erdei.excluded: up, line2.train: 01-04 }
    - move: { train: [orgonas_upper, orgonas_down] }
    - expect: { orgonas_down.train: 01-04, erdei.excluded: none, erdei.turning: false, erdei_P2.locked: false }
    - no_event: spad
    - no_event: unauthorised
    - no_event: alarm

- name: a down train is turned back before a line on which another has failed
  rules: [F19]
  start: { vehicles: { failed: erdei_down, train: adonis_down } }
  steps:
    - command: route.set down2
    - wait: 5s
    - move: { failed: [erdei_lower, line2] }
    - command: route.set down3
    - wait: 5s
    - move: { train: [adonis_lower, line3, erdei_upper, erdei_down] }
    - command: section.block line2
    - refused: loop.turn erdei down
    - command: route.release down2
    - expect: { within: 35s, down2.state: idle }
    - command: loop.turn erdei down
    - command: route.set up3
    - expect: { within: 9s, up3.state: set, adonis_home_up.aspect: proceed }
    - command: signal.authorise erdei_start_up
    - move: { train: [erdei_upper, line3, adonis_lower, adonis_up] }
    - expect: { erdei.excluded: none }
    - no_event: spad

- name: a turn is refused beside another train, and can be called off
  rules: [F19]
  start: { vehicles: { one: erdei_up, other: erdei_down, third: svabhegy_up } }
  steps:
    - refused: loop.turn erdei up
    - command: loop.turn svabhegy up
    - command: section.block svabhegy_up
    - hold: { for: 5s, svabhegy.turning: true }
    - command: loop.include svabhegy
    - expect: { svabhegy.excluded: none, svabhegy.turning: false }

- name: trains are worked past one that has failed in a loop, over the other track
  rules: [F19]
  start: { vehicles: { failed: erdei_up, train: orgonas_up } }
  steps:
    - refused: loop.exclude erdei down
    - command: section.block erdei_up
    - refused: loop.exclude erdei up
    - command: loop.exclude erdei down
    - command: route.set up2
    - expect: { within: 9s, orgonas_start_up.aspect: proceed, up3.state: set }
    - move: { train: [orgonas_upper, line2, erdei_lower, erdei_down] }
    - hold: { for: 5s, erdei_start_up.aspect: stop }
    - command: signal.authorise erdei_start_up
    - move: { train: [erdei_upper, line3, adonis_lower, adonis_up] }
    - expect: { erdei_up.occupied: true, up3.state: idle }
    - command: loop.include erdei
    - no_event: spad
    - no_event: unauthorised
    - no_event: alarm

- name: a rescue is ordered onto the occupied line, and the two leave under one number
  rules: [F18]
  start: { vehicles: { failed: orgonas_up, rescue: varosmajor_I } }
  steps:
    - command: train.number orgonas_up 01-03
    - command: train.number varosmajor_I 40-01
    - command: route.set up2
    - wait: 5s
    - move: { failed: [orgonas_upper, line2] }
    - command: section.block line2
    - command: route.set up1_I
    - wait: 5s
    - move: { rescue: [varosmajor_throat, line1, orgonas_lower, orgonas_up] }
    - command: signal.authorise orgonas_start_up
    - expect: { counter.authorise: 1 }
    - move: { rescue: [orgonas_upper, line2] }
    - wait: 2s
    - command: train.number line2 40-01
    - move: { failed: [erdei_lower], rescue: [erdei_lower] }
    - move: { failed: [erdei_up], rescue: [erdei_up] }
    - expect: { erdei_up.train: 40-01, line2.occupied: false, orgonas_upper.train: "" }
    - no_event: spad
    - no_event: alarm

- name: a rescue is ordered into the loop track on which a train has failed
  rules: [F18]
  start: { vehicles: { failed: erdei_up, rescue: orgonas_up } }
  steps:
    - command: section.block erdei_up
    - command: signal.authorise orgonas_start_up
    - move: { rescue: [orgonas_upper, line2] }
    - command: signal.authorise erdei_home_up
    - move: { rescue: [erdei_lower, erdei_up] }
    - hold: { for: 1min, erdei_lower.occupied: false }
    - no_event: spad
    - no_event: alarm
