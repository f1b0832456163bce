# C1-3 and Table G2-2: design flows.

parameters:
  peaking_factor:
    meaning: Peak hourly flow over average flow, from Figure C1-1 or a local curve. It applies to every pipe.
    unit: number
  persons_per_dwelling:
    meaning: From an official planning projection, for loads that count dwellings and not people.
    unit: number
    signed: no
  stated_flows_approved:
    meaning: Whether Ecology has approved the loads' stated flows that are less than Table G2-2 gives.
    unit: flag
    default: no
  infiltration_per_area:
    meaning: An allowance on each load's area, beyond the normal infiltration that the unit flows hold.
    default: 0 gpd/acre
    signed: no
  infiltration_per_inch_mile:
    meaning: Such an allowance on each gravity pipe's diameter times its length.
    default: 0 gpd/in-mi
    signed: no

definitions:
  least_peaking_factor: 2.5
  design_unit: unit_flows.counted_by(land_use)
  counted_in: if(residential, "resident", design_unit)
  # Where a load gives more than one count, the largest is used. One that is too small to hold
  # the students is their staff.
  head_count: max(first(population, 0), first(quantity, 0))
  people_counted: >
    only(known(population) or known(students) or known(quantity),
         head_count + if(first(head_count < students, false), students, 0), "population")
  beds_counted: >
    only(known(beds) or known(quantity), max(first(beds, 0), first(quantity, 0)), "beds")
  trailers: >
    only(known(quantity) or known(homes), max(first(quantity, 0), first(homes, 0)), "quantity")
  tabulated_flow: >
    if(residential, population * unit_flows.flow("dwellings"),
       unit_flows.flow(land_use)
       * if(design_unit == "person", people_counted,
            design_unit == "bed", beds_counted,
            design_unit == "1000 sq ft", floor_area / 1000 ft2,
            design_unit == "trailer", max(trailers, population / 3),
            design_unit == "room", max(quantity, first(population, 0) / 2),
            quantity))
  tabulated_peak: max(first(peaking_factor, 0), least_peaking_factor) * tabulated_flow
  states_average: known(given_average_flow) and (known(population) or known(homes))
  states_peak: >
    (known(population) or known(homes)) and not known(given_average_flow)
    and first(average_flow == 0 gpd, false) and first(population > 0, true)
  # C1-3.3.1 lets a lower flow stand only once Ecology has approved it.
  unapproved_saving: >
    first(if(stated_flows_approved, 0 gpd,
             states_average, max(tabulated_peak * (1 - given_average_flow / tabulated_flow), 0 gpd),
             states_peak, max(tabulated_peak - flow + first(infiltration, 0 gpd), 0 gpd),
             0 gpd),
          0 gpd)
  # A missing pipe would keep this one's flow out of the sewers below.
  unapproved_flow_limit: >
    only(false, 0 gpm, "loads with the flows of Table G2-2, or 'stated_flows_approved: yes'")

tables:
  # Factories are given 15 to 35 gpd and shopping centers 200 to 300. The upper figures are used.
  unit_flows:
    title: design flows for new sewage works
    cite: {document: book, section: "G2-1.2.4, Table G2-2"}
    columns: {land_use: text, counted_by: text, flow: gpd, duration: h}
    rows:
      - [dwellings, resident, 100, 24]
      - [school with showers, person, 16, 8]
      - [school without showers, person, 10, 8]
      - [boarding school, person, 75, 16]
      - [motel, room, 130, 24]
      - [trailer court, trailer, 300, 24]
      - [restaurant, seat, 50, 16]
      - [highway restaurant, seat, 180, 16]
      - [rest area, person, 5, 24]
      - [service station, vehicle, 10, 16]
      - [factory, person, 35, "-"]
      - [shopping center, 1000 sq ft, 300, 12]
      - [hospital, bed, 300, 24]
      - [nursing home, bed, 200, 24]
      - [home for the aged, bed, 100, 24]
      - [medical office, 1000 sq ft, 500, 12]
      - [laundromat, machine, 500, 16]
      - [community college, person, 15, 12]
      - [swimming pool, person, 10, 12]
      - [drive-in theater, car, 5, 4]
      - [auditorium, seat, 5, 12]
      - [picnic area, person, 5, 12]
      - [resort camp, campsite, 50, 24]
      - [luxury camp, campsite, 100, 24]
    aliases:
      dwelling: dwellings
      residential: dwellings
      single family: dwellings
      multifamily: dwellings
      apartments: dwellings
      motels: motel
      restaurants: restaurant
      factories: factory
      hospitals: hospital
      mobile home park: trailer court
      doctor's office: medical office

