# 154-147(h): manholes.

fields:
  paved:
    subject: node
    meaning: >
      Whether a manhole is in a paved roadway. Left out, it is no if each of its pipes has no `traffic`, and
      otherwise follows the parameter in_streets.
    unit: flag

definitions:
  longest_run: if(height < 18 in, 400 ft, 500 ft)
  buried_joint: public_sewer and not to.access and exists(downstream)
  new_joint: not (existing and node.existing)
  entry_height: max(first(drop, 0 ft), invert_down - to.invert)
  inside_drop: to.kind in ["manhole", "outfall"] and first(drop_connection, "none") == "inside"
  off_the_road: kind != "outfall" and first(all(inlets, not traffic) and all(outlets, not traffic), false)
  in_pavement: first(paved, not off_the_road and in_streets)
  # Cover is measured from the ground, so a pipe's end gives the ground at its manhole.
  ground_at_manhole: >
    if(first(outlet.has_ground, false), outlet.crown_up + first(outlet.wall, 0 ft) + outlet.cover_up,
       if(first(inlet.has_ground, false), inlet.crown_down + first(inlet.wall, 0 ft) + inlet.cover_down,
          only(false, 0 ft, "a surface, or its pipes' ground")))
  # A gravity sewer also starts where a force main discharges to it.
  starts_a_line: >
    (terminal or count(inlets) > 0 and not any(inlets, gravity) and any(outlets, gravity))
    and outlet.height >= 8 in
  ends_a_line: count(outlets) == 0 and kind != "outfall" and any(inlets, gravity and height >= 8 in)

rules:
  - id: line-end
    title: A line ends at a manhole
    severity: violation
    cite: {document: code, section: 154-147(h)(1)}
    reading: It holds at both ends. An outfall stands for whatever receives the sewer, and is left for review.
    for: node
    new_only: yes
    where: starts_a_line or ends_a_line
    check: access
    message: A sewer of 8 in or more must end at a manhole. This one ends at a {kind}.
    fix: Put a manhole here.

  - id: manhole-at-size-change
    title: A manhole stands where the size changes
    severity: violation
    cite: {document: code, section: 154-147(h)(1)}
    for: pipe
    new_only: yes
    where: buried_joint
    check: height == downstream.height and full_area == downstream.full_area
    message: The sewer changes size at {to.id}, which is a {to.kind} and not a manhole.
    fix: Put a manhole there.

  - id: manhole-at-grade-change
    title: A manhole stands where the grade changes
    severity: violation
    cite: {document: code, section: 154-147(h)(1)}
    reading: >
      The clause excepts what (f)(4) allows, and (f)(4) requires a uniform slope only up to 30 in. So in a
      larger sewer this is an advisory. A change that inverts rounded to 0.01 ft explain is not counted.
    for: pipe
    new_only: yes
    where: buried_joint
    check: >
      first(abs(drop), 0 ft) <= 0.01 ft
      and abs(slope - downstream.slope) <= first(0.01 ft / length + 0.01 ft / downstream.length, 0)
    advisory_when: diameter > 30 in
    message: The grade breaks at {to.id}, which is a {to.kind} and not a manhole.
    fix: Put a manhole there, or lay both pipes on one grade.

  - id: manhole-at-turn
    title: A manhole stands where the line turns
    severity: violation
    cite: {document: code, section: 154-147(h)(1)}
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
    cite: {document: code, section: 154-147(h)(1)}
    reading: A house connection under 8 in may join at a wye or a tee.
    for: node
    new_only: yes
    where: not access and any(outlets, gravity)
    check: count(inlets, not house_connection) + count(loads, by_a_sewer) <= 1 and count(outlets) <= 1
    message: Sewers meet or divide here, at a {kind} and not a manhole.
    fix: Put a manhole here. If one of them is a house connection, give it the role lateral.

  - id: undrawn-intersection
    title: A new side sewer that is given with a load joins an existing line at a manhole
    severity: violation
    cite: {document: code, section: 154-147(h)(1)}
    for: load
    new_only: yes
    where: by_a_sewer and node.existing and any(node.outlets, gravity)
    check: node.access
    message: A new sewer joins here, at a {node.kind} and not a manhole.
    fix: Put a manhole here.

  - id: manhole-spacing
    title: Distance between manholes
    topic: manhole spacing
    severity: violation
    cite: {document: code, section: 154-147(h)(1)}
    reading: >
      A size between 15 and 18 in takes the shorter distance. Over 30 in, the commissioner may approve more
      than 500 ft, so that is an advisory.
    for: pipe
    new_only: yes
    where: public_sewer
    check: access_spacing
    at_most:
      - {value: longest_run, because: for this size}
      - value: only(false, 0 ft, "a length that reaches between its nodes")
        when: length_is_short or first(access_spacing + node_distance - length - 10 ft > longest_run, false)
    advisory_when: height > 30 in
    label: The distance between manholes
    fix: Add a manhole.

  - id: drop-connection
    title: A sewer that enters 36 in or more above the invert has a drop connection
    severity: violation
    cite: {document: code, section: 154-147(h)(2)}
    reading: >
      The clause provides a standard manhole below 36 in and requires an outside drop above 4 ft. Between
      the two, a drop manhole of one kind or the other is taken to be required. A pipe that states no
      drop_connection is taken to have none. An outfall need not be a manhole, so there it is an advisory.
    for: pipe
    new_only: yes
    where: gravity and (to.kind == "manhole" or to.kind == "outfall" and count(to.inlets) > 1) and entry_height >= 36 in
    advisory_when: to.kind == "outfall"
    check: first(drop_connection, "none") != "none"
    message: >
      It enters {to.id} {entry_height} above the invert with no drop connection. A standard manhole
      serves only below 36 in.
    fix: "Add one and give 'drop_connection: outside', or lower the pipe."

  - id: undrawn-drop
    title: A side pipe that is given with a load enters less than 36 in above the invert
    severity: violation
    cite: {document: code, section: 154-147(h)(2)}
    reading: >
      The clause is read as drop-connection reads it. A load's lateral cannot describe a drop connection, so it is
      taken to have none. At an outfall it is an advisory.
    for: load
    where: has_lateral and new_joint and node.kind in ["manhole", "outfall"]
    advisory_when: node.kind == "outfall"
    check: lateral_invert - node.invert
    below: {value: 36 in, because: without a drop connection}
    label: The side pipe's height above the manhole's invert
    fix: "Lower it, or draw it as a pipe with 'drop_connection: outside'."

  - id: inside-drop-height
    title: Height of an inside drop
    severity: violation
    cite: {document: code, section: 154-147(h)(2)}
    for: pipe
    new_only: yes
    where: inside_drop
    check: entry_height
    at_most:
      - {value: 4 ft, because: for an inside drop}
      - {value: 'only(false, 0 ft, "the sewer that leaves its manhole")', when: count(to.outlets) == 0}
    label: The drop
    fix: Use the City's standard outside drop.

  - id: inside-drop-size
    title: Size of a sewer with an inside drop
    severity: violation
    cite: {document: code, section: 154-147(h)(2)}
    reading: Inside drops are permitted for 8 to 12 in pipe, which is taken to rule out a larger one.
    for: pipe
    new_only: yes
    where: inside_drop
    check: diameter
    at_most: {value: 12 in, because: for an inside drop}
    fix: Use the City's standard outside drop.

  - id: rim-height
    title: A manhole outside the pavement stands 3 ft above the ground
    severity: violation
    cite: {document: code, section: 154-147(h)(6)}
    reading: The 3 ft is taken as a least height. The ground is from the surface or a pipe's profile.
    for: node
    new_only: yes
    where: kind == "manhole" and first(status, "proposed") != "existing" and not in_pavement
    check: rim - ground_at_manhole
    at_least:
      - {value: 3 ft, because: outside a paved roadway}
      - value: only(false, 0 ft, "rim again, as it is over 20 ft above the ground")
        when: first(rim - ground_at_manhole > 20 ft, false)
    label: The rim's height above the ground
    fix: Raise the rim. If the commissioner permits a lower one, record that as a waiver.

  - id: rim-at-grade
    title: A manhole in the pavement is flush with it
    severity: violation
    cite: {document: code, section: 154-147(h)(6)}
    reading: It is checked where a surface or a profile gives the ground, with 0.5 ft for that ground's own error.
    for: node
    new_only: yes
    where: >
      kind == "manhole" and first(status, "proposed") != "existing" and known(ground_at_manhole) and in_pavement
    check: abs(rim - ground_at_manhole)
    at_most: 0.5 ft
    label: The rim's distance from the street's grade
    fix: "Set the rim to grade. If the manhole is outside the pavement, give it 'paved: no'."

