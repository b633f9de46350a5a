# Móricz Zsigmond körtér, Budapest: a through terminus whose drivers work it with sleds and buttons.
# Z1 to Z16 are the rules in docs/sites/moricz.md. The places of contacts and points are assumed.
format: 1
name: Móricz Zsigmond körtér terminus
kind: tram

settings:
  time_zone: Europe/Budapest
  modes: [automatic]
  approach_locking: 10s # G7
  point_undetected: 20s # Z12, assumed
  contact_stuck: 5s # Z13

# Metres rise southwards. A pantograph rides amidships, so each boundary lies half a tram from the nearest point.
tracks:
  I:
    plan:
      - { at: -110 }
      - { at: 0, section: approach_A, contacts: [HON1, HON2] }
      - { at: 50, section: V1_area, signal: A, contacts: [HON3, HON4], backing: V1.position == diverging } # Z11
      - { at: 62, point: V1 }
      - { at: 82, section: track_I, contacts: [HON7, HON8] }
      - { at: 142, section: outside, contacts: [HON9, HON10] }
      - { at: 250, point: V6 }
      - { at: 380 }
  II:
    two_way: true
    plan:
      - { at: 62, branch_of: V3 }
      - { at: 82, section: V2_area, contacts: [HON11, HON12] }
      - { at: 102, point: V2 }
      - { at: 122, section: turnback, signal_back: B, contacts: [HON13, HON14] }
      - { at: 162, section: stabling, signal_back: D, contacts: [HON5, HON6] }
      - { at: 207, section: outside, contacts: [HON15, HON16], unsignalled: true } # Z10
      - { at: 227, point: V5 }
      - { at: 250, branch_of: V6 }
  III:
    plan:
      - { at: 380 }
      - { at: 250, point: V4 }
      - { at: 207, section: approach_C, contacts: [HON17, HON18] }
      - { at: 84, section: V3_area, signal: C, contacts: [HON19, HON20] }
      - { at: 62, point: V3 }
      - { at: 42, section: track_III, contacts: [HON21, HON22] }
      - { at: -8, section: outside, contacts: [HON23, HON24] }
      - { at: -110 }
  north_crossover:
    plan:
      - { at: 62, branch_of: V1 }
      - at: 82
        section: V2_area
        contacts: [HON25, HON26]
        backing: V1.position == diverging and V2.position == diverging # Z11
      - { at: 102, branch_of: V2 }
  south_crossover:
    plan:
      - { at: 250, branch_of: V4 }
      - { at: 227, branch_of: V5 }

sections:
  approach_A: { holds: 2, reversing: true } # assumed: a second tram may draw up. Reversing ends move 7.
  approach_C: { holds: 3 }
  V1_area: { circuit: HFK1 }
  V2_area: { circuit: HFK2 }
  turnback: { reversing: true } # Z15: so a tram may also reverse between HON5 and HON6
  stabling: { reversing: true }

points:
  V1:
    kind: driven
    returns: true # Z4
    calls: # Z2, Z3, Z14
      straight: [V1_sled_straight, V1_radio_straight]
      diverging: [V1_sled_diverging, V1_radio_diverging]
      barred_by: [approach_A]
  V2: { kind: sprung }
  V3: { kind: trailable, detected: false }
  V4:
    kind: driven
    calls: { straight: [V4_sled_straight], diverging: [V4_sled_diverging] }
  V5: { kind: sprung, detected: false }
  V6: { kind: trailable, detected: false }

signals:
  B: { may_pass_at_stop: V1.position == diverging and V2.position == diverging } # Z11

routes:
  R1: # Z1
    signal: A
    aspect: straight
    sections: [V1_area, track_I]
    also_clear: [V2_area]
    points: { V1: straight, V2: straight }
    set_by: standing
    gives_way_to: [R3] # Z5
  R2:
    signal: A
    aspect: diverging
    sections: [V1_area, V2_area, turnback]
    points: { V1: diverging }
    set_by: standing
    gives_way_to: [R3]
  R3:
    signal: B
    sections: [V2_area, V3_area, track_III]
    also_clear: [V1_area]
    points: { V2: straight }
  R4:
    signal: C
    sections: [V3_area, track_III]
    set_by: approach # Z6
    gives_way_to: [R3] # Z7
  R5: { signal: D, sections: [turnback] }

buttons:
  B_exit: { asks: [R3], withdrawn_by: B_cancel } # Z5
  D_forward: { asks: [R5], withdrawn_by: D_cancel } # Z8
  D_forward_exit: { asks: [R5, R3], withdrawn_by: D_cancel } # Z9

lamps:
  D_forward_lamp: { lit: D_forward.waiting }
  D_forward_exit_lamp: { lit: D_forward_exit.waiting }
  V1_indicator: { lit: true, indicates: V1 } # Z14, Z16
  V1_blue: { lit: V1.takes_calls } # G15
  V4_indicator: { lit: true, indicates: V4 }
  V4_blue: { lit: V4.takes_calls }

faults:
  backed_onto_sled: # Z11
    when: approach_A.from.V1_area and (V1_sled_straight.pressed or V1_sled_diverging.pressed)
    cause: sequence
    says: a tram backed as far as the sled of V1

alarms:
  stabled_on_the_gradient: # The 30 minutes are assumed.
    when: turnback.counted for 30min
    says: A tram has stood in the turnback for 30 minutes. Unless its type may be stabled on a gradient, it needs chocks
    priority: low

stop_boards: # A third is on the mast of B.
  board_6: { track: II, at: 160 }
  board_10: { track: II, at: 222 }

# Headways, lengths and times are assumed. The moves are numbered as in docs/sites/moricz.md.
simulation:
  speed_kmh: 40
  lengths: [27, 31, 34]
  sleds:
    V1: { track: I, at: -5 }
    V4: { track: III, at: 295 }
  point_speeds:
    - { kmh: 15, points: [V2], running: facing }
    - { kmh: 30, points: [V3], running: trailing }
    - { kmh: 20, running: diverging } # assumed
  arrivals:
    - track: I
      every: 100s
      services:
        southbound: { share: 5, stops: [{ in: track_I, for: 15s }], leaves: I } # move 1
        back_north: # moves 2 and 3
          share: 4
          stops:
            - { in: turnback, for: 45s, reverse: true, press: B_exit }
            - { in: track_III, for: 15s }
        south_by_II: # moves 2, 6 and 10
          stops:
            - { in: turnback, for: 10s }
            - { in: stabling, for: 30s }
          leaves: I
          apart_from: [north_by_II, north_by_II_in_steps]
    - track: III
      every: 120s
      services:
        northbound: { share: 6, stops: [{ in: track_III, for: 15s }], avoids: [stabling] } # move 4
        back_south: { share: 2, stops: [{ in: stabling, for: 45s, reverse: true }], leaves: I } # moves 8 and 10
        north_by_II: # moves 8, 5 and 3
          stops:
            - { in: stabling, for: 20s, press: D_forward_exit }
            - { in: track_III, for: 15s }
        north_by_II_in_steps:
          stops:
            - { in: stabling, for: 20s, press: D_forward }
            - { in: turnback, for: 20s, press: B_exit }
            - { in: track_III, for: 15s }
