# C2: pump stations and force mains.

parameters:
  time_between_starts:
    meaning: The least time between pump starts that the pump's maker allows.
    unit: min
    signed: no
  remote_on_portable_power:
    meaning: Whether the stations are remote and rely on a portable generator.
    unit: flag

definitions:
  pump_station: kind == "lift_station" or (not all(outlets, gravity) and all(inlets, gravity))
  new_station: kind == "lift_station" and first(status, "proposed") != "existing"
  pumped_main: kind == "force_main"
  overflow_pipe: gravity and (any(from.outlets, pumped_main) or first(flow_share, 1) == 0)
  # With no pumps described, a flow that is given for the main is the pumps' rate.
  velocity_as_given: only(not known(from.pump_count), given_flow / full_area, "pumps")

rules:
  - id: firm-capacity
    title: A station pumps the peak hourly flow with its largest pump out
    severity: violation
    cite: {document: book, section: C2-1.2.1 and C2-1.2.3}
    for: node
    where: pump_station
    check: firm_capacity
    at_least:
      - {value: station_flow, because: to pump the peak hourly flow}
      - value: unapproved_flow_limit
        when: >
          first(firm_capacity >= station_flow
                and firm_capacity < station_flow + total(upstream_loads, unapproved_saving), false)
    unit: gpm
    label: Capacity with the largest pump out
    fix: Add a pump, or use larger ones.

  - id: wet-well-volume
    title: A wet well keeps the pumps from starting too often
    severity: advisory
    cite: {document: book, section: C2-1.2.5}
    reading: >
      V = t Q / 4 is applied with the flow of the largest pump, running alone at a constant speed. The
      Criteria give no time, so the designer states it.
    for: lift_station
    new_only: yes
    check: wet_well_volume
    at_least: {value: time_between_starts * largest_pump_flow / 4, because: for the time between starts}
    label: The volume between pump on and pump off
    fix: Enlarge the wet well, or set the levels further apart.

  - id: bypass
    title: A station's overflow pipe is dry in normal running
    severity: violation
    cite: {document: book, section: C2-1.8.4}
    reading: >
      A gravity pipe that leaves the wet well beside the force main, or with a share of 0, is taken for
      an overflow. The clause sets no level; one no higher than the pumps' start is a bypass in every cycle.
    for: lift_station
    where: any(outlets, overflow_pipe)
    check: lowest(outlets, invert_up, overflow_pipe)
    above:
      value: max(first(wet_well_pump_on, wet_well_level), first(wet_well_level, wet_well_pump_on))
      because: for sewage not to bypass the pumps
    label: The invert of the overflow pipe
    fix: Raise the overflow, or lower the wet well's levels.

  - id: overflow-storage
    title: A remote station on portable power stores an hour of peak flow
    severity: advisory
    cite: {document: book, section: C2-1.8.5}
    for: lift_station
    new_only: yes
    where: remote_on_portable_power
    check: storage_time
    at_least: 60 min
    label: The time that the storage holds the peak flow
    fix: Add storage, or a standby generator.

  - id: force-main-diameter
    title: Minimum size of a force main
    severity: advisory
    cite: {document: book, section: C2-3.1}
    for: pipe
    new_only: yes
    where: pumped_main
    check: diameter
    at_least: 4 in
    note: A small grinder or effluent pump may have a smaller one.
    fix: Enlarge the force main.

  - id: force-main-min-velocity
    title: Scouring velocity in a force main
    severity: advisory
    cite: {document: book, section: C2-3.2}
    reading: >
      Pumping capacity is taken as what a station delivers with its smallest pump on standby. A shared
      main is judged with one station above it pumping. An existing main is held to it below a new station.
    for: pipe
    where: pumped_main and (not existing or any(upstream_nodes, new_station))
    check: if(known(velocity_as_given), first(least_pumped_velocity, velocity_as_given), least_pumped_velocity)
    at_least: {value: 2 ft/s, because: unless the main can be flushed}
    label: Velocity at the pumps' rate
    fix: Use a smaller force main, or larger pumps.

  - id: force-main-max-velocity
    title: Maximum velocity in a force main
    severity: advisory
    cite: {document: book, section: C2-3.1 and C2-3.2}
    reading: >
      The velocity is the greater of those at the pumps' rate and at the peak flow. It is the pumps that
      raise it, so an existing main is held to the limit too.
    for: pipe
    where: pumped_main
    check: >
      if(known(greatest_pumped_velocity), max(greatest_pumped_velocity, first(velocity, 0 ft/s)),
         known(velocity_as_given) or first(velocity > 8 ft/s, false), velocity,
         greatest_pumped_velocity)
    at_most: 8 ft/s
    label: Velocity
    fix: Use a larger force main.

  - id: air-valve
    title: A force main has an air valve at each high point
    severity: advisory
    cite: {document: book, section: C2-3.3}
    reading: Only a high point that is a node is seen. One that states no air_valve is taken to have none.
    for: node
    new_only: yes
    where: high_point
    check: first(air_valve, false)
    message: The force main has a high point here, and shows no air relief valve.
    fix: "Add one, and give 'air_valve: yes'."

  - id: blow-off
    title: A force main has a blow-off at each low point
    severity: advisory
    cite: {document: book, section: C2-3.4}
    reading: Only a low point that is a node is seen. One that states no blow_off is taken to have none.
    for: node
    new_only: yes
    where: low_point
    check: first(blow_off, false)
    message: The force main has a low point here, and shows no blow-off.
    fix: "Add one, and give 'blow_off: yes'."

  - id: force-main-termination
    title: A force main enters its manhole near the flow line
    severity: advisory
    cite: {document: book, section: C2-3.5}
    reading: >
      The height is from the force main's invert to that of the sewer which leaves the manhole. A main
      that enters level cannot pass its flow on smoothly from below that.
    for: pipe
    new_only: yes
    where: >
      pumped_main and to.kind != "lift_station"
      and (any(to.outlets, gravity) or to.kind == "manhole" and count(to.outlets) == 0)
    check: >
      invert_down - only(any(to.outlets, gravity), lowest(to.outlets, invert_up, gravity),
                         "the sewer that leaves the receiving manhole")
    at_least: 0 ft
    at_most: 1 ft
    label: Its height above the manhole's flow line
    fix: Set the end of the force main at the flow line, or just above it.

  - id: force-main-manhole
    title: A force main joins a sewer at a manhole
    severity: advisory
    cite: {document: book, section: C2-3.5}
    reading: A main that stops at a buried node is taken to discharge there, since no more head is counted.
    for: node
    new_only: yes
    where: any(inlets, pumped_main) and (any(outlets, gravity) or count(outlets) == 0)
    check: access
    message: A force main discharges to the sewer here, at a {kind} and not a manhole.
    fix: Put a manhole here. If it joins another force main, draw that on to where it discharges.

