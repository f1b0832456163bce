# C1-6: manholes.

definitions:
  buried_joint: public_sewer and not to.access and exists(downstream)
  height_above_floor: invert_down - to.invert
  greatest_spacing: if(diameter < 18 in, 400 ft, 500 ft)
  inside_drop: first(drop_connection, "none") == "inside"
  node_is_new: first(status, "proposed") != "existing"
  shaft_is_new: node_is_new and (kind == "manhole" or kind == "outfall" and known(diameter))

rules:
  - id: combined-sewer
    title: A sewer takes in no surface water
    severity: violation
    cite: {document: sewers, section: C1-1.3}
    reading: A new inlet or catch basin would make a combined sewer, which Ecology does not approve.
    for: node
    new_only: yes
    where: node_is_new
    check: kind not in ["inlet", "catch_basin"]
    message: This {kind} would let surface water into the sewer.
    fix: Drain it to a storm drain. If it is a manhole, correct its kind.

  - id: line-end
    title: A line ends at a manhole, or a small one at a cleanout
    severity: violation
    cite: {document: sewers, section: C1-6.1}
    for: node
    new_only: yes
    where: terminal and outlet.public_sewer
    check: access or (kind == "cleanout" and outlet.diameter <= 8 in)
    message: >
      A line must end at a manhole, or at a cleanout if it is 8 in or smaller. This one[[, of
      {outlet.diameter},]] ends at a {kind}.
    fix: Put a manhole here.

  - id: line-outlet
    title: A line discharges at a manhole
    severity: advisory
    cite: {document: sewers, section: C1-6.1}
    reading: The line may go on beyond the drawing, so this is an advisory.
    for: node
    new_only: yes
    where: count(outlets) == 0 and any(inlets, public_sewer)
    check: access
    message: >
      The sewer stops at a {kind}. If it joins another here, it needs a manhole. If it goes on, the
      distance between its manholes is more than was checked.
    fix: Put a manhole here, or draw the sewer on to the next one.

  - id: cleanout-distance
    title: Length of a line that ends at a cleanout
    topic: manhole spacing
    severity: violation
    cite: {document: sewers, section: C1-6.1}
    reading: >
      The clause allows a cleanout on an 8 in line that will not be extended, and on a line of up to 150 ft.
      Both conditions are taken to apply, with the length measured to the first manhole.
      A distance that only the nodes' x and y put over the limit is an advisory.
    for: node
    new_only: yes
    where: kind == "cleanout" and terminal and outlet.public_sewer
    check: outlet.manhole_distance
    at_most: 150 ft
    advisory_when: outlet.access_spacing <= 150 ft
    label: The distance from the cleanout to the first manhole
    fix: Put a manhole here.

  - id: manhole-at-size-change
    title: A manhole stands where the size changes
    severity: violation
    cite: {document: sewers, section: C1-6.1}
    for: pipe
    new_only: yes
    where: buried_joint
    check: height == downstream.height and full_area == downstream.full_area
    message: The sewer changes size at {to.id}, which is a {to.kind} and not a manhole.
    fix: Put a manhole there.

  - id: manhole-at-grade-change
    title: A manhole stands where the grade changes
    severity: violation
    cite: {document: sewers, section: C1-6.1}
    reading: Inverts are drawn to 0.01 ft, so a change that this rounding explains is not counted.
    for: pipe
    new_only: yes
    where: buried_joint
    check: >
      first(abs(drop), 0 ft) <= 0.01 ft
      and abs(slope - downstream.slope) <= first(0.01 ft / length + 0.01 ft / downstream.length, 0)
    message: The grade breaks at {to.id}, which is a {to.kind} and not a manhole.
    fix: Put a manhole there, or lay both pipes on one grade.

  - id: manhole-at-turn
    title: A manhole stands where the line turns
    severity: violation
    cite: {document: sewers, section: C1-6.1}
    reading: A turn of up to half a degree is taken for rounding in the coordinates.
    for: pipe
    new_only: yes
    where: buried_joint
    check: believed_angle <= 0.5 deg
    message: The sewer turns {angle} at {to.id}, which is a {to.kind} and not a manhole.
    fix: Put a manhole there.

  - id: manhole-at-intersection
    title: A manhole stands where sewers meet
    severity: violation
    cite: {document: sewers, section: C1-6.1}
    reading: A side sewer may join at a wye or a tee. A load's lateral is one if it serves two dwellings or fewer.
    for: node
    new_only: yes
    where: not access and any(outlets, gravity)
    check: >
      count(inlets, not side_sewer) + count(loads, undrawn_sewer) <= 1 and count(outlets) <= 1
      and not any(loads, undrawn_sewer and first(lateral_diameter != node.outlet.diameter, false))
    message: Sewers meet or divide here, at a {kind} and not a manhole.
    fix: Put a manhole here. If one of them is a side sewer, give it the role lateral.

  - id: manhole-spacing
    title: Distance between manholes
    topic: manhole spacing
    severity: violation
    cite: {document: sewers, section: C1-6.1}
    reading: >
      A size between 15 and 18 in takes the shorter distance. Over 30 in, more than 500 ft may be
      permitted and no limit is given, so it is an advisory. So is a distance that only the nodes' x and y
      put over the limit.
    for: pipe
    new_only: yes
    where: public_sewer
    check: manhole_distance
    at_most: {value: greatest_spacing, because: for this size}
    advisory_when: diameter > 30 in or access_spacing <= greatest_spacing
    label: The distance between manholes
    note: More may be accepted where the owner has the equipment to clean it.
    fix: Add a manhole.

  - id: drop-connection
    title: A sewer that enters high has a drop connection
    severity: advisory
    cite: {document: sewers, section: C1-6.2}
    reading: >
      The height is from the sewer's invert to the manhole's. A pipe that states no drop_connection is
      taken to have none. The clause also provides for an inside drop, so either kind passes. An existing
      sewer needs one too where the sewer that leaves the manhole is new.
    for: pipe
    new_only: yes
    where: >
      gravity and to.kind == "manhole" and height_above_floor >= 24 in
      and not (existing and first(downstream.existing, true))
    check: first(drop_connection, "none") != "none"
    message: >
      It enters {to.id} {height_above_floor} above the invert with no drop connection. From 24 in,
      Ecology asks for an outside drop.
    fix: "Add one and give 'drop_connection: outside', or lower the pipe."

  - id: undrawn-drop
    title: A sewer that is given with a load, and enters high, has a drop connection
    severity: advisory
    cite: {document: sewers, section: C1-6.2}
    reading: A load's lateral cannot describe a drop connection, so it is taken to have none.
    for: load
    new_only: yes
    where: has_lateral and node.kind == "manhole"
    check: lateral_invert - node.invert
    below: {value: 24 in, because: without a drop connection}
    label: The lateral's height above the manhole's invert
    fix: "Lower the lateral, or draw it as a pipe with 'drop_connection: outside'."

  - id: drop-diameter
    title: A drop pipe is as large as its sewer
    severity: violation
    cite: {document: sewers, section: C1-6.2}
    for: pipe
    new_only: yes
    where: first(drop_connection, "none") != "none" or known(drop_diameter)
    check: drop_diameter
    at_least: {value: diameter, because: to match the sewer}
    fix: Enlarge the drop pipe.

  - id: inside-drop-clearance
    title: An inside drop leaves the least clear diameter
    severity: violation
    cite: {document: sewers, section: C1-6.2}
    reading: >
      The clearance is the manhole's diameter less those of its inside drops, and is held to the 48 in of
      C1-6.3. Several drops may not face each other, so it is an advisory where one alone would fit.
    for: pipe
    new_only: yes
    where: inside_drop and to.kind in ["manhole", "outfall"]
    check: to.diameter - max(drop_diameter, first(total(to.inlets, drop_diameter, inside_drop), 0 in))
    at_least: 48 in
    advisory_when: to.diameter - drop_diameter >= 48 in
    label: The clear width beside the inside drop
    fix: Enlarge manhole {to.id}, or use an outside drop.

  - id: manhole-diameter
    title: Minimum diameter of a manhole
    severity: violation
    cite: {document: sewers, section: C1-6.3}
    reading: A new outfall that has a diameter is most likely a manhole, so it gives an advisory.
    for: node
    new_only: yes
    where: shaft_is_new
    check: diameter
    at_least: 48 in
    advisory_when: kind == "outfall"
    fix: Enlarge the manhole.

  - id: large-manhole-diameter
    title: Diameter of a manhole on a large sewer
    severity: advisory
    cite: {document: sewers, section: C1-6.3}
    for: node
    new_only: yes
    where: >
      (kind == "manhole" or shaft_is_new)
      and (any(inlets, max(height, width) > 24 in) or any(loads, first(lateral_diameter > 24 in, false)))
    check: diameter
    at_least: {value: 54 in, because: where a pipe over 24 in enters}
    fix: Enlarge the manhole.

