# The Budapest rack railway: 3.7 km of single track from Városmajor up to Széchenyi-hegy, run by one dispatcher.
# F1 to F22 are the rules in docs/sites/fogaskereku.md. The track plan, all distances and the crossing are assumed.
format: 1
name: Budapest rack railway
kind: railway

settings:
  modes: [manual, automatic, computer] # F8 to F11
  directions: [up, down]
  approach_locking: 30s # G7
  time_zone: Europe/Budapest

books:
  opening: # F14
    track: { says: The track is walked and ready }
    power: { says: Traction and auxiliary power are ready }
    signalling: { says: The signalling is ready }
    # F22: the dispatcher's own checks, once those reports are in.
    points: { says: The points and the interlocking work, after: &reports [track, power, signalling] }
    communications: { says: The communications and the voice recorder work, after: *reports }
    trains: { says: The timetable's trains are there, after: *reports }
    drivers: { says: There are drivers enough, after: *reports }
    inspection_out:
      says: The inspection train has left
      after: { track: 20min, power: 20min, signalling: 20min, points: 0s, communications: 0s, trains: 0s, drivers: 0s }
      mode: manual
    inspection_back: { says: The inspection train is back, after: [inspection_out], mode: manual }
    first_service: { says: The line is open for the first service, after: { inspection_back: 5min } }

parts:
  # 140 m from one home signal to the other. Trains keep to the track of their direction.
  loop:
    plan:
      - { at: 0, section: <name>_lower, signal: <name>_home_up }
      - { at: 15, point: <name>_P2 }
      - { at: 40, section: <name>_up }
      - { at: 100, section: <name>_upper, signal: <name>_start_up }
      - { at: 125, point: <name>_P1 }
      - { at: 140, section: <above>, signal_back: <name>_home_down }
    tracks:
      <name>_down_track:
        two_way: true
        plan:
          - { at: 125, branch_of: <name>_P1 }
          - { at: 100, section: <name>_down }
          - { at: 40, section: <name>_lower, signal: <name>_start_down }
          - { at: 15, branch_of: <name>_P2 }
    points:
      <name>_P2: &point { kind: driven, may_halt: site.mode == manual } # F7
      <name>_P1: *point
    loops:
      <name>: { up: <name>_up, down: <name>_down } # F4

# Metres rise uphill, from the lower ends of Városmajor's platforms.
tracks:
  main:
    two_way: true
    plan:
      - { at: -130, buffer: true, section: depot }
      - { at: -50, point: depot_P }
      - { at: 0, section: varosmajor_I, signal: depot_out_I, signal_back: depot_in_I }
      - { at: 60, section: varosmajor_throat, signal: varosmajor_start_I }
      - { at: 85, point: varosmajor_P }
      - { at: 100, section: line1, signal_back: varosmajor_home }
      - { part: loop, name: orgonas, at: 850, above: line2 }
      - { part: loop, name: erdei, at: 1500, above: line3 }
      - { part: loop, name: adonis, at: 2050, above: line4_lower }
      - { at: 2400, section: line4_road, signal: LC4_up }
      - { at: 2420, crossing: LC4 }
      - { at: 2440, section: line4_upper, signal_back: LC4_down }
      - { part: loop, name: svabhegy, at: 2750, above: line5 }
      - { at: 3600, section: szechenyi_throat, signal: szechenyi_home }
      - { at: 3615, point: szechenyi_P }
      - { at: 3640, section: szechenyi_I, signal_back: szechenyi_start_I }
      - { at: 3700, buffer: true }
  varosmajor_track_II:
    two_way: true
    plan:
      - { at: -50, branch_of: depot_P }
      - { at: 0, section: varosmajor_II, signal: depot_out_II, signal_back: depot_in_II }
      - { at: 60, section: varosmajor_throat, signal: varosmajor_start_II }
      - { at: 85, branch_of: varosmajor_P }
  szechenyi_track_II:
    two_way: true
    plan:
      - { at: 3615, branch_of: szechenyi_P }
      - { at: 3640, section: szechenyi_II, signal_back: szechenyi_start_II }
      - { at: 3700, buffer: true }

sections:
  depot: { holds: 6 } # F3; the number is assumed

points:
  depot_P: { kind: trailable, detected: false } # thrown by the depot's staff
  varosmajor_P: *point
  szechenyi_P: *point

derailers:
  derailer: { guards: depot } # F3

properties:
  arrival_needs_derailer: # F3
    never: site.normal and varosmajor_home.aspect != stop and derailer.position != on
    says: no train is let into Városmajor with the derailer off

crossings:
  LC4: { closed_by: trains, own_signals: [LC4_up, LC4_down] } # F5

# F8, F12, F13. The trains are in timetable.csv.
timetable:
  stations: # `running` is the time up from the station before, and back down, stops included
    varosmajor: { name: Városmajor, tracks: [varosmajor_I, varosmajor_II] }
    orgonas: { name: Orgonás, running: [155s, 165s] }
    erdei: { name: Erdei iskola, running: [130s, 165s] }
    adonis: { name: Adonis utca, running: [95s, 125s] }
    svabhegy: { name: Svábhegy, running: [135s, 175s] }
    szechenyi: { name: Széchenyi-hegy, tracks: [szechenyi_I, szechenyi_II], running: [125s, 175s] }
  round_trip: 45min
  numbers:
    regular: 1-9
    special: 10-19
    test: [20-29, 99]
    training: 30-39
    service: 40-49
    materials: 72
    overhead_line: 75
  numbered_by_car: [materials, overhead_line]

# F1: each leads from a starting signal, past the home signal, into the next station's track.
routes:
  up1_I:
    signal: varosmajor_start_I
    sections: [varosmajor_throat, line1, orgonas_lower, orgonas_up]
    points: { varosmajor_P: straight, orgonas_P2: straight }
  up1_II:
    signal: varosmajor_start_II
    sections: [varosmajor_throat, line1, orgonas_lower, orgonas_up]
    points: { varosmajor_P: diverging, orgonas_P2: straight }
  up2:
    signal: orgonas_start_up
    sections: [orgonas_upper, line2, erdei_lower, erdei_up]
    points: { orgonas_P1: straight, erdei_P2: straight }
    automatic: &in_automatic_mode site.mode == automatic # F9
  up3:
    signal: erdei_start_up
    sections: [erdei_upper, line3, adonis_lower, adonis_up]
    points: { erdei_P1: straight, adonis_P2: straight }
    automatic: *in_automatic_mode
  up4:
    signal: adonis_start_up
    sections: [adonis_upper, line4_lower, line4_road, line4_upper, svabhegy_lower, svabhegy_up]
    points: { adonis_P1: straight, svabhegy_P2: straight }
    automatic: *in_automatic_mode
  up5_I:
    signal: svabhegy_start_up
    sections: [svabhegy_upper, line5, szechenyi_throat, szechenyi_I]
    points: { svabhegy_P1: straight, szechenyi_P: straight }
    automatic: *in_automatic_mode
  up5_II:
    signal: svabhegy_start_up
    sections: [svabhegy_upper, line5, szechenyi_throat, szechenyi_II]
    points: { svabhegy_P1: straight, szechenyi_P: diverging }
    automatic: *in_automatic_mode

  down5_I:
    signal: szechenyi_start_I
    sections: [szechenyi_throat, line5, svabhegy_upper, svabhegy_down]
    points: { szechenyi_P: straight, svabhegy_P1: diverging }
  down5_II:
    signal: szechenyi_start_II
    sections: [szechenyi_throat, line5, svabhegy_upper, svabhegy_down]
    points: { szechenyi_P: diverging, svabhegy_P1: diverging }
  down4:
    signal: svabhegy_start_down
    sections: [svabhegy_lower, line4_upper, line4_road, line4_lower, adonis_upper, adonis_down]
    points: { svabhegy_P2: diverging, adonis_P1: diverging }
    automatic: *in_automatic_mode
  down3:
    signal: adonis_start_down
    sections: [adonis_lower, line3, erdei_upper, erdei_down]
    points: { adonis_P2: diverging, erdei_P1: diverging }
    automatic: *in_automatic_mode
  down2:
    signal: erdei_start_down
    sections: [erdei_lower, line2, orgonas_upper, orgonas_down]
    points: { erdei_P2: diverging, orgonas_P1: diverging }
    automatic: *in_automatic_mode
  down1_I:
    signal: orgonas_start_down
    sections: [orgonas_lower, line1, varosmajor_throat, varosmajor_I]
    points: { orgonas_P2: diverging, varosmajor_P: straight, derailer: on } # F3
    automatic: *in_automatic_mode
  down1_II:
    signal: orgonas_start_down
    sections: [orgonas_lower, line1, varosmajor_throat, varosmajor_II]
    points: { orgonas_P2: diverging, varosmajor_P: diverging, derailer: on }
    automatic: *in_automatic_mode

  # One shunt at a time, since they all pass the depot's hand point.
  shunt_out_I:
    signal: depot_out_I
    sections: [varosmajor_I]
    points: { derailer: off }
    excludes: [shunt_out_II, shunt_in_I, shunt_in_II]
  shunt_out_II:
    signal: depot_out_II
    sections: [varosmajor_II]
    points: { derailer: off }
    excludes: [shunt_in_I, shunt_in_II]
  shunt_in_I: { signal: depot_in_I, sections: [depot], points: { derailer: off }, excludes: [up1_I] }
  shunt_in_II: { signal: depot_in_II, sections: [depot], points: { derailer: off }, excludes: [up1_II] }

simulation:
  speed_kmh: 30
  lengths: [30]
  fleet: [varosmajor_start_I, varosmajor_start_II, szechenyi_start_I]
  stations:
    - { in: [varosmajor_I, varosmajor_II], for: 30s, reverse: true }
    - { in: [orgonas_up, orgonas_down], for: 15s }
    - { in: [erdei_up, erdei_down], for: 15s }
    - { in: [adonis_up, adonis_down], for: 15s }
    - { in: [svabhegy_up, svabhegy_down], for: 15s }
    - { in: [szechenyi_I, szechenyi_II], for: 30s, reverse: true }
  halts:
    - { track: main, at: 450, for: 15s, both_ways: true } # Szent János Kórház
    - { track: main, at: 1250, for: 15s, both_ways: true } # Esze Tamás iskola
    - { track: main, at: 2580, for: 15s, both_ways: true } # Városkút
    - { track: main, at: 3250, for: 15s, both_ways: true } # Művész út
  point_speeds:
    - { kmh: 15, running: diverging }
    - { kmh: 5, running: unlocked }
  # Downhill. The line is assumed to be steeper than 50‰ from Szent János Kórház up to Svábhegy.
  track_speeds:
    - { kmh: 25, from: 3700, to: -130 }
    - { kmh: 20, from: 2750, to: 450 }
  operator:
    - { set: up1_I, after: 45s }
    - { set: up1_II, after: 9min }
    - { set: down5_I, after: 4min }
    - { set: down5_II, after: 4min }
    - { set: up2, modes: &by_hand [manual] } # F10
    - { set: up3, modes: *by_hand }
    - { set: up4, modes: *by_hand }
    - { set: [up5_I, up5_II], modes: *by_hand }
    - { set: down4, modes: *by_hand }
    - { set: down3, modes: *by_hand }
    - { set: down2, modes: *by_hand }
    - { set: [down1_I, down1_II], modes: *by_hand }
