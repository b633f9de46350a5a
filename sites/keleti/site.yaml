# Keleti pályaudvar, Budapest: two stub tracks behind a scissors crossover, worked from a desk.
# K1 to K11 are the rules in docs/sites/keleti.md. All distances, and the places of the contacts, are assumed.
format: 1
name: Keleti pályaudvar terminus
kind: tram

settings:
  time_zone: Europe/Budapest
  approach_locking: 10s # G7
  point_undetected: 20s # K6, assumed
  look_first: Look at the points, and confirm that nothing is on V3 or moving towards it. # K5

# Metres rise towards the buffers. A pantograph rides amidships, so V1, V2 and V4 lie half a tram from the contacts.
tracks:
  arrival:
    plan:
      - { at: -120 }
      - { at: 0, section: approach, contacts: [HON1_1, HON1_2] }
      - { at: 40, marker: HON2 } # the whole tram is across Mosonyi utca
      - { at: 80, section: scissors, signal: A, contacts: [HON3_1, HON3_2] }
      - { at: 92, point: V3 }
      - { at: 122, point: V1, two_way: true }
      - { at: 142, section: track_I, signal_back: B, contacts: [HON4_1, HON4_2] }
      - { at: 187, buffer: true }
  departure:
    plan:
      - { at: 187, buffer: true, section: track_II, two_way: true }
      - { at: 142, section: scissors, signal: C, contacts: [HON5_2, HON5_1] }
      - { at: 122, point: V2, two_way: false }
      - { at: 92, point: V4 }
      - { at: 72, section: exit, contacts: [HON6_2, HON6_1] }
      - { at: -10, section: outside, contacts: [HON7_2, HON7_1] }
      - { at: -120 }
  to_track_II:
    plan:
      - { at: 92, branch_of: V3 }
      - { at: 122, branch_of: V2 }
  from_track_I:
    plan:
      - { at: 122, branch_of: V1 }
      - { at: 92, branch_of: V4 }

sections:
  approach: { holds: 1 } # K9
  exit: { holds: 2 }

points:
  V1: { kind: sprung, normal: diverging }
  V2: { kind: sprung, normal: straight }
  V3:
    kind: driven
    by_hand: fault # K6
    calls: { straight: [V3_sled_straight], diverging: [V3_sled_diverging], when: drivers_work_it } # K1, K2
    test_throw: true # K11
  V4: { kind: sprung, detected: false }

signals:
  A:
    call_on: { lasts: 90s, only_if_needed: true } # K7; the time is assumed

# Assumed: one route at a time through the scissors.
routes:
  A_I: { signal: A, aspect: straight, sections: [scissors, track_I], points: { V3: straight } } # K3
  A_II: { signal: A, aspect: diverging, sections: [scissors, track_II], points: { V3: diverging } }
  B_out: { signal: B, sections: [scissors, exit], points: { V1: diverging, V3: straight } } # K4
  C_out: { signal: C, sections: [scissors, exit], points: { V2: straight, V3: straight } }

indicators:
  departure: # K10
    values: [none, I, II]
    cleared_by: { I: track_I.left, II: track_II.left }

lamps: # K1, K2
  V3_indicator: { lit: drivers_work_it, indicates: V3 }
  V3_blue: { lit: V3.takes_calls } # G15

roads:
  road:
    request: crossing_inwards or leaving_a_stub or exit.counted # K8

rules:
  drivers_work_it: site.off or site.fault
  crossing_inwards:
    # The road is too near to wait and see whether a pair's other contact is dead.
    when: (approach.entered or (approach.nearing and not site.normal)) and was(approach.count) == 0
    until: HON2.touched or not (approach.counted or approach.nearing)
  leaving_a_stub: >-
    scissors.from.track_I or scissors.from.track_II or
    track_I.to.scissors.half_passed or track_II.to.scissors.half_passed

faults:
  followed_too_closely: # K9
    when: approach.entered and scissors.from.approach
    cause: occupancy
    says: a tram passed the sled while an arriving tram was in the scissors

# The headway, the speeds and the times are assumed.
simulation:
  lengths: [27, 31, 34.7]
  sleds:
    V3: { track: arrival, at: -5 }
  point_speeds:
    - { kmh: 15 }
  arrivals:
    - track: arrival
      every: 110s
      services:
        terminating: { stops: [{ in: [track_I, track_II], for: 70s, reverse: true }], leaves: departure }
  operator:
    - { set: [A_I, A_II] }
    - { set: B_out, after: 75s, show: { departure: I } }
    - { set: C_out, after: 75s, show: { departure: II } }
