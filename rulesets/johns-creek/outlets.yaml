# Sections 113-164(6) and 113-165(6), (13) and (14): the open ends of culverts and pipe systems.

fields:
  exit_velocity:
    subject: node
    meaning: At an outlet, the velocity that leaves its energy dissipator, from the dissipator's own design.
    unit: ft/s
    signed: no
  property_line_distance:
    subject: node
    meaning: At an outlet, the distance along the flow to the site's property line.
    unit: ft
  bed_level:
    subject: node
    meaning: At an outlet, the elevation of the bottom of the watercourse that receives it.
    unit: ft

definitions:
  has_dissipator: >
    known(exit_velocity) and first(dissipator, true)
    or only(kind == "outfall", dissipator, "exit_velocity, to show that it has a dissipator")
  receiving_bed: if(any(outlets, not closed), first(bed_level, lowest(outlets, invert_up, not closed)), bed_level)
  ends_a_system: any(inlets, closed and system_pipe)
  velocity_at_outlet: >
    highest(inlets, max(velocity_down, velocity, velocity_when_full), closed and gravity)

rules:
  - id: end-treatment
    title: An open end has a headwall or another end treatment
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(3)h and (6)a}
    reading: Item (3)h asks for headwalls on a culvert. The other treatments of item (6) are taken to meet it.
    for: node
    where: pipe_outlet or any(outlets, city_inlet)
    check: first(headwall, false) or first(end_treatment not in ["none", "tie-in"], headwall)
    message: The pipe ends here with no headwall or other end treatment.
    fix: "Add one, and give the node 'headwall: yes' or its 'end_treatment'."

  - id: outlet-protection
    title: An outlet is protected against scour
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(3)h and 113-165(6)}
    reading: Every outlet is taken to need it. A riprap apron counts as a dissipator.
    for: node
    where: pipe_outlet
    check: has_dissipator
    message: The outlet has no energy dissipator or other protection.
    fix: "Add one, and give the node 'dissipator: yes'."

  - id: outlet-velocity
    title: Greatest velocity at a pipe system's outlet
    severity: violation
    cite: {document: johns-creek-code, section: 113-165(6)}
    reading: >
      The limit is taken to hold below the dissipator, since a 24 in concrete pipe at the least slope
      already exceeds it flowing full. A pipe that is within it, both full and at its design flow, needs
      no exit_velocity. At an existing outlet it is an advisory, and so is a culvert's exit_velocity.
    for: node
    where: pipe_outlet and (ends_a_system or known(exit_velocity))
    check: >
      if(first(has_dissipator, false) and (known(exit_velocity) or velocity_at_outlet > 5 ft/s),
         only(first(exit_velocity > 0 ft/s, true), exit_velocity, "an exit_velocity above zero"), velocity_at_outlet)
    at_most: 5 ft/s
    advisory_when: existing or not ends_a_system
    label: The outlet velocity, actual or flowing full,
    fix: Flatten the last pipe, or design a dissipator and give the node its 'exit_velocity'.

  - id: outlet-setback
    title: An outlet stands back from the property line
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-165(13)a}
    for: node
    where: pipe_outlet
    check: property_line_distance
    at_least: {value: "6 * highest(inlets, height, closed)", because: to be six times the pipe's diameter or rise}
    label: The distance to the property line
    fix: End the pipe farther from the line.

  - id: outlet-drop
    title: An outlet is near the bed of its watercourse
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-165(13)b}
    for: node
    where: pipe_outlet
    check: >
      only(first(receiving_bed <= highest(inlets, crown_down, closed), true),
           highest(inlets, invert_down, closed) - receiving_bed, "a bed_level that is below the pipe's crown")
    at_most: 2 ft
    label: The outlet's height above the bed
    note: More is allowed with slope protection and a channel down to the watercourse; record that as a waiver.
    fix: Lower the outlet, with a drop in the structure above it.

ledger:
  - {document: johns-creek-code, section: 113-164(6)a, about: End treatments, rules: end-treatment}
  - {document: johns-creek-code, section: 113-164(6)a and b, about: Construction of end treatments, for: pipe,
     review: "Headwalls are of concrete or stone masonry, on reinforced footings unless precast. Flared ends follow GDOT's standards."}
  - {document: johns-creek-code, section: 113-165(6), about: Outlet velocity, rules: [outlet-velocity, outlet-protection]}
  - {document: johns-creek-code, section: 113-165(13)a, about: Distance to the property line, rules: outlet-setback}
  - {document: johns-creek-code, section: 113-165(13)a, about: Design of outlet protection, for: pipe,
     review: "It must follow Georgia's erosion and sediment control manual, and fit inside the property line."}
  - {document: johns-creek-code, section: 113-165(13)b, about: Height of an outlet, rules: outlet-drop}
  - {document: johns-creek-code, section: 113-165(14), about: Velocity at the property line,
     review: Flow may leave the site no faster than it did before development.}
