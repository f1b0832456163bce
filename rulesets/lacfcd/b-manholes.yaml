# Section B: manholes.

parameters:
  spacing_allowance:
    meaning: How far past an approximate manhole spacing is only an advisory; the manual gives none.
    default: 10 %
  numerous_turns:
    meaning: How many bends or angle points between manholes count as numerous; the manual gives none.
    default: 2
  near_grade_break:
    meaning: How near a manhole must be to a grade break for only an advisory; the manual gives none.
    default: 25 ft

definitions:
  manhole_interval: >
    if(equivalent_diameter < 30 in and turns_between_access >= numerous_turns, 200 ft,
       equivalent_diameter <= 30 in, 300 ft,
       equivalent_diameter < 45 in, 400 ft,
       500 ft)
  manhole_on_either_side: manholes + downstream.manholes > 0
  manhole_near_end: first(to.access_distance <= near_grade_break, manhole_on_either_side)

rules:
  - id: manhole-spacing
    title: Distance between manholes
    topic: manhole spacing
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.1.1}
    for: pipe
    new_only: yes
    where: gravity
    check: access_spacing
    at_most: {value: manhole_interval, because: "for this size and alignment, approximately"}
    advisory_when: access_spacing <= manhole_interval * (1 + spacing_allowance)
    label: The distance between access points
    note: The District may approve more.
    fix: Add manholes along the whole stretch between access points.

  - id: manhole-at-flattening
    title: A manhole where the grade flattens sharply
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.1.2 a}
    for: pipe
    new_only: yes
    where: gravity and exists(downstream) and not to.access and not first(side_branch, false)
    check: slope - downstream.slope
    at_most: {value: 10 %, because: without a manhole as close as is feasible}
    advisory_when: manhole_near_end
    unit: "%"
    label: The flattening at its downstream end
    fix: Put a manhole at node {to.id}, or as near to it as is feasible.

  - id: manhole-at-reduction
    title: A manhole where a drain gets smaller on a steeper grade
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.1.2 b}
    for: pipe
    new_only: yes
    where: >
      gravity and exists(downstream) and downstream.gets_smaller
      and (downstream.below_steepening or downstream.reduced_above_break)
      and not (first(side_branch, false) and full_area < downstream.feeder.full_area)
    check: to.access
    advisory_when: manhole_near_end
    message: The drain gets smaller at node {to.id}, which has no manhole for clearing debris.
    fix: Put a manhole there, or as near to it as is feasible.

  - id: manhole-wall-angle
    title: Wall angle of a manhole in fast flow
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.1.3}
    for: node
    new_only: yes
    where: >
      kind == "manhole" and exists(inlet) and exists(outlet) and inlet.closed and outlet.closed
      and not first(inlet.side_branch, false)
    check: if(first(inlet.flow < main_inflow.flow, false), main_wall_angle, wall_angle)
    at_most:
      value: 5.75 deg
      when: >
        inlet.supercritical_down or outlet.supercritical_up
        or inlet.full_velocity >= 20 ft/s or outlet.full_velocity >= 20 ft/s
      because: where the flow is supercritical or very fast
    label: The angle of the manhole's walls
    fix: Lengthen the manhole.

  - id: pressure-manhole
    title: A pressure manhole where the water stands well above the cover
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.2}
    for: manhole
    where: not first(pressure_cover, false)
    check: water_above_rim
    at_most: {value: 1 ft, because: "without a pressure shaft, frame and cover"}
    label: The water surface above the cover
    note: "{level_basis}"
    fix: "Lower the grade line, or specify a pressure manhole and add 'pressure_cover: yes'."

  - id: safety-ledge
    title: A safety ledge in a deep shaft
    severity: violation
    cite: {document: lacfcd-manual, section: B-4.4}
    reading: The shaft's depth is measured from the rim to the lowest invert, which errs on the safe side.
    for: manhole
    new_only: yes
    where: not first(safety_ledge, false)
    check: depth
    below: {value: 20 ft, because: without a safety ledge}
    label: The manhole's depth
    fix: "Specify a ledge by Standard Drawing 2-D430, and add 'safety_ledge: yes'."

ledger:
  - {document: lacfcd-manual, section: B-4.1.1, about: Manhole spacing, rules: manhole-spacing}
  - document: lacfcd-manual
    section: B-4.1.2
    about: Manholes and streets
    for: manhole
    review: Keep manholes out of intersections, and in the street rather than in an easement.
  - document: lacfcd-manual
    section: B-4.1.2 a and b
    about: Manholes at changes of grade
    rules: [manhole-at-flattening, manhole-at-reduction]
  - {document: lacfcd-manual, section: B-4.1.3, about: Manhole walls, rules: manhole-wall-angle}
  - {document: lacfcd-manual, section: B-4.2, about: Pressure manholes, rules: pressure-manhole}
  - document: lacfcd-manual
    section: B-4.2
    about: Flows above the design flow
    for: manhole
    review: If the drain could take more than its design flow, check its manholes at that flow too.
  - document: lacfcd-manual
    section: B-4.3
    about: Special manholes
    for: pipe
    review: The District decides in plan review where 36 in manholes or vehicle access are needed.
  - {document: lacfcd-manual, section: B-4.4, about: Deep manholes, rules: safety-ledge}
