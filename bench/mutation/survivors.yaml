# The mutants that nothing catches. See docs/proof.md.
format: 1

# Checked by z3, and written by `npm run mutate -- --update`.
equivalent:
  - "keleti conflict A_I: A_II"
  - "keleti conflict A_II: A_I"
  - "keleti conflict A_II: B_out"
  - "keleti conflict A_II: C_out"
  - "keleti conflict B_out: A_II"
  - "keleti conflict C_out: A_II"
  - "term POINT.obtainable.N.just_trailed.over: prev(POINT.obtainable.N.just_trailed)"
  - "term ROUTE.waiting: POINT.is_diverging"
  - "term ROUTE.call_on_appeared: ROUTE.by_call_on"
  - "moricz conflict R2: R1"
  - "term SIGNAL.automatic: if(LINE.by_station true)"
  - "term LINE.light_vehicle: not(COMMAND)"
  - "term ROUTE.may_call_on: not(LINE.oncoming)"
  - "term ROUTE.calls_on: not(LINE.oncoming)"

# Harmless, for reasons that are model-written and that no machine has checked.
explained:
  "fogaskereku conflict down1_I: shunt_out_I": &derailer >-
    The two routes need the derailer opposite ways, and each reserves it until it ends, so the other cannot be granted.
  "fogaskereku conflict down1_I: shunt_out_II": *derailer
  "fogaskereku conflict down1_I: shunt_in_I": *derailer
  "fogaskereku conflict down1_I: shunt_in_II": *derailer
  "fogaskereku conflict down1_II: shunt_out_I": *derailer
  "fogaskereku conflict down1_II: shunt_out_II": *derailer
  "fogaskereku conflict down1_II: shunt_in_I": *derailer
  "fogaskereku conflict down1_II: shunt_in_II": *derailer
  "fogaskereku conflict shunt_out_I: down1_I": *derailer
  "fogaskereku conflict shunt_out_I: down1_II": *derailer
  "fogaskereku conflict shunt_out_II: down1_I": *derailer
  "fogaskereku conflict shunt_out_II: down1_II": *derailer
  "fogaskereku conflict shunt_in_I: down1_I": *derailer
  "fogaskereku conflict shunt_in_I: down1_II": *derailer
  "fogaskereku conflict shunt_in_II: down1_I": *derailer
  "fogaskereku conflict shunt_in_II: down1_II": *derailer
  "term ROUTE.cancelled: ROUTE.was_held": &ended >-
    The latch then stays set after its route has ended, until the next grant resets it and its timer. Whatever reads it
    has an effect only while the route is held.
  "term ROUTE.releasing: ROUTE.was_held": *ended
  "term site.normal: eq(site.state N)": &normal >-
    A site is in exactly one of four states, and a fault always has a cause. So the state's being normal, and its being
    none of the other three, each imply the other.
  "term site.normal: not(site.N)": *normal
  "term site.normal: not(site.starting)": *normal
  "term site.normal: not(site.fault)": *normal
  "fogaskereku conflict up1_I: down2": &onward >-
    The two meet only in an excluded loop. A route into one is granted only if the route onward is available, and that
    conflicts with the held route over the line beyond.
  "fogaskereku conflict up1_II: down2": *onward
  "fogaskereku conflict up2: down3": *onward
  "fogaskereku conflict up3: down4": *onward
  "fogaskereku conflict up4: down5_I": *onward
  "fogaskereku conflict up4: down5_II": *onward
  "fogaskereku conflict down5_I: up4": *onward
  "fogaskereku conflict down5_II: up4": *onward
  "fogaskereku conflict down4: up3": *onward
  "fogaskereku conflict down3: up2": *onward
  "fogaskereku conflict down2: up1_I": *onward
  "fogaskereku conflict down2: up1_II": *onward
  "fogaskereku conflict up1_I: down1_II": &point >-
    The two routes need the terminus's point opposite ways. It is in the last point area of the one that is held, which
    therefore reserves it until it ends, so the other cannot be granted.
  "fogaskereku conflict up1_II: down1_I": *point
  "fogaskereku conflict up5_I: up5_II": *point
  "fogaskereku conflict up5_II: up5_I": *point
  "fogaskereku conflict down5_I: up5_II": *point
  "fogaskereku conflict down5_II: up5_I": *point
  "fogaskereku conflict down1_I: down1_II": *point
  "fogaskereku conflict down1_II: down1_I": *point
  "term SIGNAL.stray: not(SIGNAL.shown.stale)": >-
    A signal that cannot be read counts as dark, and another term asks for it to show a permissive aspect.
  "moricz conflict R1: R2": >-
    R2 reserves V1 diverging until its tram has left V1_area, and ends as V2_area then clears. R1 needs V1 straight and
    V2_area clear, so it can be granted at most in the tick in which R2 ends, and not one later.
  "term POINT.trailed: not(COMMAND)": >-
    The term has this form only for a point or derailer in no section, which is never found trailed, so there is nothing
    to reset.
  "term POINT.free_for_calls: not(prev(BOUNDARY.came))": >-
    A tram that has backed over V1 stands in approach_A, which bars calls anyway. The term adds only the one tick after
    approach_A has emptied, and V1 is still locked in that tick.
  "term CROSSING.down: not(CROSSING.proved_closed.stale)": >-
    A crossing that cannot be read is faulty, and `closed`, the only reader of this equation, asks that it is not.
  "term SIGNAL.order_used: prev(SIGNAL.authorised)": >-
    An order in force that is no longer authorised has been passed already, and with none in force nothing reads this.
  "term SIGNAL.order_passed: prev(SIGNAL.on_order)": >-
    The latch is reset both as an order ends and as the next is given. One of the two is enough, except for a second
    order that follows a first.
  "term SIGNAL.on_order: not(site.declared_empty)": &declared >-
    Only a deployment's `switch_on` declares a site empty, which no scenario can do. The order then stays, on the safe side.
  "term SIGNAL.authorised: not(site.declared_empty)": *declared
  "term ROUTE.stands: ROUTE.unordered": >-
    An order is refused against a held route, and a route against an order. The term is for a hand point that is thrown
    under a waiting order, which at no shipped site brings it into conflict with a further route.
  "term ROUTE.stands: not(ROUTE.held)": >-
    Conflicting routes are not granted together. The term is for one that is found in use after a loss of power, whose
    train also occupies the other's way.
  "term ROUTE.ready: ROUTE.settable": >-
    It only decides whose turn it is. A route that cannot be set is still not granted, and the other then waits.
  "term ROUTE.waiting: POINT.is_straight": >-
    The route is then requested while its sprung point returns. Its signal still waits for the detection.
  "term POINT.unlocked: not(POINT.clamped)": >-
    A clamp also locks the point, which `unlocked` reads a tick later. No second command fits in that tick.
  "term ROUTE.reached.SECTION: prev(ROUTE.in_use)": >-
    A section is released only once it is not occupied, and one that has lost its train stays occupied.
  "term ROUTE.clears.SIGNAL: ROUTE.held": A route that is not held is not locked, which the signal also needs.
  "term ROUTE.clears.SIGNAL: not(ROUTE.behind.SECTION)": >-
    It is for a train that passed a later signal during gaps in the link. The small site second-signal-unlocked, which is
    not mutated, shows it.
  "term CROSSING.open: not(SIGNAL.authorised)": &ordered >-
    Each shipped crossing that routes close lies just beyond its signals, so an order closes it by both terms. One that
    trains close is closed by the train that has the order.
  "term CROSSING.open: not(SECTION.ordered)": *ordered
  "babatpuszta conflict A_a: A_b": &crossover >-
    The two routes need a crossover opposite ways, and each reserves all four points until it ends, so the other cannot
    be granted.
  "babatpuszta conflict A_a: D_a": *crossover
  "babatpuszta conflict A_a: B_a": *crossover
  "babatpuszta conflict A_a: C_b": *crossover
  "babatpuszta conflict B_b: A_b": *crossover
  "babatpuszta conflict B_b: D_a": *crossover
  "babatpuszta conflict B_b: B_a": *crossover
  "babatpuszta conflict B_b: C_b": *crossover
  "babatpuszta conflict C_a: A_b": *crossover
  "babatpuszta conflict C_a: D_a": *crossover
  "babatpuszta conflict C_a: B_a": *crossover
  "babatpuszta conflict C_a: C_b": *crossover
  "babatpuszta conflict D_b: A_b": *crossover
  "babatpuszta conflict D_b: D_a": *crossover
  "babatpuszta conflict D_b: B_a": *crossover
  "babatpuszta conflict D_b: C_b": *crossover
  "babatpuszta conflict A_b: A_a": *crossover
  "babatpuszta conflict A_b: B_b": *crossover
  "babatpuszta conflict A_b: C_a": *crossover
  "babatpuszta conflict A_b: D_b": *crossover
  "babatpuszta conflict A_b: B_a": *crossover
  "babatpuszta conflict A_b: C_b": *crossover
  "babatpuszta conflict D_a: A_a": *crossover
  "babatpuszta conflict D_a: B_b": *crossover
  "babatpuszta conflict D_a: C_a": *crossover
  "babatpuszta conflict D_a: D_b": *crossover
  "babatpuszta conflict D_a: B_a": *crossover
  "babatpuszta conflict D_a: C_b": *crossover
  "babatpuszta conflict B_a: A_a": *crossover
  "babatpuszta conflict B_a: B_b": *crossover
  "babatpuszta conflict B_a: C_a": *crossover
  "babatpuszta conflict B_a: D_b": *crossover
  "babatpuszta conflict B_a: A_b": *crossover
  "babatpuszta conflict B_a: D_a": *crossover
  "babatpuszta conflict C_b: A_a": *crossover
  "babatpuszta conflict C_b: B_b": *crossover
  "babatpuszta conflict C_b: C_a": *crossover
  "babatpuszta conflict C_b: D_b": *crossover
  "babatpuszta conflict C_b: A_b": *crossover
  "babatpuszta conflict C_b: D_a": *crossover
  "fogaskereku conflict up1_I: up1_II": &line >-
    The two routes need the terminus's point opposite ways. Once the held one has let that go, its train occupies the
    line that they share, even if the track circuit loses it.
  "fogaskereku conflict up1_II: up1_I": *line
  "fogaskereku conflict up5_I: down5_II": *line
  "fogaskereku conflict up5_II: down5_I": *line
  "fogaskereku conflict down5_I: down5_II": *line
  "fogaskereku conflict down5_II: down5_I": *line
  "fogaskereku conflict down1_I: up1_II": *line
  "fogaskereku conflict down1_II: up1_I": *line
  "term SIGNAL.on_order: not(COMMAND)": &longer >-
    A hold then begins more often, or lasts longer, than it need. That is on the safe side, and no scenario looks for it.
  "term SIGNAL.may_have_set_off: SECTION.counted": *longer
  "term SIGNAL.order_coming: not(eq(prev(LOOP.excluded) N))": *longer
  "term SIGNAL.order_awaited: not(SIGNAL.order_used)": *longer
  "term SIGNAL.order_awaited: not(COMMAND)": *longer
  "term SIGNAL.order_awaited: not(site.declared_empty)": *declared
