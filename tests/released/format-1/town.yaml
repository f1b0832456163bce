format: 1
id: town
title: Town sewer standards
system: sanitary
extends: emwd
notice: These standards are invented.
include: [town/manholes.yaml]

documents:
  standards: {title: Town Sewer Standards, issuer: The Town, date: 2025}
  ten-states: {title: The Town's notes on the Ten States Standards}

parameters:
  project_type: {default: capital}
  min_cover: {meaning: The least cover over a sewer., default: 5 ft}
  traffic: {meaning: The road above the sewer., choices: [light, heavy], default: light}
  easement_width: {meaning: The width of the easement., unit: ft}

definitions:
  cover: from.rim - crown_up
  population: 3 * edu
  shear_stress: slope * diameter
  trunk: gravity_main and diameter >= 10 in

tables:
  spacing:
    title: manhole spacing
    cite: {document: standards, section: Table 4}
    columns: {diameter: in, distance: ft}
    between: smaller
    rows:
      - [8, 280]
      - [15, 500]

methods:
  peaking:
    cite: {document: standards, section: "2.1"}
    summary: The peak is three times the average.
    factor: 3

rules:
  - id: min-cover
    title: Cover over the crown
    severity: violation
    cite: {document: standards, section: "4.1"}
    for: pipe
    check: cover
    at_least:
      - min_cover
      - {value: min_cover + 2 ft, when: traffic == "heavy", because: under heavy traffic}
    fix: Lower the pipe[[ below {from.rim}]].

  - id: reach-length
    title: Distance between manholes
    severity: violation
    cite: {document: standards, section: "4.2"}
    for: pipe
    where: gravity
    check: length
    at_most: spacing(diameter)
    advisory_when: length <= 1.1 * spacing(diameter)

  - id: tractive-force
    title: Slope times diameter on a trunk
    severity: advisory
    cite: {document: ten-states, section: Note 3}
    reading: The note gives no unit, and feet are taken.
    for: pipe
    where: trunk
    check: shear_stress
    above: 0.02 ft

  - id: easement
    title: Width of the easement
    severity: advisory
    cite: {document: standards, section: "4.5"}
    for: site
    check: easement_width
    at_least: 20 ft

  - id: large-tract
    title: People on one connection
    severity: advisory
    cite: {document: standards, section: "2.2"}
    for: load
    check: population
    below: 400

  - id: min-velocity
    cite: {document: standards, section: "3.1"}
    at_least: 3 ft/s

  # Stated whole, it still overrides EMWD's rule, and so leaves laterals out.
  - id: max-velocity
    title: The Town's greatest velocity
    severity: violation
    cite: {document: standards, section: "3.2"}
    for: pipe
    check: velocity
    at_most: 3.5 ft/s

  - {id: preferred-slope, cite: {document: standards, section: "3.3"}, disabled: The Town has none.}
  - {id: basic.over-capacity, cite: {document: standards, section: "3.4"}, severity: advisory}

ledger:
  - {document: standards, section: "2.1", about: Peaking, methods: peaking}
  - {document: standards, section: "3.1", about: Velocity, rules: [min-velocity, max-velocity]}
  - {document: standards, section: "4.3", about: Access, review: Manholes must be reachable by truck., for: node}
  - {document: standards, section: "4.4", about: Colour, no_criterion: It is a matter of taste.}
