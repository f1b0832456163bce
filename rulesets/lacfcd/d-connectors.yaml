# Section D: V depths and connector pipes. A catch basin's rim is its gutter at the opening.

definitions:
  # Of a pipe.
  is_connector: >
    role == "connector"
    or (role == "lateral" and (from.kind == "catch_basin" or first(given_role == "connector", false)))
  # A connector that is drawn in pieces is judged as one pipe, its run.
  later_piece: first(continues_run, false)
  from_basin: is_connector and if(later_piece, run_start.from.kind, from.kind) == "catch_basin"
  between_basins: from_basin and not later_piece and first(run_end.to.kind, to.kind) == "catch_basin"
  basin_rim_above: if(later_piece, run_start.from.rim, from.rim)
  run_loss: if(later_piece, 1.2 * run_velocity_head + run_friction, culvert_loss)
  downstream_is_connector: exists(downstream) and downstream.is_connector
  culvert_loss: 1.2 * full_velocity_head + full_friction_slope * length
  entry_depth: 1.2 * full_velocity_head + height * sqrt(1 + slope ^ 2)  # d / cos S
  # Of a catch basin.
  connector_count: count(inlets, is_connector) + count(loads, lateral_role == "connector")
  top_of_curb: rim + basin_curb_face
  v_depth: top_of_curb - outlet.invert_up
  piped_basin: exists(outlet) and outlet.closed
  basin_freeboard: if(first(basin_tight, false), 0 ft, 0.5 ft)

rules:
  - id: v-depth
    title: V depth of a catch basin
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.3.1}
    for: catch_basin
    where: piped_basin and not any(inlets, from_basin)
    check: v_depth
    at_least: basin_curb_face + 0.5 ft + outlet.entry_depth
    label: The V depth
    fix: Deepen the basin, or enlarge its connector.

  - id: v-depth-in-series
    title: V depth of a catch basin below another
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.3.2 (2)}
    for: catch_basin
    where: piped_basin and any(inlets, from_basin)
    check: v_depth
    # CF1 - G is this basin's top of curb less the upper basin's gutter.
    at_least: >
      top_of_curb + 0.5 ft + outlet.entry_depth
      + highest(inlets, run_loss - basin_rim_above, from_basin)
    label: The V depth
    fix: Deepen the basin, or enlarge the connectors.

  - id: basin-freeboard
    title: Freeboard in a catch basin below another
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.3.2 (3)}
    for: catch_basin
    where: piped_basin and any(inlets, from_basin)
    check: rim - outlet.invert_up - outlet.entry_depth
    at_least: basin_freeboard
    label: The freeboard
    note: It may be given up where conditions are especially tight.
    fix: Deepen the basin, or enlarge its connector.

  - id: available-head
    title: The connectors' losses are within the available head
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.3.1 and D-2.3.2}
    reading: >
      Each connector loses its friction and 1.2 velocity heads, flowing full. The head is from the
      gutter, less freeboard, down to the main's grade line or the last connector's soffit.
    for: catch_basin
    where: piped_basin
    check: 1.2 * series_velocity_heads + series_friction
    at_most:
      value: rim - basin_freeboard - max(last_leg.to.design_hgl, last_leg.crown_down)
      because: to fit the head available above the main
    label: The head lost in the connectors
    note: "[[The main stands at {last_leg.to.design_hgl}. {last_leg.to.hgl_basis}]]"
    fix: Enlarge the connectors, or lower the main's grade line.

  - id: basins-in-series
    title: Number of catch basins in series
    severity: advisory
    cite: {document: lacfcd-manual, section: D-3.2 d}
    for: catch_basin
    check: basins_in_series
    at_most: 2
    label: The number of basins from here to the main
    fix: Consider a lateral drain.

  - id: adverse-connector
    title: A connector between basins clears the lower one's floor
    severity: violation
    cite: {document: lacfcd-manual, section: D-2.3.2 (4)}
    for: pipe
    where: between_basins and if(exists(run_end), exists(run_end.downstream), exists(downstream))
    check: invert_up - if(exists(run_end), run_end.downstream.invert_up, downstream.invert_up)
    above: {value: 0.5 ft, because: to clear the cross slope of the floor}
    label: The fall from this basin's outlet to the next one's
    fix: Deepen the lower basin.

  - id: connector-diameter
    title: Minimum size of a connector
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.4 a}
    for: pipe
    new_only: yes
    where: is_connector
    check: equivalent_diameter
    at_least: 18 in
    label: Diameter
    fix: Enlarge the pipe.

  - id: undrawn-connector-diameter
    title: Minimum size of a connector that is given with a load
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.4 a}
    for: load
    new_only: yes
    where: has_lateral and lateral_role == "connector"
    check: lateral_diameter
    at_least: 18 in
    label: The connector's diameter
    fix: Enlarge the connector.

  - id: connector-alignment
    title: A connector is straight
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.4 b}
    for: pipe
    new_only: yes
    where: is_connector
    check: bend_angle == 0 and angle_point_total == 0 and not (downstream_is_connector and sharpest_angle_point > 0.5 deg)
    message: A connector may have no bend or angle point, unless the District approves.
    fix: Straighten the connector.

  - id: connector-offset
    title: Connectors from both sides enter a pipe apart
    severity: advisory
    cite: {document: lacfcd-manual, section: D-3.4 c}
    reading: The site does not say which side each comes from, so any two that close are pointed out.
    for: side_inlet
    new_only: yes
    where: role == "connector" and main.role != "connector" and main.closed and main.shape != "box"
    check: >
      if(node.connector_count > 1, 0 ft,
         first(node.connector_below, false), node.connector_distance,
         exists(node.outlet) and node.outlet.to.connector_count > 0, node.outlet.length,
         8 ft)
    at_least: 8 ft
    label: Its distance from the next connector
    note: The District must approve less, if they come from opposite sides.
    fix: Offset the connectors along the main.

  - id: connector-length
    title: Minimum length of a connector between basins
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.4 d}
    for: pipe
    new_only: yes
    where: between_basins
    check: if(exists(run_end), run_length, length)
    at_least: 12 ft
    label: Length
    note: Field conditions may excuse it.
    fix: Move the basins apart.

  - id: connector-slope
    title: Minimum slope of a connector
    severity: violation
    cite: {document: lacfcd-manual, section: D-3.4 g}
    for: pipe
    new_only: yes
    where: is_connector
    check: slope
    at_least: {value: 0.01, because: wherever that is possible}
    fix: Steepen the connector.

ledger:
  - {document: lacfcd-manual, section: D-2.3.1, about: Single catch basins, rules: [v-depth, available-head]}
  - document: lacfcd-manual
    section: D-2.3.2
    about: Catch basins in series
    rules: [available-head, v-depth-in-series, basin-freeboard, adverse-connector]
  - {document: lacfcd-manual, section: D-3.2 d, about: Number in series, rules: basins-in-series}
  - document: lacfcd-manual
    section: D-3.4 a to d and g
    about: Connector pipe
    rules:
      [connector-diameter, undrawn-connector-diameter, connector-alignment, connector-offset, connector-length,
       connector-slope]
  - document: lacfcd-manual
    section: D-3.4 e and f
    about: Placing of connectors
    for: catch_basin
    review: A connector leaves its basin's downstream end, and keeps clear of cross gutters and spandrels.
