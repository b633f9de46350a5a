# Babatpuszta: two unstaffed crossovers on the double-track Gödöllő–Aszód main line, worked from Gödöllő.
# B1 to B17 are the rules in docs/sites/babatpuszta.md. Which signal and point is on which track is assumed.
format: 1
name: Babatpuszta crossovers
kind: railway

settings:
  time_zone: Europe/Budapest
  directions: [east, west]
  approach_locking: 120s # G7
  approach_sections: 2

books:
  check_in_first: true # B14, B16

# Both tracks have the same block signals. <t> is the track's letter.
parts:
  west_line:
    plan:
      - { at: 38000 }
      - { at: 38400, section: <t>_w1 } # assumed: the edge of Gödöllő
      - { at: 39681, section: <t>_w2, signal: S396<t>, signal_back: S397<t> }
      - { at: 40994, section: <t>_w3, signal: S408<t>, signal_back: S411<t> }
    repeaters:
      S396<t>_repeater2: { of: S396<t>, at: 39440 }
      S396<t>_repeater1: { of: S396<t>, at: 39539 }
      S397<t>_repeater1: { of: S397<t>, at: 39791 }
      S397<t>_repeater2: { of: S397<t>, at: 39911 }
      S408<t>_repeater: { of: S408<t>, at: 40850 }
  east_line:
    plan:
      - { at: 44260, section: <t>_e2, signal: S442<t>, signal_back: S443<t> }
      - { at: 46243, section: <t>_e3, signal: S462<t>, signal_back: S463<t> }
      - { at: 46384, crossing: AS463 }
      - { at: 48276, section: <t>_e4, signal: S482<t>, signal_back: S485<t> }
      - { at: 49265, section: outside } # assumed: the edge of Aszód
      - { at: 49665 }
    repeaters:
      S442<t>_repeater: { of: S442<t>, at: 44070 }
      S443<t>_repeater: { of: S443<t>, at: 44450 }

# Metres are the line's own chainage, and rise towards Aszód.
tracks:
  a:
    two_way: true
    plan:
      - { part: west_line, t: a }
      - { at: 42425, section: a_x, signal: A }
      - { at: 42573, crossing: SR2 }
      - { at: 42585, point: P2 }
      - { at: 42754, point: P1 }
      - { at: 42913, section: a_e1, signal_back: C }
      - { part: east_line, t: a }
  b:
    two_way: true
    plan:
      - { part: west_line, t: b }
      - { at: 42425, section: b_x, signal: B }
      - { at: 42573, crossing: SR2 }
      - { at: 42664, point: P4 }
      - { at: 42679, point: P3 }
      - { at: 42913, section: b_e1, signal_back: D }
      - { part: east_line, t: b }
  west_crossover:
    two_way: true
    plan:
      - { at: 42585, branch_of: P2 }
      - { at: 42625, section: b_x }
      - { at: 42664, branch_of: P4 }
  east_crossover:
    two_way: true
    plan:
      - { at: 42679, branch_of: P3 }
      - { at: 42716, section: a_x }
      - { at: 42754, branch_of: P1 }

points:
  P2: { kind: driven, paired_with: P4 }
  P4: { kind: driven }
  P3: { kind: driven, paired_with: P1 }
  P1: { kind: driven }

signals: # B6, B7
  A: &entry { auto: true, call_on: { lasts: 90s, lapses: if_occupied } }
  B: *entry
  C: *entry
  D: *entry

repeaters:
  C_repeater: { of: C, at: 43100 }
  D_repeater: { of: D, at: 43100 }
  S482b_repeater: { of: S482b, at: 47963 }

crossings:
  SR2: { closed_by: routes } # B4
  AS463: { closed_by: trains } # B5

lines: # assumed: a runs east and b west at the first start
  a_west: { sections: [a_w1, a_w2, a_w3], direction: east, continues: a_east }
  a_east: { sections: [a_e1, a_e2, a_e3, a_e4], direction: east }
  b_west: { sections: [b_w1, b_w2, b_w3], direction: west, continues: b_east }
  b_east: { sections: [b_e1, b_e2, b_e3, b_e4], direction: west }

# B1: every route needs all four points.
routes:
  A_a:
    signal: A
    sections: [a_x, a_e1]
    points: &straight { P2: straight, P4: straight, P3: straight, P1: straight }
    automatic: A.auto
    release_lamp: A_a_release
  B_b: { signal: B, sections: [b_x, b_e1], points: *straight, automatic: B.auto, release_lamp: B_b_release }
  C_a: { signal: C, sections: [a_x, a_w3], points: *straight, automatic: C.auto, release_lamp: C_a_release }
  D_b: { signal: D, sections: [b_x, b_w3], points: *straight, automatic: D.auto, release_lamp: D_b_release }
  A_b:
    signal: A
    aspect: diverging
    sections: [a_x, b_x, b_e1]
    points: &by_west_crossover { P2: diverging, P4: diverging, P3: straight, P1: straight }
    release_lamp: A_b_release
  D_a:
    signal: D
    aspect: diverging
    sections: [b_x, a_x, a_w3]
    points: *by_west_crossover
    release_lamp: D_a_release
  B_a:
    signal: B
    aspect: diverging
    sections: [b_x, a_x, a_e1]
    points: &by_east_crossover { P2: straight, P4: straight, P3: diverging, P1: diverging }
    release_lamp: B_a_release
  C_b:
    signal: C
    aspect: diverging
    sections: [a_x, b_x, b_w3]
    points: *by_east_crossover
    release_lamp: C_b_release

# The headways, the line speed and the lengths are assumed.
simulation:
  speed_kmh: 120
  lengths: [75, 150, 300]
  point_speeds:
    - { kmh: 40, running: diverging }
  arrivals:
    - { track: a, at: 38000, every: 6min }
    - { track: b, at: 49665, every: 7min }
  operator:
    - { set: A_a, when: { a_w2.occupied: true, a_west.direction: east } }
    - { set: A_a, when: { a_w3.occupied: true, a_west.direction: east } }
    - { set: D_b, when: { b_e2.occupied: true, b_east.direction: west } }
    - { set: D_b, when: { b_e1.occupied: true, b_east.direction: west } }
