# 154-147(f) and (j): size, slope and alignment, and force mains.

parameters:
  pipe_n:
    meaning: Manning's n for the pipes that give none. The code asks for one that suits the material.
    unit: number
    signed: no

definitions:
  # An outlet that starts higher than the main one may be an overflow.
  low_outlet: gravity and (not is_branch or invert_up <= from.outlet.invert_up)

methods:
  roughness:
    cite: {document: code, section: 154-147(f)(2)}
    summary: Manning's n is the pipe's own, or else the parameter pipe_n. The code gives no value.
    n: first(given_n, pipe_n)

rules:
  - id: min-diameter
    title: Minimum size of a sewer
    severity: violation
    cite: {document: code, section: 154-147(f)(1)}
    reading: >
      A smaller pipe with the role lateral is a house connection, and is excused if it serves one dwelling.
      With any other load it is an advisory, since it is a house connection only if that is one building.
    for: pipe
    new_only: yes
    where: gravity and (not house_connection or known(given_flow) or total(upstream_loads, first(homes, 2)) > 1)
    check: diameter
    at_least: 8 in
    advisory_when: house_connection
    fix: Enlarge the pipe, unless it is one building's connection and has the role lateral.

  - id: undrawn-diameter
    title: Minimum size of a side pipe that is given with a load
    severity: advisory
    cite: {document: code, section: 154-147(f)(1)}
    reading: Unless it serves one dwelling, a smaller pipe is a house connection only if its load is one building.
    for: load
    new_only: yes
    where: has_lateral and first(homes, 2) > 1
    check: lateral_diameter
    at_least: 8 in
    label: The side pipe's diameter
    fix: Enlarge it, unless it is one building's connection.

  - id: min-velocity
    title: Minimum velocity flowing half full
    severity: advisory
    cite: {document: code, section: 154-147(f)(2)}
    reading: >
      A round, elliptical or box sewer has the same hydraulic radius half full as full, and so the same
      velocity. Any other shape is not checked.
    for: pipe
    new_only: yes
    where: gravity
    check: >
      if(slope <= 0, 0 ft/s,
         only(shape in ["circle", "ellipse", "box"], full_flow_velocity, "a round, elliptical or box section"))
    at_least: 2.5 ft/s
    label: Velocity flowing half full
    fix: Steepen the pipe from {slope:%}.

  - id: match-crowns
    title: A sewer's crown is no lower than that of the larger one that it enters
    severity: violation
    cite: {document: code, section: 154-147(f)(3)}
    reading: >
      The clause's "notched" is read as "matched". Inverts are drawn to 0.01 ft, so half of that is allowed
      for rounding.
    for: pipe
    new_only: yes
    where: >
      public_sewer and exists(downstream) and downstream.kind == "gravity" and downstream.height > height
    check: drop
    at_least: {value: downstream.height - height - 0.005 ft, because: to match the crowns}
    label: The drop to the larger sewer
    fix: Lower the larger sewer, or raise this one.

  - id: branch-crown
    title: Where flow divides, a larger branch's crown is no higher than those that enter
    severity: violation
    cite: {document: code, section: 154-147(f)(3)}
    reading: >
      match-crowns looks at a manhole's main outlet, and this rule at any other that is larger than all
      that enter. One that starts above their crowns is an overflow. One that starts above their inverts
      may be, so it is an advisory.
    for: pipe
    new_only: yes
    where: >
      gravity and is_branch and any(from.inlets, public_sewer)
      and height > highest(from.inlets, height, public_sewer)
      and invert_up < highest(from.inlets, crown_down, public_sewer)
    check: crown_up
    at_most: {value: "lowest(from.inlets, crown_down, public_sewer) + 0.005 ft", because: to match the crowns}
    advisory_when: invert_up > highest(from.inlets, invert_down, public_sewer)
    label: The upstream crown
    fix: Lower this sewer, or raise those that enter its manhole.

  - id: undrawn-crown
    title: A side sewer that is given with a load has its crown no lower than the larger sewer's
    severity: violation
    cite: {document: code, section: 154-147(f)(3)}
    reading: The clause is read as match-crowns reads it.
    for: load
    where: >
      by_a_sewer and new_joint and any(node.outlets, gravity)
      and highest(node.outlets, height, low_outlet) > lateral_diameter
    check: lateral_invert + lateral_diameter
    at_least: {value: "highest(node.outlets, crown_up, low_outlet) - 0.005 ft", because: to match the crowns}
    unit: ft
    label: The side sewer's crown
    fix: Raise the side sewer, or lower the larger one.

  - id: straight-alignment
    title: A sewer is straight between manholes
    severity: violation
    cite: {document: code, section: 154-147(f)(4)}
    reading: >
      A curve in a sewer over 30 in may be permitted, so it is an advisory. A vertex within 0.5 ft of the
      straight line is taken for a drafting error.
    for: pipe
    new_only: yes
    where: public_sewer
    check: bend_angle == 0 and largest_angle_point == 0 and plan_offset <= 0.5 ft
    advisory_when: diameter > 30 in and largest_angle_point == 0
    message: This sewer turns between manholes. Only one over 30 in may be permitted to curve.
    fix: Lay it straight, with a manhole at each turn.

  - id: force-main
    title: A force main needs the commissioner's permission
    severity: advisory
    cite: {document: code, section: 154-147(j)}
    reading: A site cannot show the permission, so each new force main is pointed out.
    for: pipe
    new_only: yes
    check: kind != "force_main"
    message: A force main is allowed only if the commissioner permits it, and approves its design and materials.
    fix: Obtain the permission, and record it as a waiver.

ledger:
  - {document: code, section: 154-147(f)(1), about: Size, rules: [min-diameter, undrawn-diameter]}
  - {document: code, section: 154-147(f)(2), about: Slope and velocity, methods: roughness, rules: min-velocity}
  - {document: code, section: 154-147(f)(2), about: Manning's n,
     review: The stated n should suit the pipe's material. The code gives no value to hold it against.}
  - {document: code, section: 154-147(f)(3), about: Increasing size, rules: [match-crowns, branch-crown, undrawn-crown]}
  - {document: code, section: 154-147(f)(4), about: Uniform slope and alignment,
     rules: [straight-alignment, manhole-at-grade-change]}
  - {document: code, section: 154-147(j), about: Force mains, rules: force-main}
