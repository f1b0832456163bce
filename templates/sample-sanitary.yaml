# A sewer with one of everything. `init` runs a ruleset on it to find the fields that the ruleset
# reads, and shows the first rows of each list as a workbook's example. MH1, MH2, P1 and P2 give
# only what any job would.
system: sanitary
units: us

nodes:
  - {id: MH1, rim: 112.0, diameter: 48}
  - {id: MH2, rim: 111.0, diameter: 48}
  - id: LS
    kind: lift_station
    rim: 108.0
    wet_well_level: 94.0
    pumps: [{name: Duty, flow: 200 gpm}, {name: Standby, curve: [[0 gpm, 60], [200 gpm, 45], [350 gpm, 20]]}]
  - {id: POC, kind: outfall, rim: 118.0}
  - {id: MH3, rim: 110.0, pressure_cover: yes}
  - {id: MH4, rim: 120.0}
  - {id: IN, kind: inlet, rim: 113.0}
  - {id: J1, kind: junction, rim: 119.0}

pipes:
  - {id: P1, from: MH1, to: MH2, diameter: 8, length: 250, invert_up: 104.0, invert_down: 102.5}
  - {id: P2, from: MH2, to: MH3, diameter: 8, length: 250, invert_up: 102.4, invert_down: 101.0}
  - {id: P3, from: MH3, to: LS, diameter: 10, length: 400, invert_up: 98.0, invert_down: 96.0, manholes: 1, bend: {angle: 20, radius: 200}}
  - {id: FM, from: LS, to: MH4, kind: force_main, diameter: 4, length: 600, invert_up: 93.0, invert_down: 113.0}
  - {id: P4, from: IN, to: MH2, diameter: 8, length: 100, invert_up: 104.0, invert_down: 102.6}
  - {id: P5, from: MH4, to: J1, diameter: 10, length: 100, invert_up: 112.5, invert_down: 112.0}
  - {id: P6, from: MH4, to: POC, diameter: 8, length: 200, invert_up: 112.5, invert_down: 111.0, share: 30 %}

channels:
  - {id: CH1, from: J1, to: POC, shape: rectangle, width: 1, height: 2, n: 0.015, length: 100, invert_up: 111.9, invert_down: 111.0, bend: {angle: 20, radius: 200}}

loads:
  - {node: MH1, name: Homes, dwelling_units: 120}
  - {node: MH2, name: Shops, average_flow: 6 gpm}
  - {node: IN, name: Upstream sewer, flow: 40 gpm}
  - {node: MH3, name: School, edu: 25}
  - {node: J1, flow: 5 gpm, lateral: {diameter: 6, invert: 112.5, angle: 45}}

levees:
  - {id: L1, lining: concrete, velocity: 9, length: 400, side_slope: 1.5, cutoff_depth: 10, thickness: 8}
  - {id: L2, lining: riprap, velocity: 8, length: 300, side_slope: 2, cutoff_depth: 10, thickness: 24}
  - {id: L3, lining: gabion, velocity: 8, length: 200, side_slope: 2, apron_length: 15, thickness: 12}

utilities:
  - {id: W1, kind: water, diameter: 8, crosses: P1, at: 120, invert: 106.5}
  - {id: W1, kind: water, diameter: 8, beside: P2, offset: 12, invert: 106.0}

waivers:
  - {rule: basic.adverse-slope, element: [P1, P2], reason: Why it is acceptable, approval: Letter of 3 May}