ledger:
  - {document: code, section: 154-147(h)(1), about: "Ends, changes and intersections",
     rules: [line-end, manhole-at-size-change, manhole-at-grade-change, manhole-at-turn, manhole-at-intersection,
             undrawn-intersection]}
  - {document: code, section: 154-147(h)(1), about: Connection to the City's sewer,
     review: "Where the site ends at an outfall, see that the sewer joins the City's at a manhole."}
  - {document: code, section: 154-147(h)(1), about: Spacing, rules: manhole-spacing}
  - {document: code, section: 154-147(h)(2), about: Drop manholes,
     rules: [drop-connection, undrawn-drop, inside-drop-height, inside-drop-size]}
  - {document: code, section: 154-147(h)(2), about: Inverts of manholes,
     review: "The details must show a shaped brick invert or an approved one, with fillets, and a reinforced
       bottom under an inside drop. Check by eye any drop at the site's last manhole, whose outlet is not given."}
  - {document: code, section: 154-147(h)(3), about: Diameter,
     review: The code leaves a manhole's diameter to the City's standards.}
  - {document: code, section: 154-147(h)(4), about: Materials and watertightness,
     review: "Manholes, castings and steps must be the City's standard, and waterproofed in wet ground. The
       commissioner may order covers against flooding."}
  - {document: code, section: 154-147(h)(5), about: Flow channel,
     review: The channel must match the sewers in shape and capacity.}
  - {document: code, section: 154-147(h)(6), about: Rims outside the pavement, rules: rim-height}
  - {document: code, section: 154-147(h)(6), about: Rims in the pavement, rules: rim-at-grade}
  - {document: code, section: 154-147(h)(6), about: Other rims,
     review: "A rim in a street must follow its grade and cross slope. The rim of a manhole that is counted
       along a pipe, and is not a node, is not checked."}
