# The interlaced tram track under Margaret Bridge, Budapest. Nobody operates it: the trams work it themselves.
# M1 to M18 are the rules in docs/sites/margit-hid.md. All distances are assumed.
format: 1
name: Margaret Bridge interlaced track
kind: tram

settings:
  time_zone: Europe/Budapest
  modes: [automatic]
  starting: 5s # G2
  approach_locking: 10s # G7
  pair_within: 5s # M2
  contact_stuck: 5s # M2
  clean_passage_through: gauntlet # M15, M16

# Metres rise northwards. Each track is written in the order that a tram meets things.
# Both run through the gauntlet, which makes it interlaced track.
tracks:
  northbound:
    plan:
      - { at: -70 }
      - { at: 0, section: approach_A, contacts: [HON1_1, HON1_2] }
      - { at: 130, section: gauntlet, signal: A, contacts: [HON2_1, HON2_2], entry_circuit: HFK1 }
      - { at: 330, section: exit_north, contacts: [HON3_1, HON3_2], exit_circuit: HFK2 }
      - { at: 420, section: outside, contacts: [HON7] }
      - { at: 530 }
  southbound:
    plan:
      - { at: 530 }
      - { at: 460, section: approach_B, contacts: [HON4_2, HON4_1] }
      - { at: 330, section: gauntlet, signal: B, contacts: [HON5_2, HON5_1], entry_circuit: HFK3 }
      - { at: 110, section: outside, contacts: [HON6_2, HON6_1] }
      - { at: -70 }

sections:
  approach_A: { holds: 3, leaving_empty: ignored } # assumed: three trams may queue
  approach_B: { holds: 3, leaving_empty: ignored }
  gauntlet: { holds: 1, overstay: 4min } # M12, M13
  exit_north: { holds: 3, leaving_empty: ignored } # M10

routes:
  R1: { signal: A, sections: [gauntlet], set_by: approach } # M3
  R2:
    signal: B
    sections: [gauntlet]
    set_by: approach
    after_check_in: 20s # M4
    gives_way_to: [R1] # M5
    takes_turn_after: [R1] # M6

lamps: # M7, M14
  A_opposing: { lit: site.normal and gauntlet.on.southbound }
  B_opposing: { lit: site.normal and gauntlet.on.northbound }

roads:
  road:
    request: (gauntlet.on.northbound and not A.entering and not checked_out) or exit_north.counted # M10
    fallback: not site.normal # M14
    lamps:
      H1: { track: northbound, at: 125, only_in_fallback: true }
      H2: { track: northbound, at: 200 }
      H3: { track: southbound, at: 215 }
      H4: { track: southbound, at: 260 }
      H5: { track: southbound, at: 335, only_in_fallback: true }
      H1_coord: { track: northbound, at: 122, coordination: true } # M18
      H5_coord: { track: southbound, at: 338, coordination: true }

stop_boards: # M17
  board_A: { track: northbound, at: -25 }
  board_B: { track: southbound, at: 485 }

properties:
  fallback_outside_normal: # M14
    always: site.normal or road.fallback or site.possession
    says: the road controller is told to fall back whenever the site is not normal, a test under a possession aside

rules:
  # A long tram can reach HON7 with its tail still on HFK2, and so still in the gauntlet.
  checked_out: gauntlet.to.exit_north.tail_due

simulation:
  speed_kmh: 30
  lengths: [27, 31, 34]
  arrivals:
    - { track: northbound, every: 110s }
    - { track: southbound, every: 130s }
  halts:
    - { track: southbound, at: 340, for: 15s } # passengers, just before B
  insert_program_frees: [northbound] # M10
