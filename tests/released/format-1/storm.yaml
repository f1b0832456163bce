format: 1
name: Mill Road drain
system: storm
units: us
ruleset: county.yaml
parameters: {design_storm: major}
nodes:
  - {id: IN, rim: 118.0}
  - {id: MH, rim: 116.5}
  - {id: OUT, kind: outfall, tailwater: 106.0}
pipes:
  - {id: P1, from: IN, to: MH, diameter: 24, n: 0.013, length: 250, invert_up: 102.6, invert_down: 101.5}
  - {id: P2, from: MH, to: OUT, diameter: 30, n: 0.015, length: 200, invert_up: 101.0, invert_down: 100.0}
loads:
  - {node: IN, flow: 20}
