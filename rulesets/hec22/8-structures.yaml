# Chapter 8: structures. The manual says what designers typically do, so every rule is an advisory.

tables:
  access_interval:
    title: suggested spacing of access holes
    cite: {document: hec22, section: Table 8.1}
    columns: {diameter: in, distance: ft}
    between: smaller
    below: nearest
    above: nearest
    rows:
      - [12, 300]
      - [24, 300]
      - [27, 400]
      - [36, 400]
      - [42, 500]
      - [54, 500]
      - [60, 1000]

definitions:
  on_a_drain: any(inlets, closed and gravity) and any(outlets, closed and gravity)
  is_access_hole: kind == "manhole" and any(outlets, closed and gravity)

rules:
  - id: access-spacing
    title: Distance between access holes
    topic: manhole spacing
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: "8.2.2, Table 8.1"}
    reading: >
      A size between two ranges takes the shorter spacing, and one under 12 in the first. Another
      shape goes by the round pipe of its area. An inlet gives access too (8.1).
    for: pipe
    where: gravity
    check: access_spacing
    at_most: {value: access_interval(equivalent_diameter), because: for this size}
    label: The distance between access points
    note: The table is an example; the local agency's spacing governs.
    fix: Add an access hole.

  - id: access-at-change
    title: An access hole where drains join, or change size or line
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 8.2.2 and 9.1.6.5}
    reading: >
      A turn counts from half a degree, and a change of grade from 0.1 %; the manual gives neither
      figure.
    for: node
    where: >
      on_a_drain
      and (count(inlets) > 1 or any(loads, known(lateral_diameter)) or size_changes
           or deflection >= 0.5 deg or abs(grade_change) >= 0.1 %)
    check: access
    message: >
      The drain {if(count(inlets) > 1 or any(loads, known(lateral_diameter)), "is joined by another",
      size_changes, "changes size", deflection >= 0.5 deg, "turns", "changes grade")} here, with no
      way in for maintenance.
    fix: "Make it an access hole (kind: manhole)."

  - id: access-hole-depth
    title: Depth of an access hole
    topic: depth
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 8.2.2}
    reading: The manual gives this range as typical, and allows others where there is reason.
    for: node
    where: is_access_hole
    check: depth
    at_least: {value: 5 ft, because: to be of ordinary design}
    at_most: {value: 13 ft, because: to be of ordinary design}
    fix: Give a shallow one a large cover. Check a deep one for earth and water pressure, and for its ladder.

  - id: access-hole-diameter
    title: Inside diameter of an access hole
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 8.2.1}
    reading: The manual wants 5 ft with larger pipes but names no size for them, so only 4 ft is checked.
    for: node
    where: is_access_hole
    check: diameter
    at_least: {value: 48 in, because: for room to work in}
    fix: Use a larger chamber.

  - id: transition-taper
    title: A transition is gradual
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 8.4.1}
    reading: >
      The ratio is taken as a wall's length to its offset, and the shortest of each range as the
      limit: 5 to 1, or 10 to 1 from 20 ft/s.
    for: node
    where: on_a_drain and not access and size_changes
    check: wall_angle
    at_most:
      - {value: 11.31 deg, because: for a taper of 5 to 1}
      - value: 5.711 deg
        when: max(highest(inlets, velocity_down, gravity), highest(outlets, velocity_up, gravity)) >= 20 ft/s
        because: for a taper of 10 to 1 in fast flow
    label: The angle of its walls
    fix: Lengthen the transition.

  - id: siphon-rise
    title: The rising leg of an inverted siphon can be flushed
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 8.4.3}
    reading: Any gravity pipe that runs uphill is taken as such a leg.
    for: pipe
    where: gravity and slope < 0
    check: -slope
    at_most: {value: 15 %, because: to carry sediment up}
    unit: "%"
    label: Its rising slope
    fix: Lengthen the rising leg.

ledger:
  - {document: hec22, section: "8.1", about: Inlet structures, no_criterion: It describes common types.}
  - {document: hec22, section: 8.2.1, about: Size of an access hole, rules: access-hole-diameter}
  - document: hec22
    section: 8.2.1
    about: Shafts, steps and covers
    for: manhole
    review: >
      Look for a clear opening of 24 in, a 5 ft chamber on large pipes, steps that resist corrosion,
      and covers that are marked and cannot blow out.
  - {document: hec22, section: 8.2.2, about: Depth of an access hole, rules: access-hole-depth}
  - {document: hec22, section: 8.2.2, about: Location and spacing, rules: [access-at-change, access-spacing]}
  - document: hec22
    section: "8.3"
    about: Junction chambers
    no_criterion: "It describes them. Give one that has a riser as kind: manhole."
  - {document: hec22, section: 8.4.1, about: Transitions, rules: transition-taper}
  - {document: hec22, section: 8.4.2, about: Flow splitters, no_criterion: It gives advice but no figures.}
  - {document: hec22, section: 8.4.3, about: Rising leg of a siphon, rules: siphon-rise}
  - document: hec22
    section: 8.4.3 and 8.4.4
    about: Siphons and flap gates
    for: pipe
    review: >
      A siphon should have two barrels, one section throughout and a way to be cleaned. A flap gate's
      loss is not computed, so add it to the tailwater.
