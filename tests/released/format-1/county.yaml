format: 1
id: hec22
title: The County's storm drains, after HEC-22
system: storm

documents:
  hec22: {title: County Drainage Manual, issuer: The County, edition: 2nd edition}

parameters:
  design_storm: {meaning: The storm that drains must carry., choices: [minor, major], default: minor}
  freeboard: {meaning: Spare depth in a pipe., unit: number, default: 0.2}

definitions:
  full_flow_velocity: flow / full_area
  spread: length / diameter

tables:
  min_slopes:
    title: least slopes
    cite: {document: hec22, section: Table 7}
    columns: {diameter: in, minor: "%", major: "%"}
    between: linear
    rows:
      - [18, 0.5, 0.6]
      - [36, 0.2, 0.3]

methods:
  roughness:
    cite: {document: hec22, section: "6.1"}
    summary: Manning's n is 0.014 at the least.
    n: max(0.014, first(given_n, 0.014))
  losses:
    cite: {document: hec22, section: "7.1"}
    summary: Energy is balanced at every structure.
    bend: 0
    manholes: 0.1 * manholes
    angle_points: 0
    branch: 0
    starts_full: "no"
    pier_factor: 1
    balance: '"energy"'
    speeding: 0.15
    slowing: 0.4
    junction: 0
    manhole: 0.1
    deflection: 0
    trashrack: 0 ft
    entrance: 0.5

rules:
  - id: min-slope
    title: Least slope
    severity: violation
    cite: {document: hec22, section: Table 7}
    for: pipe
    check: slope
    at_least: if(design_storm == "major", min_slopes.major(diameter), min_slopes.minor(diameter))
    unit: "%"

  - id: min-velocity
    title: Velocity flowing full
    severity: violation
    cite: {document: hec22, section: "6.2"}
    for: pipe
    check: full_flow_velocity
    at_least: 4.5 ft/s

  - id: spread
    title: Length in diameters
    severity: advisory
    cite: {document: hec22, section: "6.3"}
    for: pipe
    check: spread
    at_most: 150 * (1 - freeboard)
    message: The pipe is {spread} diameters long.
