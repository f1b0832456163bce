format: 1
id: basic
title: Basic checks that hold under any agency

documents:
  basic: {title: check-design basic checks}

definitions:
  gravity: kind == "gravity"

rules:
  - id: adverse-slope
    title: A gravity pipe falls toward its outlet
    severity: violation
    cite: {document: basic, section: Slope}
    for: pipe
    where: gravity
    check: slope
    above: 0
    message: The pipe is flat or runs uphill; its slope is {slope}.
    fix: Check the inverts, and that 'from' is the upstream end.

  - id: outlet-above-inlet
    title: The way out of a node is no higher than the way in
    severity: violation
    cite: {document: basic, section: Inverts}
    for: pipe
    where: gravity and to.kind != "lift_station" and any(to.outlets, gravity)
    check: invert_down
    at_least: {value: "lowest(to.outlets, invert_up)", because: to meet the outlet's invert}
    label: The downstream invert
    fix: Raise this pipe, or lower the outlet of node {to.id}.

  - id: crown-above-rim
    title: Pipes lie below the rim
    severity: violation
    cite: {document: basic, section: Cover}
    for: node
    where: connected and (kind in ["manhole", "catch_basin", "lift_station"] or known(rim))
    check: rim
    at_least:
      - {value: "highest(inlets, crown_down)", when: count(inlets) > 0, because: to cover the inlet}
      - {value: "highest(outlets, crown_up)", when: count(outlets) > 0, because: to cover the outlet}
    label: The rim
    fix: Check the rim, the inverts and the pipe sizes here.

  - id: over-capacity
    title: A gravity pipe carries its design flow without surcharge
    severity: violation
    cite: {document: basic, section: Capacity}
    for: pipe
    where: gravity
    check: flow
    at_most: {value: full_flow, because: to stay within the pipe's full-flow capacity}
    label: Design flow
    fix: Enlarge or steepen the pipe.

  - id: size-decrease
    title: Pipes do not get smaller downstream
    severity: advisory
    cite: {document: basic, section: Size}
    for: pipe
    where: >
      gravity and from.kind != "lift_station" and count(from.outlets) == 1
      and any(from.inlets, gravity)
    check: equivalent_diameter
    at_least:
      value: highest(from.inlets, if(gravity, equivalent_diameter, 0))
      because: to match the largest pipe that enters it
    label: Diameter
    fix: Keep the upstream size; debris lodges where a pipe narrows.

  - id: station-capacity
    title: A lift station's pumps keep up with its inflow
    severity: violation
    cite: {document: basic, section: Pumps}
    for: node
    where: kind == "lift_station" and known(pump_count)
    check: total_capacity
    at_least: {value: station_flow, because: to keep up with the peak inflow}
    unit: gpm
    label: Capacity with every pump running
    fix: Add a pump, or use larger ones.

  - id: loop
    title: Flow does not run in a circle
    severity: violation
    cite: {document: basic, section: Network}
    for: conduit
    check: not in_loop
    message: Flow that leaves by this pipe comes back round to node {from.id}.
    fix: Look for a pipe in the loop whose 'from' and 'to' are the wrong way round.

  - id: stray-node
    title: Every node is connected
    severity: violation
    cite: {document: basic, section: Network}
    for: node
    check: connected
    message: No pipe reaches or leaves this node, so any load on it is carried nowhere.
    fix: Connect the node, or remove it.

  - id: dead-end
    title: Every line leads to an outfall
    severity: advisory
    cite: {document: basic, section: Network}
    for: node
    where: site_has_outfall and count(inlets) > 0
    check: exists(outlet) or kind in ["outfall", "lift_station"]
    message: Flow arrives here and goes no further, so no pipe downstream is checked for it.
    fix: "Add the missing pipe, or mark the node 'kind: outfall'."
