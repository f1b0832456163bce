# An invented hillside subdivision that meets every EMWD criterion, advisories included.
format: 1
name: Hillside subdivision
system: sanitary
units: us
ruleset: emwd
nodes:
  - {id: MH1, rim: 1551.2, x: 0, y: 900}
  - {id: MH2, rim: 1542.0, x: 0, y: 600}
  - {id: MH3, rim: 1543.5, x: 250, y: 300}
  - {id: MH4, rim: 1534.1, x: 0, y: 300}
  - {id: MH5, rim: 1530.3, x: 0, y: 0}
  - {id: POC, rim: 1527.6, x: 320, y: 0, kind: outfall}
pipes:
  - {id: P1, from: MH1, to: MH2, diameter: 8, length: 300, invert_up: 1543.0, invert_down: 1534.0}
  - {id: P2, from: MH2, to: MH4, diameter: 8, length: 300, invert_up: 1533.9, invert_down: 1526.1}
  - {id: P3, from: MH3, to: MH4, diameter: 8, length: 250, invert_up: 1535.5, invert_down: 1526.2}
  - {id: P4, from: MH4, to: MH5, diameter: 8, length: 300, invert_up: 1526.0, invert_down: 1522.1}
  - {id: P5, from: MH5, to: POC, diameter: 10, length: 320, invert_up: 1521.9, invert_down: 1518.4}
loads:
  - {node: MH1, name: Upper tract, land_use: medium density, dwelling_units: 140}
  - {node: MH2, name: Townhomes, land_use: high density, dwelling_units: 60}
  - {node: MH3, name: East tract, land_use: low density, dwelling_units: 95}
  - {node: MH4, name: Apartments, land_use: very high density, dwelling_units: 180}
  - {node: MH5, name: Shopping center, land_use: commercial retail, area: 20}
