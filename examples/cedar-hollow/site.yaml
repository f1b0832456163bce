# An invented subdivision with the faults that a sewer reviewer most often finds. Try it with
#   check-design site.yaml --ruleset atlanta
#   check-design site.yaml --ruleset wa-ecology
#   check-design site.yaml --ruleset district.yaml
format: 1
name: Cedar Hollow subdivision
system: sanitary
units: us
ruleset: atlanta
surface: grading.xml
parameters:
  in_streets: yes     # for atlanta
  peaking_factor: 4   # for wa-ecology
nodes:
  - {id: MH1, x: 1000, y: 2000, rim: 130, diameter: 48}
  - {id: MH2, x: 1300, y: 2000, rim: 127, diameter: 48}
  - {id: MH3, x: 1600, y: 2000, rim: 125, diameter: 48}
  - {id: MH4, x: 1600, y: 2250, rim: 130, diameter: 48}
  - {id: EX1, x: 1900, y: 2000, rim: 121, status: existing}
  - {id: EX2, x: 1900, y: 1650, rim: 118, status: existing, kind: outfall}
pipes:
  # The street dips over it, and it enters MH2 high.
  - {id: P1, from: MH1, to: MH2, diameter: 8, wall: 0.4 in, n: 0.013, length: 300, invert_up: 122, invert_down: 119}
  # It runs through a knoll, and is too flat.
  - {id: P2, from: MH2, to: MH3, diameter: 8, wall: 0.4 in, n: 0.013, length: 300, invert_up: 115.9, invert_down: 115}
  - {id: P3, from: MH4, to: MH3, diameter: 8, wall: 0.4 in, n: 0.013, length: 250, invert_up: 122, invert_down: 117}
  - {id: P4, from: MH3, to: EX1, diameter: 8, wall: 0.4 in, n: 0.013, length: 300, invert_up: 114.9, invert_down: 111.9}
  - {id: TRUNK, from: EX1, to: EX2, diameter: 12, n: 0.013, length: 350, invert_up: 111.5, invert_down: 110.975,
     status: existing}
loads:
  - {node: MH1, name: West lots, population: 120}
  - {node: MH2, name: Knoll lots, population: 90}
  - {node: MH4, name: North lots, population: 150}
  - {node: EX1, name: Older streets, population: 1500, infiltration: 160 gpm}
utilities:
  # It runs beside P3, turns east, and crosses P4 on its way south.
  - id: W1
    kind: water
    diameter: 8
    wall: 0.4 in
    path: [[1608, 2250, 126], [1608, 2060, 122], [1700, 2060, 119], [1700, 2030, 115.6], [1700, 1900, 115.6]]
