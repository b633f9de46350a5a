# What the site shows of its way back, and alarms that outlast its going dark.

- name: a fault shows that one passage is needed, follows it, and records it
  rules: [M17, M15]
  steps:
    - expect: { site.passages_needed: none }
    - pulse: [HON6_1]
    - expect: { site.passages_needed: either, site.passage: none, site.spoiled_by: none }
    - no_event: passage
    - move: { tram: [approach_A] }
    - expect: { site.passage: checked-in }
    - event: passage
    - move: { tram: [gauntlet] }
    - expect: { site.passage: entered }
    - move: { tram: [exit_north] }
    - expect: { site.state: normal, site.passages_needed: none, site.passage: none }

- name: after a loss of power the site shows which direction is still needed
  rules: [M17, M16]
  steps:
    - restart: power
    - expect: { site.passages_needed: both }
    - move: { a: [approach_B, gauntlet, outside] }
    - expect: { site.passages_needed: northbound, site.state: fault }
    - move: { b: [approach_B, gauntlet, outside] }
    - expect: { site.passages_needed: northbound }
    - restart: power
    - move: { c: [approach_A, gauntlet, exit_north, outside] }
    - expect: { site.passages_needed: southbound }

- name: the site names what spoiled the last attempt, until one is clean
  rules: [M17]
  steps:
    - restart: power
    - move: { first: [approach_A, gauntlet], second: [approach_B] }
    - expect: { site.spoiled_by: HON4_2 }
    - move: { first: [exit_north] }
    - expect: { site.spoiled_by: HFK2, site.passage: none }
    - move: { first: [outside], second: [gauntlet, outside], slow: [approach_B, gauntlet] }
    - expect: { within: 241s, site.spoiled_by: overstay }
    - move: { slow: [outside], third: [approach_B] }
    - set: { HON7: stale }
    - expect: { site.spoiled_by: link }
    - set: { HON7: false }
    - move: { third: [gauntlet, outside], fourth: [approach_B, gauntlet, outside] }
    - expect: { site.spoiled_by: none, site.passages_needed: northbound }

- name: after a fault the site shows which way no tram has yet passed under its signals
  rules: [M17]
  steps:
    - expect: { site.passages_to_watch: none }
    - pulse: [HON6_1]
    - move: { clean: [approach_A, gauntlet, exit_north, outside] }
    - expect: { site.state: normal, site.passages_to_watch: both }
    - move: { north: [approach_A, gauntlet, exit_north, outside] }
    - expect: { site.passages_to_watch: southbound }
    - move: { south: [approach_B] }
    - expect: { within: 21s, B.aspect: proceed }
    - move: { south: [gauntlet, outside] }
    - expect: { site.passages_to_watch: none }

- name: a lost link that hid nothing needs no passage
  rules: [M17, G4]
  steps:
    - set: { B.shown: stale }
    - hold: { for: 2s, site.state: fault, site.passages_needed: none }

- name: the alarm for a dead stop lamp stands while the site is dark, until the lamp has been seen alight
  rules: [G5]
  steps:
    - break: A.stop_lamp
    - expect: { site.state: fault, A.aspect: dark }
    - event: alarm A
    - command: site.off
    - mend: A.stop_lamp
    - wait: 10s
    - no_event: alarm-cleared A
    - command: site.on
    - expect: { within: 6s, site.state: normal }
    - event: alarm-cleared A

- name: a stop lamp that died in the dark is named by the lamp test
  rules: [G5]
  steps:
    - command: site.off
    - break: B.stop_lamp
    - command: site.on
    - wait: 10s
    - event: alarm B
    - no_event: alarm A
    - no_event: alarm-cleared B

- name: the alarm for a stray proceed does not blink as the site goes dark
  rules: [G5]
  steps:
    - set: { B.shown: proceed }
    - wait: 5s
    - event: alarm B
    - no_event: alarm-cleared B
    - set: { B.shown: dark }
    - event: alarm-cleared B

- name: the alarm for a dead proceed lamp outlasts each new try that fails
  rules: [G5]
  steps:
    - break: A.proceed_lamp
    - command: route.set R1
    - wait: 2s
    - command: route.set R1
    - wait: 2s
    - mend: A.proceed_lamp
    - no_event: alarm-cleared A
    - command: route.set R1
    - event: alarm-cleared A

- name: the alarm for a dead stop lamp outlives a loss of power
  rules: [G5, G3]
  steps:
    - break: A.stop_lamp
    - wait: 2s
    - restart: power
    - mend: A.stop_lamp
    - move: { a: [approach_B, gauntlet, outside] }
    - no_event: alarm-cleared A
    - move: { b: [approach_A, gauntlet, exit_north] }
    - expect: { site.state: normal }
    - event: alarm-cleared A
