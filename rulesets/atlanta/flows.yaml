# 154-147(b) and (g): design flows and capacity.

parameters:
  persons_per_dwelling:
    meaning: For loads that count dwellings and not people. The code gives no figure.
    unit: number
    signed: no
  trunk_flow:
    meaning: >
      The average flow from which a sewer counts as a trunk or outfall sewer. The code gives no figure.
      Without it, every sewer is peaked as a lateral sewer.
    unit: gpd
    signed: no
  trunk_factor:
    meaning: Peak flow over average flow in a trunk or outfall sewer.
    default: 2.5
  infiltration_per_area:
    meaning: An allowance for ground water on each load's area. The code gives no rate.
    default: 0 gpd/acre
    signed: no
  infiltration_per_inch_mile:
    meaning: Such an allowance on each gravity pipe's diameter times its length.
    default: 0 gpd/in-mi
    signed: no

definitions:
  homes: first(dwelling_units, edu)
  least_flow_per_person: 100 gpd
  least_trunk_factor: 2.5
  counted_people: only(first(population >= homes, true), population, "a population of at least one to a dwelling")
  # A figure in mgd or gpm that is typed as gpd would make a trunk of every sewer.
  trunk_flow_is_likely: first(trunk_flow >= 10000 gpd, true)

methods:
  sewage-loads:
    cite: {document: code, section: 154-147(g)(2)}
    summary: Each person gives 100 gpd. The code has no flow for any other use, so such a load states its own.
    population: only(known(homes), homes * persons_per_dwelling, "population or average_flow")
    average_flow: counted_people * least_flow_per_person

  peaking:
    cite: {document: code, section: 154-147(g)(2)}
    summary: >
      The accumulated average flow is multiplied by 4. From the parameter trunk_flow up, if it is set, a
      trunk's factor is used instead, which is 2.5 at the least.
    factor: >
      only(trunk_flow_is_likely, if(first(average_flow >= trunk_flow, false), max(trunk_factor, least_trunk_factor), 4),
           "trunk_flow again, with its unit, as it is too small for a trunk")

  infiltration:
    cite: {document: code, section: 154-147(g)(1)}
    summary: The code sets no rate of infiltration. What the designer states is added without being peaked.
    per_area: infiltration_per_area
    per_inch_mile: infiltration_per_inch_mile

rules:
  - id: capacity
    title: A new sewer carries four times its average flow, or a trunk's peak
    severity: violation
    cite: {document: code, section: 154-147(g)(2)}
    reading: >
      The clause's "will" is taken as "shall". It does not say where a lateral sewer becomes a trunk, so
      each sewer takes the factor of 4 unless its average flow reaches the parameter trunk_flow.
    for: pipe
    new_only: yes
    flow: peak_dry
    where: gravity
    check: flow
    at_most: {value: full_flow, because: to stay within the pipe's capacity flowing full}
    unit: gpm
    label: Peak flow without infiltration
    fix: Enlarge or steepen the pipe.

  - id: wet-weather-capacity
    title: A sewer carries its peak flow with infiltration
    severity: violation
    cite: {document: code, section: 154-147(g)(1)}
    reading: >
      The clause names peak hourly sewage, industrial waste and infiltration as what decides a sewer's
      capacity. Their sum is held to the capacity flowing full, in an existing sewer too.
    for: pipe
    flow: peak_wet
    where: gravity
    check: flow
    at_most: {value: full_flow, because: to stay within the pipe's capacity flowing full}
    unit: gpm
    label: Peak flow with infiltration
    fix: Enlarge or steepen the pipe.

  - id: trunk-peaking-factor
    title: Least peaking factor of a trunk
    severity: violation
    cite: {document: code, section: 154-147(g)(2)}
    for: pipe
    new_only: yes
    where: gravity and known(trunk_flow) and average_flow >= trunk_flow
    check: trunk_factor
    at_least: least_trunk_factor
    label: The peaking factor for trunks
    note: Its flow here is peaked by {least_trunk_factor}.
    fix: Raise the parameter trunk_factor.

  - id: unit-flow
    title: A stated average flow is at least 100 gpd for each person
    severity: violation
    cite: {document: code, section: 154-147(g)(2)}
    for: load
    new_only: yes
    where: known(given_average_flow) and (known(population) or known(homes))
    check: given_average_flow
    at_least:
      - {value: population * least_flow_per_person, because: at 100 gpd for each person}
      - {value: counted_people * least_flow_per_person, when: "first(population < homes, false)"}
    unit: gpd
    label: The average flow
    fix: Raise the average flow, or remove it to have it computed.

  - id: stated-peak
    title: A stated design flow is no less than its people would give
    severity: violation
    cite: {document: code, section: 154-147(g)(2)}
    reading: The least that the clause allows any sewer is 100 gpd for each person, peaked by 2.5.
    for: load
    new_only: yes
    where: >
      (known(population) or known(homes)) and not known(given_average_flow)
      and first(average_flow == 0 gpd, false) and first(population > 0, true)
    check: flow - first(infiltration, 0 gpd)
    at_least:
      value: least_trunk_factor * population * least_flow_per_person
      because: for the people that it serves
    unit: gpm
    label: The design flow
    fix: Remove the flow, to have it computed.

  - id: occupancy
    title: Every dwelling is counted as lived in
    severity: advisory
    cite: {document: code, section: 154-147(b)}
    reading: >
      A sewer should be designed for its future population. The code gives no number of people to a
      dwelling, so only a count of less than one is pointed out.
    for: load
    where: known(homes) and not known(given_average_flow) and (known(population) or known(persons_per_dwelling))
    check: population
    at_least: {value: homes, because: for one person to a dwelling}
    label: The population
    fix: Give the people of all its dwellings, or correct persons_per_dwelling.

ledger:
  - {document: code, section: 154-147(b), about: People in each dwelling, rules: occupancy}
  - {document: code, section: 154-147(b), about: Design period,
     review: The loads should be those of the population that is expected in 50 years.}
  - {document: code, section: 154-147(g)(1), about: Flows that decide capacity,
     methods: infiltration, rules: wet-weather-capacity}
  - {document: code, section: 154-147(g)(1), about: Amount of infiltration,
     review: "The design must consider ground water, but the code gives no rate. None is counted unless the
       loads or the parameters state it."}
  - {document: code, section: 154-147(g)(2), about: Flow for each person, methods: sewage-loads,
     rules: [unit-flow, stated-peak]}
  - {document: code, section: 154-147(g)(2), about: Peak factors, methods: peaking,
     rules: [capacity, trunk-peaking-factor]}
  - {document: code, section: 154-147(g)(2), about: Trunks and industry,
     review: "Confirm which sewers are trunks, and that their factor suits them. An industrial plant needs a
       load of its own."}