ledger:
  - {document: sewers, section: C1-6.1, about: Ends of lines, rules: [line-end, line-outlet, cleanout-distance]}
  - {document: sewers, section: C1-6.1, about: Extension of a line that ends at a cleanout,
     review: A cleanout may end an 8 in line only if no extension is foreseen.}
  - {document: sewers, section: C1-6.1, about: Changes and intersections,
     rules: [manhole-at-size-change, manhole-at-grade-change, manhole-at-turn, manhole-at-intersection]}
  - {document: sewers, section: C1-6.1, about: Spacing, rules: manhole-spacing}
  - {document: sewers, section: C1-6.2, about: Pipe connections,
     review: "The details must show flush ends, gaskets, the places of the nearest joints, and watertight grout."}
  - {document: sewers, section: C1-6.2, about: Drop connections,
     rules: [drop-connection, undrawn-drop, drop-diameter, inside-drop-clearance]}
  - {document: sewers, section: C1-6.3, about: Diameter, rules: [manhole-diameter, large-manhole-diameter]}
  - {document: sewers, section: C1-6.3, about: Other manholes,
     review: "A significant industry must connect at a manhole with room to sample. The size of a manhole
       that is counted along a pipe, and is not a node, is not checked."}
  - {document: sewers, section: C1-6.4, about: Flow channels,
     review: "Channels must be smooth and reach the springline, with benches that slope toward them."}
  - {document: sewers, section: C1-6.5, about: Watertightness,
     review: "Covers that may be flooded must be watertight, and precast joints must be sealed."}
  - {document: sewers, section: C1-6.6, about: Ventilation,
     review: "Consider vents where more than 1,000 ft of sewer is sealed."}
  - {document: sewers, section: C1-6.7, about: "Frames, covers and steps",
     review: "Check their materials and ratings. Covers in easements, and those of aluminum, should lock."}
  - {document: sewers, section: C1-6.8, about: Liners,
     review: Consider a coating where corrosion is likely.}
  - {document: sewers, section: C1-6.9, about: Testing,
     review: The specifications should call for a water or a vacuum test of each manhole.}
