# subdivision.yaml in metric units.
format: 1
name: Hillside subdivision
system: sanitary
units: si
ruleset: emwd
nodes:
  - {id: MH1, rim: 472.80576, x: 0, y: 274.32}
  - {id: MH2, rim: 470.0016, x: 0, y: 182.88}
  - {id: MH3, rim: 470.4588, x: 76.2, y: 91.44}
  - {id: MH4, rim: 467.59368, x: 0, y: 91.44}
  - {id: MH5, rim: 466.43544, x: 0, y: 0}
  - {id: POC, rim: 465.61248, x: 97.536, y: 0, kind: outfall}
pipes:
  - {id: P1, from: MH1, to: MH2, diameter: 203.2, length: 91.44, invert_up: 470.3064, invert_down: 467.5632}
  - {id: P2, from: MH2, to: MH4, diameter: 203.2, length: 91.44, invert_up: 467.53272, invert_down: 465.15528}
  - {id: P3, from: MH3, to: MH4, diameter: 203.2, length: 76.2, invert_up: 468.0204, invert_down: 465.18576}
  - {id: P4, from: MH4, to: MH5, diameter: 203.2, length: 91.44, invert_up: 465.1248, invert_down: 463.93608}
  - {id: P5, from: MH5, to: POC, diameter: 254, length: 97.536, invert_up: 463.87512, invert_down: 462.80832}
loads:
  - {node: MH1, name: Upper tract, land_use: medium density, dwelling_units: 140}
  - {node: MH2, name: Townhomes, land_use: high density, dwelling_units: 60}
  - {node: MH3, name: East tract, land_use: low density, dwelling_units: 95}
  - {node: MH4, name: Apartments, land_use: very high density, dwelling_units: 180}
  - {node: MH5, name: Shopping center, land_use: commercial retail, area: 8.09371284}
