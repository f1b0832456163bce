min-diameter:
  given: &main {kind: gravity, role: main, existing: no}
  site: &line
    pipes:
      - {id: P1, from: A, to: B, diameter: 8, n: 0.013, length: 200, invert_up: 105.4, invert_down: 103.4}
      - {id: P2, from: B, to: C, diameter: 12, n: 0.013, length: 300, invert_up: 103, invert_down: 101.5}
    loads: [{node: A, name: House, dwelling_units: 1}]
  passes: [{diameter: 10 in}, {element: P1}]
  at_limit: [{diameter: 8 in}]
  fails: [{diameter: 6 in}, {element: P1, change: {P1.diameter: 6}, value: 6 in, limit: 8 in}]
  advises:
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, House.dwelling_units: 12}}
    - {element: P1, change: {P1: {diameter: 6, role: lateral, flow: 200 gpm}}}
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, House: {dwelling_units: null, population: 300}}}
  not_checked: [{}]
  not_applicable:
    - {element: P1, change: {P1: {diameter: 6, role: lateral}}}
    - {element: P1, change: {P1: {diameter: 6, status: existing}}}
  sweeps: [{element: P1, vary: P1.diameter, over: [8, 7.9, 2]}]

# V = 1.486 / n x (D / 4)^(2/3) x S^(1/2), which for 8 in and n = 0.013 is 34.62 S^(1/2).
min-velocity:
  given: {kind: gravity, role: main, existing: no, shape: circle, slope: 1 %}
  site: *line
  passes:
    - {full_flow_velocity: 3 ft/s}
    - {element: P1, value: 3.46 ft/s}
    - {element: P1, change: {P1.n: null}, pipe_n: 0.015, value: 3.00 ft/s}
    - {element: P1, pipe_n: 0.010, value: 3.46 ft/s}
  at_limit: [{full_flow_velocity: 2.5 ft/s}]
  fails:
    - {full_flow_velocity: 2.4 ft/s}
    - {element: P1, change: {P1.invert_up: 104.4}, value: 2.45 ft/s, limit: 2.5 ft/s}
  not_checked: [{}, {shape: arch, full_flow_velocity: 3 ft/s}, {element: P1, change: {P1.n: null}, says: pipe_n}]
  sweeps: [{element: P1, vary: P1.invert_up, over: [105.4, 104.4, 103.4, 90]}]

match-crowns:
  given:
    {kind: gravity, role: main, existing: no, height: 1 ft, downstream: {kind: gravity, existing: no, height: 1.5 ft}}
  site: *line
  passes: [{drop: 0.6 ft}, {element: P1, value: 0.4 ft}, {element: P1, change: {P1.invert_down: 103.33}}]
  at_limit: [{drop: 0.495 ft}]
  fails:
    - {drop: 0.4 ft}
    - {element: P1, change: {P1.invert_down: 103.3}, value: 0.3 ft, limit: 0.328 ft}
    - {element: P1, change: {P1.invert_down: 103.3, P2.status: existing}}
  not_checked: [{}]
  not_applicable: [{element: P1, change: {P2.diameter: 8}}]
  sweeps: [{element: P1, vary: P1.invert_down, over: [103.4, 103.32, 103, 90]}]

branch-crown:
  # P1's crown is at 103.4 + 0.667 = 104.067 ft, and the 10 in branch's is 0.833 ft above its invert.
  site:
    pipes:
      - {id: P1, from: A, to: B, diameter: 8, length: 200, invert_up: 105.4, invert_down: 103.4}
      - {id: P2, from: B, to: C, diameter: 12, length: 300, invert_up: 103, invert_down: 101.5, share: 0.7}
      - {id: P3, from: B, to: D, diameter: 10, length: 300, invert_up: 103.2, invert_down: 101.5, share: 0.3}
  passes: [{element: P3, value: 104.033 ft, limit: 104.072 ft}]
  at_limit: [{element: P3, change: {P1.invert_down: 103.395, P3: {diameter: 14, invert_up: 102.9}, P2.diameter: 18}}]
  fails: [{element: P3, change: {P3.invert_up: 103.35}, value: 104.183 ft}]
  advises: [{element: P3, change: {P3.invert_up: 103.7}}]
  not_checked: [{element: P3, change: {P1.invert_down: null}}]
  not_applicable: [{element: P2}, {element: P3, change: {P3.diameter: 8}}, {element: P3, change: {P3.invert_up: 104.1}}]
  sweeps: [{element: P3, vary: P3.invert_up, over: [103.2, 103.25, 103.4]}]

straight-alignment:
  given: {kind: gravity, role: main, existing: no, diameter: 30 in, largest_angle_point: 0 deg, plan_offset: 0 ft}
  site: *line
  passes: [{bend_angle: 0 deg}, {element: P2}]
  fails:
    - {bend_angle: 10 deg}
    - {diameter: 36 in, largest_angle_point: 20 deg}
    - {plan_offset: 2 ft}
    - {element: P2, change: {P2.bend: {radius: 400, angle: 20}}}
  advises: [{element: P2, change: {P2: {diameter: 36, bend: {radius: 400, angle: 20}}}}]
  not_checked: [{}]
  sweeps: [{element: P2, over: [{}, {P2.bend: {radius: 400, angle: 1}}, {P2.bend: {radius: 50, angle: 170}}]}]

force-main:
  given: {existing: no}
  site: *line
  passes: [{kind: gravity}, {element: P2}]
  fails: [{kind: force_main}, {element: P2, change: {P2.kind: force_main}}]
  not_checked: [{}]
  not_applicable: [{element: P2, change: {P2: {kind: force_main, status: existing}}}]
  sweeps: [{element: P2, over: [{}, {P2.kind: force_main}, {P2: {kind: force_main, diameter: 48}}]}]

undrawn-diameter:
  given: {has_lateral: yes, existing: no, dwelling_units: 50}
  site: &side_pipe
    pipes: [{id: P1, from: A, to: B, diameter: 15, length: 200, invert_up: 103.4, invert_down: 102.4}]
    loads: [{name: Side, node: A, dwelling_units: 50, lateral: {diameter: 10, invert: 103.9}}]
  passes: [{lateral_diameter: 10 in}, {element: A}]
  at_limit: [{lateral_diameter: 8 in}]
  fails: [{lateral_diameter: 6 in}, {element: A, change: {Side.lateral.diameter: 6}}]
  not_checked: [{}]
  not_applicable: [{lateral_diameter: 4 in, dwelling_units: 1}]
  sweeps: [{element: A, vary: Side.lateral.diameter, over: [8, 6, 1]}]

undrawn-crown:
  given:
    has_lateral: yes
    existing: no
    lateral_diameter: 12 in
    node: {outlets: [{kind: gravity, is_branch: no, height: 18 in, crown_up: 101.5 ft}]}
  site: *side_pipe
  passes: [{lateral_invert: 100.6 ft}, {element: A, value: 104.733 ft, limit: 104.645 ft}]
  at_limit: [{lateral_invert: 100.495 ft}]
  fails: [{lateral_invert: 100.4 ft}, {element: A, change: {Side.lateral.invert: 103.4}, value: 104.233 ft}]
  not_checked: [{}]
  not_applicable: [{lateral_diameter: 6 in}, {lateral_diameter: 18 in}]
  sweeps: [{element: A, vary: Side.lateral.invert, over: [103.9, 103.8, 90]}]
