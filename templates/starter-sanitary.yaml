# A sanitary sewer to edit. Bare diameters are inches and other lengths feet.
# A flow always carries its unit. What you leave out is reported as not checked.
format: 1
name: My sewer
system: sanitary
units: us
ruleset: emwd  # 'check-design rulesets' lists the others

nodes:
  - {id: MH1, rim: 1512.0}
  - {id: MH2, rim: 1506.5}
  - {id: POC, rim: 1501.0, kind: outfall}

pipes:
  - {id: P1, from: MH1, to: MH2, diameter: 8, length: 250, invert_up: 1504.0, invert_down: 1498.5}
  - {id: P2, from: MH2, to: POC, diameter: 8, length: 250, invert_up: 1498.4, invert_down: 1492.9}

loads:
  - {node: MH1, name: Homes, land_use: medium density, dwelling_units: 220}
  - {node: MH2, name: Shops, average_flow: 6 gpm}