ledger:
  - {document: book, section: C2-1.1, about: Site and layout, for: lift_station,
     review: "A station must work through the 100-year flood. Check its access, fire protection and yard piping."}
  - {document: book, section: C2-1.2.1, about: Firm capacity, rules: firm-capacity}
  - {document: book, section: C2-1.2.1, about: Growth and low flows, for: lift_station,
     review: "The peak flow should allow for 20 years of growth and for wear. Review how the station runs
       at low flow."}
  - {document: book, section: C2-1.2.2, about: System hydraulics, for: lift_station,
     review: "Capacity is checked at one wet-well level, with the C that is given. Confirm that the pumps stay
       in their range with new and old pipe at every level, and that the C is a cautious one."}
  - {document: book, section: C2-1.2.3, about: Number of pumps, rules: [firm-capacity, wet-well-volume]}
  - {document: book, section: C2-1.2.4, about: Pump selection, for: lift_station,
     review: "Pumps should pass a 3 in solid, and have a suction and discharge of 4 in or more."}
  - {document: book, section: C2-1.2.5, about: Wet-well volume, rules: wet-well-volume}
  - {document: book, section: C2-1.2.5, about: Wet-well shape and intakes, for: lift_station,
     review: "Check the fall into the well, the submergence of the intakes, and side slopes of 45 degrees or more."}
  - {document: book, section: C2-1.3, about: Grit and grease, for: lift_station,
     review: "Provide against grit, grease and clogging."}
  - {document: book, section: C2-1.4, about: Flow measurement, for: lift_station,
     review: A station must measure its flow.}
  - {document: book, section: C2-1.5, about: Surge, for: lift_station,
     review: "Water hammer is not computed. Review it, with most care in a long main or above 4 ft/s."}
  - {document: book, section: C2-1.6, about: Odor and noise, for: lift_station,
     review: The design should allow for the control of both.}
  - {document: book, section: C2-1.7, about: Operation and maintenance, for: lift_station,
     review: A manual should cover the station.}
  - {document: book, section: C2-1.8, about: Reliability, for: lift_station,
     review: "Check standby power, the prevention of bypass, and alarms."}
  - {document: book, section: C2-1.8.2, about: A spare pump, rules: firm-capacity}
  - {document: book, section: C2-1.8.4, about: An overflow in normal running, rules: bypass}
  - {document: book, section: C2-1.8.4, about: An overflow at any level, for: lift_station,
     review: "A bypass needs Ecology's consent and a valve that is locked shut. See that any other overflow leads to storage."}
  - {document: book, section: C2-1.8.5, about: Overflow storage, rules: overflow-storage}
  - {document: book, section: C2-2, about: Design details, for: lift_station,
     review: "Check electrical work, ventilation, valves and access. A suction lift should be 15 ft at most."}
  - {document: book, section: C2-3.1, about: Size of a force main,
     rules: [force-main-diameter, force-main-max-velocity]}
  - {document: book, section: C2-3.2, about: Velocity, rules: [force-main-min-velocity, force-main-max-velocity]}
  - {document: book, section: C2-3.2, about: Best velocity,
     no_criterion: "It names 3.5 to 5 ft/s as the best range, and does not ask for it."}
  - {document: book, section: C2-3.3, about: Air valves, rules: air-valve}
  - {document: book, section: C2-3.4, about: Blow-offs, rules: blow-off}
  - {document: book, section: C2-3.5, about: Place and height of the discharge,
     rules: [force-main-manhole, force-main-termination]}
  - {document: book, section: C2-3.5, about: The receiving manhole, for: lift_station,
     review: "The main should enter level, and the manhole may need a lining. Where the main ends at an
       outfall, confirm that it is within 1 ft of the flow line."}
  - {document: book, section: C2-3.6, about: Materials, for: lift_station,
     review: "The pipe and its lining should suit the waste, the soil and surge."}
  - {document: book, section: C2-3.7, about: Pressure tests, for: lift_station,
     review: "The specifications must call for a test at 150 psi over the working pressure, and 225 psi at the least."}
  - {document: book, section: C2-3.8, about: Connections, for: lift_station,
     review: Flexible couplings should join the main to each structure.}
  - {document: book, section: C2-3.9, about: Surge control, for: lift_station,
     review: Tests and restraints should allow for the highest transient pressure.}
  - {document: book, section: C2-3.10, about: Thrust restraint, for: lift_station,
     review: Thrust must be restrained.}
  - {document: book, section: C2-3.11, about: Pigging, for: lift_station,
     review: Consider a way to launch and retrieve a pig.}
