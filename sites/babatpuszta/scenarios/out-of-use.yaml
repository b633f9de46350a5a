- name: a clamp locks its crossover until it is off, and routes use it as it lies
  rules: [B11]
  steps:
    - command: point.clamp P2
    - expect: { P2.locked: true }
    - refused: point.throw P2 diverging
    - refused: point.force P4 diverging
    - refused: point.unlock P2
    - refused: route.set A_b
    - command: route.set A_a
    - expect: { within: 9s, A.aspect: proceed }
    - command: route.cancel A_a
    - command: point.unclamp P2
    - wait: 1s
    - command: point.throw P2 diverging

- name: a clamp and a maintainer's lock end apart, and both outlive a loss of power
  rules: [B10, B11, G3]
  steps:
    - command: point.clamp P1
    - command: point.lock P1
    - restart: power
    - expect: { P1.clamped: true, P1.secured: true }
    - command: point.unclamp P1
    - expect: { P1.clamped: false, P1.secured: true }

- name: a blocked section holds the block signal before it, and bars a call-on
  rules: [B14]
  steps:
    - command: section.block a_e2
    - expect: { S442a.aspect: stop, S462a.aspect: proceed }
    - command: section.block a_e1
    - refused: route.set A_a
    - refused: route.call-on A_a
    - command: section.unblock a_e2
    - expect: { S442a.aspect: proceed }

- name: the neighbour asks for a line, and is told its direction
  rules: [B16]
  steps:
    - expect: { a_east.directed: east }
    - set: { a_east.request: true }
    - event: alarm a_east
    - hold: { for: 5s, a_east.asked: true, a_east.direction: east }
    - command: line.direction a_east west
    - expect: { a_east.asked: false, a_east.directed: west }

- name: only a failed crossing is switched dark, and call-on then leads over it
  rules: [B17]
  steps:
    - refused: crossing.dark SR2
    - set: { SR2.failed: true }
    - expect: { SR2.state: fault }
    - command: crossing.dark SR2
    - expect: { SR2.dark: true }
    - command: route.call-on A_a
    - expect: { within: 9s, A.aspect: call-on }

- name: a dark crossing gives no ordinary aspect until it is lit and reset, also after a loss of power
  rules: [B17, G3]
  steps:
    - set: { SR2.failed: true }
    - expect: { SR2.state: fault }
    - command: crossing.dark SR2
    - set: { SR2.failed: false }
    - refused: crossing.reset SR2
    - restart: power
    - expect: { SR2.dark: true, SR2.state: fault }
    - command: crossing.light SR2
    - command: crossing.reset SR2