methods:
  sewage-loads:
    cite: {document: book, section: "G2-1.2.4, Table G2-2"}
    summary: >
      Each resident gives 100 gpd, and any other use the table's daily flow for each of its units.
      These flows hold normal infiltration. Where the table gives a range, its top is used.
      Where a load gives several counts the largest is used, but people fewer than its students are added as staff.
    land_uses: unit_flows
    population: >
      if(residential, only(known(homes), homes * persons_per_dwelling, "population"),
         only(design_unit == "trailer", 3 * trailers, "population"))
    average_flow: tabulated_flow

  peaking:
    cite: {document: sewers, section: C1-3.3.2}
    summary: >
      The accumulated average flow is multiplied by the peaking factor that the designer states, and
      by 2.5 at the least.
    factor: max(peaking_factor, least_peaking_factor)

  infiltration:
    cite: {document: sewers, section: C1-3.3.3}
    summary: >
      The Criteria set no rate beyond what the unit flows hold. Any allowance that the designer states
      is added without being peaked.
    per_area: infiltration_per_area
    per_inch_mile: infiltration_per_inch_mile

rules:
  - id: peaking-factor
    title: Least peaking factor
    severity: violation
    cite: {document: sewers, section: C1-3.3.2}
    for: site
    check: peaking_factor
    at_least: least_peaking_factor
    label: The peaking factor
    note: The flows here are peaked by {least_peaking_factor}.
    fix: Take the factor from Figure C1-1, or from a curve of local flow records.

  - id: capacity
    title: A sewer carries the peak hourly flow
    severity: violation
    cite: {document: sewers, section: C1-3.3.2}
    reading: A sewer's capacity is taken as what it carries flowing just full, by Manning's equation.
    for: pipe
    where: gravity or ends_nowhere
    check: flow
    at_most:
      - {value: full_flow, when: gravity, because: to stay within the pipe's capacity}
      - value: only(false, 0 gpm, "a length that agrees with its nodes' x and y")
        when: flattening < 1 and first(flow > full_flow * sqrt(flattening), false)
      - value: >
          only(false, 0 gpm, "the pipe that takes its flow on, or 'kind: outfall' on the node where it ends")
        when: ends_nowhere
      - value: unapproved_flow_limit
        when: first(flow <= full_flow and flow + total(upstream_loads, unapproved_saving) > full_flow, false)
    unit: gpm
    label: Peak hourly flow
    fix: Enlarge or steepen the pipe.

  - id: unit-flow
    title: A stated average flow is no less than Table G2-2 gives
    severity: advisory
    cite: {document: sewers, section: C1-3.3.1}
    reading: The clause names Table G2-1, but the flows for each person are in Table G2-2.
    for: load
    where: states_average
    check: given_average_flow
    at_least: {value: tabulated_flow, because: by Table G2-2}
    unit: gpd
    label: The average flow
    fix: Use the table's flow, or send Ecology the records that support this one.

  - id: stated-peak
    title: A stated design flow is no less than its people would give
    severity: advisory
    cite: {document: sewers, section: C1-3.3.1 and C1-3.3.2}
    reading: That is 100 gpd for each person, peaked by the factor that is stated and by 2.5 at the least.
    for: load
    where: states_peak
    check: flow - first(infiltration, 0 gpd)
    at_least: {value: tabulated_peak, because: for the people that it serves}
    unit: gpm
    label: The design flow
    fix: Remove the flow, to have it computed. Or send Ecology the records that support it.

  - id: occupancy
    title: Every dwelling is counted as lived in
    severity: violation
    cite: {document: sewers, section: C1-3.2.2}
    reading: >
      A sewer is designed for its area when fully developed. The Criteria give no number of people to a
      dwelling for its flow, so only a count of less than one is refused.
    for: load
    where: residential and known(homes)
    check: population
    at_least: {value: homes, because: for one person to a dwelling}
    label: The population
    fix: Give the people of all its dwellings, or correct persons_per_dwelling.

  - id: uncounted-amount
    title: A load gives no amount that its land use leaves out
    severity: advisory
    cite: {document: book, section: "G2-1.2.4, Table G2-2"}
    reading: The table counts each use in one unit, so an amount in another adds no flow.
    for: load
    where: >
      known(average_flow) and not known(given_average_flow)
      and (average_flow > 0 gpd or known(tabulated_flow) and first(flow <= infiltration, true))
    check: >
      (first(homes, 0) == 0 or counted_in in ["resident", "trailer"])
      and (first(quantity, 0) == 0 or not (counted_in in ["resident", "1000 sq ft"]))
      and (first(beds, 0) == 0 or counted_in == "bed")
      and (first(students, 0) == 0 or counted_in == "person")
      and (first(floor_area, 0 ft2) == 0 ft2 or counted_in == "1000 sq ft")
    message: >
      Its flow is counted by the {counted_in}, so the other dwellings, beds, students, floor area or
      quantity that it gives add nothing.
    fix: Give each use as a load of its own, with its land use.

  - id: flow-duration
    title: The peaking factor covers a use that flows for a few hours of the day
    severity: advisory
    cite: {document: book, section: "G2-1.2.4, Table G2-2"}
    reading: >
      The table says in how many hours each daily flow arrives, and C1 makes no use of that. A load is
      pointed out if its mean rate in those hours is more than its peaked flow.
    for: load
    where: known(unit_flows.duration(land_use))
    check: 24 h / unit_flows.duration(land_use)
    at_most: max(peaking_factor, least_peaking_factor)
    message: >
      This {land_use} gives its day's flow in {unit_flows.duration(land_use):h}, which is
      {24 h / unit_flows.duration(land_use)} times its average rate and more than the peaking factor.
    fix: Give its peak as a design flow, or raise the peaking factor.

ledger:
  - {document: sewers, section: C1-3, about: The general sewer plan,
     review: The design must agree with the approved general sewer plan.}
  - {document: sewers, section: C1-3.1, about: Definitions,
     no_criterion: "Its laterals, submains, trunks and interceptors are all public sewers, and are checked alike."}
  - {document: sewers, section: C1-3.2.1, about: Design period of service laterals,
     review: A side sewer's load must be that of its parcel when fully developed.}
  - {document: sewers, section: C1-3.2.2, about: People in every dwelling, rules: occupancy}
  - {document: sewers, section: C1-3.2.2, about: Design period of collection sewers,
     review: The loads must be those of the tributary area when fully developed.}
  - {document: sewers, section: C1-3.2.3, about: Design period of trunks and interceptors,
     review: "The period should weigh early deposits and odor, growth, staging and land use."}
  - {document: sewers, section: C1-3.3, about: Flow for each person with a peaking factor,
     methods: [sewage-loads, peaking]}
  - {document: sewers, section: C1-3.3, about: Measured flows and other methods,
     review: "A replacement or rehabilitated main is designed on measured flows. A load that is given as a
       flow is taken as it stands, so document where it comes from, and that its peak is 2.5 times its
       average or more."}
  - {document: sewers, section: C1-3.3.1, about: Average daily flow, methods: sewage-loads,
     rules: [unit-flow, stated-peak]}
  - {document: sewers, section: C1-3.3.2, about: Peak flow, methods: peaking,
     rules: [peaking-factor, capacity, stated-peak]}
  - {document: sewers, section: C1-3.3.2, about: Figure C1-1,
     review: "The figure was not in the copy that this ruleset was made from. Hold the stated peaking
       factor against it, at the smallest population that a pipe near its capacity serves."}
  - {document: sewers, section: C1-3.3.3, about: An added allowance for infiltration, methods: infiltration}
  - {document: sewers, section: C1-3.3.3, about: Where an allowance is needed,
     review: "High ground water, old sewers and illicit connections call for more infiltration, from flow
       records where there are any."}
  - {document: sewers, section: C1-3.4, about: Design factors,
     review: "The design must allow for soils, service elevations, surface works, combined flows, and
       surcharge in the sewers beyond the site's outfalls."}
  - {document: book, section: "G2-1.2.4, Table G2-2", about: Unit flows, methods: sewage-loads,
     rules: [uncounted-amount, flow-duration]}
  - {document: book, section: G2-1.2.4, about: Persons in a dwelling,
     review: The number should come from an official planning projection.}
