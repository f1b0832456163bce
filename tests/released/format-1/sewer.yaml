format: 1
name: Orchard Lane
system: sanitary
units: us
ruleset: town.yaml
parameters: {traffic: heavy, min_cover: 5.5 ft, utility_clearance: wide, design_storm: major, wall_thickness: thin}
nodes:
  - {id: MH1, rim: 1551.2, x: 0, y: 900}
  - {id: MH2, rim: 1544.0, x: 0, y: 600}
  - {id: MH3, rim: 1543.5, x: 250, y: 300}
  - {id: MH4, rim: 1534.1, x: 0, y: 300}
  - {id: POC, rim: 1530.3, x: 0, y: -100, kind: outfall}
pipes:
  - {id: P1, from: MH1, to: MH2, diameter: 8, length: 300, invert_up: 1543.0, invert_down: 1534.0, material: PVC}
  - {id: P2, from: MH2, to: MH4, diameter: 8", length: 300, invert_up: 1533.9, slope: 2.6 %}
  - {id: P3, from: MH3, to: MH4, diameter: 8, invert_up: 1535.5, invert_down: 1526.2, role: lateral}
  - {id: P4, from: MH4, to: POC, diameter: 10, length: 400, invert_up: 1525.9, invert_down: 1523.9}
loads:
  - {node: MH1, name: Upper tract, land_use: medium density, dwelling_units: 140}
  - {node: MH2, edu: 60}
  - {node: MH3, land_use: low density, dwelling_units: 125}
  - {node: MH4, average_flow: 12 gpm}
waivers:
  - {rule: town.manhole-depth, element: MH2, reason: It has a ladder., approval: Letter of 3 May}
  - {rule: reach-length, element: [P1], reason: It crosses a creek.}
