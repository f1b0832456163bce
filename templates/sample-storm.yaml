# A storm drain with one of everything. `init` runs a ruleset on it to find the fields that the
# ruleset reads, and shows the first rows of each list as a workbook's example. MH1, MH2, P1 and P2
# give only what any job would.
system: storm
units: us
rainfall: {return_period: 25, idf: [[5, 4.2], [10, 3.0], [20, 2.1], [60, 1.2]]}
two_year_rainfall: 3.2

nodes:
  - id: CB1
    kind: catch_basin
    rim: 112.5
    basin:
      type: 1
      curb_face: 10
      opening: 7
      depression: 2
      capacity: 6
      street_slope: 0.01
      street: [{width: 18, depth_from: 0.67, depth_to: 0.3}]
    gutter: {slope: 0.01, cross_slope: 0.02, n: 0.016, width: 2, depression: 2, curb_height: 6}
    opening: {type: curb, length: 7, height: 6, clogging: 0.1}
    bypass_to: CB2
  - {id: MH1, rim: 112.0, diameter: 48}
  - {id: MH2, rim: 111.0, diameter: 48}
  - {id: OUT, kind: outfall, tailwater: 98.5, headwall: yes}
  - id: CB2
    kind: catch_basin
    rim: 111.5
    sump: yes
    basin: {type: 1, opening: 3.5, ponding_depth: 0.5}
    gutter: {slope: 0.003, cross_slope: 0.02, n: 0.016, curb_height: 6}
    opening: {type: combination, length: 3.5, height: 6, throat: inclined, throat_angle: 45, grate: reticuline, grate_length: 3, width: 2}
  - {id: IN, kind: inlet, rim: 113.0, barrier: yes, trashrack: {net_area: 12, gross_area: 16}}
  - {id: MH3, rim: 110.0, benching: flat, pressure_cover: yes}
  - {id: J1, kind: junction, rim: 106.0, length: 6}
  - {id: PS, kind: lift_station, rim: 110.0, wet_well_level: 96.0, pumps: [{name: Duty, flow: 2}, {name: Standby, flow: 2}]}
  - {id: OUT2, kind: outfall}

pipes:
  - {id: C1, from: CB1, to: MH1, diameter: 18, n: 0.013, length: 30, invert_up: 108.0, invert_down: 105.5}
  - {id: P1, from: MH1, to: MH2, diameter: 24, n: 0.013, length: 250, invert_up: 105.0, invert_down: 104.0}
  - {id: P2, from: MH2, to: MH3, diameter: 30, n: 0.013, length: 250, invert_up: 103.5, invert_down: 102.5}
  - {id: P3, from: MH3, to: J1, diameter: 36, n: 0.013, length: 500, invert_up: 99.0, invert_down: 98.0, manholes: 1, bend: {angle: 30, radius: 90}}
  - {id: C2, from: CB2, to: MH2, diameter: 18, n: 0.013, length: 30, invert_up: 107.0, invert_down: 104.5}
  - {id: P4, from: IN, to: MH1, diameter: 24, n: 0.013, length: 80, invert_up: 106.0, invert_down: 105.1}
  - {id: P5, from: MH3, to: PS, diameter: 18, n: 0.013, length: 40, invert_up: 99.0, invert_down: 98.5, share: 10 %}
  - {id: FM, from: PS, to: OUT2, kind: force_main, diameter: 8, length: 200, invert_up: 95.0, invert_down: 108.0}

channels:
  - {id: CH1, from: J1, to: OUT, shape: trapezoid, width: 4, height: 4, side_slope: 2, n: 0.015, length: 300, invert_up: 97.9, invert_down: 97.0, bend: {angle: 20, radius: 200}}

loads:
  - {node: CB1, name: North street, area: 1.8, runoff_coefficient: 0.8, inlet_time: 10}
  - {node: CB2, name: South street, area: 0.9, runoff_coefficient: 0.9, inlet_time: 7}
  - {node: IN, name: Upstream drain, flow: 5}
  - {node: MH2, name: Part of 1A, area: 2, subarea: 1A}
  - {node: J1, flow: 2, lateral: {diameter: 18, invert: 99.5, angle: 45}}
  - node: CB1
    name: Park
    parts: [{name: Lawn, area: 0.6, runoff_coefficient: 0.2}, {name: Paths, area: 0.1, runoff_coefficient: 0.9}]
    flow_path:
      - {type: sheet, length: 80, slope: 0.02, n: 0.24}
      - {type: shallow, length: 150, slope: 0.02, surface: unpaved}
      - {type: gutter, length: 200, slope: 0.01, n: 0.016, cross_slope: 0.02, spread: 6}

subareas:
  - {id: 1A, area: 2, peak_flow: 4, added_flow: 3.5}

levees:
  - {id: L1, lining: concrete, velocity: 9, length: 400, side_slope: 1.5, cutoff_depth: 10, thickness: 8}
  - {id: L2, lining: riprap, velocity: 8, length: 300, side_slope: 2, cutoff_depth: 10, thickness: 24}
  - {id: L3, lining: gabion, velocity: 8, length: 200, side_slope: 2, apron_length: 15, thickness: 12}

utilities:
  - {id: W1, kind: water, diameter: 8, crosses: P1, at: 50, invert: 108.5}
  - {id: W1, kind: water, diameter: 8, beside: P2, offset: 12, invert: 108.5}

waivers:
  - {rule: basic.adverse-slope, element: [P1, P2], reason: Why it is acceptable, approval: Letter of 3 May}
