# Chapter 9: conduits. The manual says what designers typically do, so only flooding is a violation.

tables:
  enlargement:
    title: loss coefficients for a gradual enlargement
    cite: {document: hec22, section: Table 9.3}
    columns: {cone: deg, at_1_5: number, at_3: number}
    between: linear
    below: nearest
    rows:
      - [10, 0.17, 0.17]
      - [20, 0.40, 0.40]
      - [45, 1.06, 0.86]
      - [60, 1.21, 1.02]
      - [90, 1.14, 1.06]
      - [120, 1.07, 1.04]
      - [180, 1.00, 1.00]

definitions:
  cone_angle: 2 * min(first(wall_angle, 90 deg), 90 deg)
  enlargement_ratio: >
    min(max(first(highest(outlets, equivalent_diameter) / main_inflow.equivalent_diameter, 1), 1.5), 3)

methods:
  losses:
    cite: {document: hec22, section: "9.1.6 and 9.4"}
    summary: >
      An access hole or inlet has one energy level, by FHWA's method: the higher of outlet and inlet
      control, adjusted for benching, angled inflow and plunging inflow. That level is taken as its
      water level. A pipe's ends follow Tables 9.6 and 9.7, or its computed profile where that is
      higher. A bend loses 0.0033 velocity heads a degree, and an access hole along a pipe its
      entrance and exit losses. At a junction with no access, a transition or a channel, the
      momentum and energy equations are both solved, and the higher level governs.
    structure: '"hec22"'
    own_k: no
    entrance: 0.2
    bend: 0.0033 * (if(closed, bend_angle, 0 deg) + angle_point_total) / 1 deg
    angle_points: 0
    manholes: (0.2 + 0.4) * manholes
    expansion: >
      if(size_changes,
         interpolate(enlargement_ratio, 1.5, enlargement.at_1_5(cone_angle), 3, enlargement.at_3(cone_angle)),
         0)

rules:
  - id: basic.over-capacity
    severity: advisory
    cite: {document: hec22, section: 9.1.2}
    reading: >
      The manual prefers open-channel flow but allows design for pressure flow. Water above a rim is
      still a violation.
    fix: Enlarge or steepen the pipe, or see that its joints hold the pressure.

  - id: high-water
    title: A drain under pressure keeps its water below the ground
    severity: violation
    cite: {document: hec22, section: 9.1.2 and 9.2.1}
    reading: >
      Pressure flow is allowed only where the water is shown to stay in. This asks that of the nodes
      that basic.water-above-rim leaves out: an inlet with no rim, a sealed cover with no cover_head,
      and a buried node that has a rim or heads a line.
    for: node
    where: >
      any(outlets, closed and gravity) and not any(outlets, known(entrance))
      and (kind == "inlet" and not known(rim) and not any(inlets, not closed)
           or sealed_cover and not known(cover_head)
           or kind in ["junction", "point"] and not sealed_cover and (known(rim) or not any(inlets, gravity)))
      and water_level > highest(outlets, crown_up, closed and gravity)
    check: water_level
    at_most: {value: "rim + if(sealed_cover and water_level > rim, cover_head, 0 ft)", because: to stay below the ground}
    advisory_when: attenuated_level <= rim
    label: The steady water level
    fix: Enlarge the pipes downstream. Waive this if the joints hold the pressure.

  - id: stated-k
    title: A structure's own K would not flood it
    severity: advisory
    cite: {document: hec22, section: 9.1.6.6}
    reading: >
      The manual keeps a single K for a first layout, so a junction_k does not enter the grade line.
      One that stands for a real loss, as of a treatment unit, is tried here on the outlet's
      velocity when full, which is the least that it can have.
    for: node
    where: known(junction_k) and loss_method != "k" and any(outlets, closed and gravity) and not sealed_cover
    check: highest(outlets, hgl_up + from.junction_k * full_velocity ^ 2 / (2 * 32.2 ft/s2), closed and gravity)
    at_most: {value: rim, because: to stay below the rim}
    label: By its junction_k, which HEC-22's method does not use, the water level
    fix: "Lessen the loss or raise the rim. To have each K govern, extend hec22 with 'own_k: yes'."

  - id: design-frequency
    title: The drain is designed for the 10-year storm or a rarer one
    severity: advisory
    cite: {document: hec22, section: 9.2.1}
    reading: The manual gives this for major urban highways. It is checked where runoff is computed from rainfall.
    for: site
    where: any(conduits, closed and rational_area > 0 acre)
    check: return_period
    at_least: 10
    label: The design storm's return period, in years,
    fix: Use the 10-year storm, or the one that the local agency names.

  - id: full-flow-velocity
    title: A pipe cleans itself when it flows full
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 9.2.3}
    for: pipe
    where: gravity
    check: if(slope > 0, full_flow_velocity, 0 ft/s)
    at_least: 3 ft/s
    label: Its velocity flowing full
    fix: Steepen the pipe.

  - id: min-diameter
    title: A pipe is large enough to maintain
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: "9.4, Example 9.2"}
    reading: >
      The manual sets no least size. This is the one that its example adopts for maintenance, held
      against the round pipe of the same area.
    for: pipe
    where: gravity
    check: equivalent_diameter
    at_least: {value: 18 in, because: as in the manual's example}
    label: Its diameter
    fix: Enlarge the pipe, unless the local agency allows this size.

  - id: min-cover
    title: Cover over a pipe
    topic: cover
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 9.2.4}
    reading: The bank at an open end, where the ground is steeper than 1 in 10, is left out.
    for: pipe
    check: buried_cover
    at_least: 3 ft
    label: Its cover
    fix: Lower the pipe, or show that it can bear the loads on it.

  - id: curved-drain
    title: Only a large drain is curved
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: 9.2.4}
    reading: Angle points along a pipe count as a curve. Another shape goes by the round pipe of its area.
    for: pipe
    where: gravity and bend_angle + angle_point_total > 0 deg
    check: equivalent_diameter
    at_least: {value: 48 in, because: to be laid on a curve}
    label: Its diameter
    fix: Lay it straight between access holes.

  - id: crown-drop
    title: The crown does not rise through a structure
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: "9.1.6.6 and 9.3, step 3"}
    reading: >
      The manual drops the crown by a rough loss, for a first layout only. The losses themselves are
      in the grade line, so this asks only that the crowns match, to the nearest 0.01 ft.
    for: pipe
    where: >
      gravity and exists(downstream) and downstream.closed and downstream.gravity and to.access
      and to.kind != "lift_station"
    check: crown_drop
    at_least: {value: -0.005 ft, because: for the crowns to match}
    message: The crown of the pipe below is {-crown_drop} higher than this one's.
    fix: Lower the pipe below, or raise this one, until the crowns match.

  - id: jump-in-pipe
    title: No hydraulic jump stands in a pipe
    severity: advisory
    new_only: yes
    cite: {document: hec22, section: "9.4, step 8"}
    for: pipe
    where: gravity
    check: not has_jump
    message: Supercritical flow jumps in the pipe[[, {jump_position} from its downstream end]].
    fix: Flatten the pipe, and take the fall as a drop in a structure.

  - id: egl-below-ground
    title: The energy line stays below the ground
    severity: advisory
    cite: {document: hec22, section: "9.4, step 9"}
    reading: >
      An access hole's energy level is its water level, so one above an open rim is a violation of
      basic.water-above-rim too. A node with no rim, such as an outfall, is left to its pipes.
    for: stretch
    where: closed and (not is_node or known(egl_above_ground))
    check: egl_above_ground
    at_most: 0 ft
    label: The energy line's height above the ground
    note: "{level_basis}"
    fix: Enlarge the pipes downstream, slow the flow, or lay the drain deeper.

