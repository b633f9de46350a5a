# An alarm lasts as long as its cause.

- name: the alarm for a dead proceed lamp outlasts a new route and a loss of power
  rules: [G5]
  steps:
    - break: A.proceed_lamp
    - command: route.set A_a
    - wait: 15s
    - event: alarm A
    - command: route.set A_a
    - restart: power
    - wait: 5s
    - no_event: alarm-cleared A

- name: the alarm for a point with no detection outlasts a train on it
  rules: [G8]
  steps:
    - break: P2.detection
    - wait: 21s
    - event: alarm P2
    - break: a_x
    - break: b_x
    - no_event: alarm-cleared P2
    - mend: P2.detection
    - event: alarm-cleared P2

- name: the alarm for a point that did not come home outlasts a second order
  rules: [G8]
  steps:
    - break: P2.detection
    - command: point.throw P2 diverging
    - wait: 9s
    - event: alarm P2
    - command: point.throw P2 diverging
    - no_event: alarm-cleared P2
    - mend: P2.detection
    - event: alarm-cleared P2
