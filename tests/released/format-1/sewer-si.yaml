format: 1
name: Rue du Verger
system: sanitary
units: si
ruleset: [town.yaml, emwd-2006]
parameters: {easement_width: 5 m}
nodes:
  - {id: A, rim: 102.0}
  - {id: B, rim: 100.4}
  - {id: C, rim: 100.1, kind: outfall}
pipes:
  - {id: "010", from: A, to: B, diameter: 250, length: 95, invert_up: 99.9, invert_down: 98.95}
  - {id: "020", from: B, to: C, diameter: 250, length: 60, invert_up: 98.9, invert_down: 98.6}
loads:
  - {node: A, land_use: high density, dwelling_units: 150}
  - {node: B, land_use: medium density, dwelling_units: 40, area: 4}