ledger:
  - {document: hec22, section: 9.1.1, about: Steady flow, methods: losses}
  - {document: hec22, section: 9.1.2 and 9.1.3, about: Capacity and pressure flow, rules: basic.over-capacity}
  - document: hec22
    section: 9.1.3
    about: Roughness
    for: pipe
    review: Each n is taken as given. Hold it against Table 9.1, whose values are from the laboratory.
  - {document: hec22, section: 9.1.4 and 9.1.6, about: Grade lines and losses, methods: losses}
  - document: hec22
    section: 9.1.5
    about: Outfalls
    for: pipe
    review: >
      The tailwater is taken as given, and a pipe with a normal depth ends by Table 9.6. To start
      from (yc + D)/2, give that level as the tailwater. Look at coincident floods, and at scour.
  - {document: hec22, section: 9.1.6.4, about: No contractions, rules: basic.size-decrease}
  - {document: hec22, section: 9.1.6.5, about: Junctions without access, rules: access-at-change}
  - {document: hec22, section: 9.1.6.6, about: Crown drop, rules: crown-drop}
  - {document: hec22, section: 9.1.6.6, about: A single K, rules: stated-k}
  - {document: hec22, section: 9.2.1, about: Design storm, rules: design-frequency}
  - {document: hec22, section: 9.2.1, about: Highest water, rules: [basic.water-above-rim, high-water]}
  - document: hec22
    section: 9.2.1
    about: Sags, interstates and the check storm
    for: pipe
    review: >
      An interstate's drain, and one from a sag with no other way out, should carry the 50-year
      storm. See where the 100-year storm goes.
  - {document: hec22, section: 9.2.3, about: Least velocity, rules: full-flow-velocity}
  - {document: hec22, section: 9.2.4, about: Least cover, rules: min-cover}
  - {document: hec22, section: 9.2.4, about: Curves, rules: curved-drain}
  - document: hec22
    section: 9.2.4
    about: Greatest cover, location and utilities
    for: pipe
    review: Hold deep pipes against the agency's fill tables. Keep the drain on public land, and clear of utilities.
  - {document: hec22, section: 9.2.5, about: Maintenance, no_criterion: It advises on inspection and upkeep.}
  - {document: hec22, section: "9.3", about: Preliminary design, no_criterion: It is a procedure for a first layout.}
  - {document: hec22, section: "9.4", about: Grade lines, methods: losses}
  - {document: hec22, section: "9.4", about: Least size in Example 9.2, rules: min-diameter}
  - {document: hec22, section: "9.4", about: Jumps, rules: jump-in-pipe}
  - {document: hec22, section: "9.4", about: Energy line and the ground, rules: egl-below-ground}
