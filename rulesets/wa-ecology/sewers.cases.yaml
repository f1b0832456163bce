# Flowing full with n = 0.013, an 8 in pipe has V = (1.486 / 0.013) (1 / 6)^(2/3) S^(1/2) = 34.62 S^(1/2).

min-diameter:
  given: &main {kind: gravity, role: main, existing: no}
  site: &sewer
    parameters: {peaking_factor: 4}
    pipes: [{id: P1, from: A, to: B, diameter: 8, length: 300, slope: 0.5 %}]
    loads: [{node: A, name: Homes, population: 450}]
  passes: [{diameter: 10 in}, {element: P1, value: 8 in}]
  at_limit: [{diameter: 8 in}]
  fails:
    - {diameter: 4 in}
    - {element: P1, change: {P1.diameter: 200 mm}, says: only 0.13 in short}
    - {element: P1, change: {P1.diameter: 6}, value: 6 in, limit: 8 in}
    - {element: P1, change: {P1: {diameter: 6, slope: 1 %}, Homes.population: 31}}
    # What the Criteria call a lateral is a public sewer.
    - {element: P1, change: {P1: {diameter: 6, role: lateral}}}
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, Homes: {population: null, land_use: trailer court, quantity: 3}}}
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, Homes.dwelling_units: 2}}
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, Homes: {land_use: trailer court, quantity: 2}}}
    - {element: P1, change: {P1: {diameter: 6, role: lateral},
       loads: [{node: A, population: 3}, {node: A, population: 0, average_flow: 30 gpm}]}}
  advises: [{element: P1, change: {P1: {diameter: 6, slope: 1 %}, Homes.population: 30}}]
  not_checked:
    - {}
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, loads: []}, says: the load that it serves}
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, loads: [{node: A, infiltration: 1 gpm}, {node: B, population: 9}]}}
  not_applicable:
    - {diameter: 4 in, kind: force_main}
    - {element: P1, change: {P1: {diameter: 6, status: existing}}}
    - {element: P1, change: {P1: {diameter: 6, role: lateral}, Homes: {population: 8, dwelling_units: 2}}}
  sweeps: [{element: P1, vary: P1.diameter, over: [8, 7.9, 6, 4, 0.1]}]

undrawn-diameter:
  given: {population: 40, existing: no}
  site: *sewer
  change: {Homes.lateral: {diameter: 8}}
  passes: [{lateral_diameter: 10 in}, {element: A, value: 8 in, change: {Homes: {population: null, flow: 90 gpm}}}]
  at_limit: [{lateral_diameter: 8 in}]
  fails: [{lateral_diameter: 6 in}, {element: A, change: {Homes.lateral: {diameter: 4}}, value: 4 in, limit: 8 in}]
  advises: [{element: A, change: {Homes: {population: 30, lateral: {diameter: 6}}}}]
  not_checked: [{element: A, change: {Homes: {population: null, flow: 90 gpm, lateral: {diameter: 4}}}}]
  not_applicable: [{element: A, change: {Homes: {population: 6, lateral: {diameter: 4}}}}]
  sweeps: [{element: A, vary: Homes.lateral.diameter, over: [8, 7.9, 4]}]

six-inch-population:
  given: &small {kind: gravity, role: main, existing: no, diameter: 6 in}
  site: &court
    parameters: {peaking_factor: 4, persons_per_dwelling: 2.4}
    pipes:
      - {id: P1, from: A, to: B, diameter: 6, length: 60, slope: 1.5 %, material: PVC}
      - {id: P2, from: B, to: C, diameter: 6, length: 80, slope: 1.5 %, material: PVC}
    loads: [{node: A, name: Upper, dwelling_units: 4}, {node: B, name: Lower, dwelling_units: 5}]
  passes: [{population: 20}, {element: P2, value: 27}]
  at_limit: [{population: 30}]
  fails:
    - {population: 31}
    - {element: P2, change: {Lower.dwelling_units: 7}, value: 33, limit: 30}
    - {element: P2, change: {Lower.dwelling_units: 7, parameters: null}, value: 33}
    # Each load has its own floor: 4 homes are 12 people, beside the other's 20.
    - {element: P2, change: {Lower.population: 20}, value: 32}
    - {element: P2, change: {Lower: {dwelling_units: null, land_use: school with showers, students: 70}}, value: 82}
    - {element: P2, change: {Lower: {dwelling_units: null, land_use: hospital, beds: 19, population: 0}}, value: 31}
    # Table G2-2 has two people to a room and three to a trailer.
    - {element: P2, change: {Lower: {dwelling_units: null, land_use: motel, quantity: 11, population: 2}}, value: 34}
    - {element: P2, change: {Lower: {land_use: trailer court, dwelling_units: 7, population: 2}}, value: 33}
  not_checked: [{}, {element: P2, change: {Lower: {dwelling_units: null, average_flow: 9 gpm}}, says: population}]
  not_applicable: [{population: 300, diameter: 8 in}]
  sweeps: [{element: P2, vary: Upper.dwelling_units, over: [4, 6, 5000]}]

six-inch-slope:
  given: *small
  site: *court
  passes: [{slope: 2 %}, {element: P1, value: 1.5 %}]
  at_limit: [{slope: 1 %}]
  fails: [{slope: 0.9 %}, {element: P1, change: {P1.slope: 0.6 %}, limit: 1 %}]
  not_checked: [{}, {element: P1, change: {nodes: [{id: A, x: 0, y: 0}, {id: B, x: 105, y: 0}]}, says: x and y}]
  sweeps: [{element: P1, vary: P1.slope, over: [1.5 %, 0.99 %, 0 %, -5 %]}]

six-inch-length:
  given: *small
  site: *court
  passes: [{element: P2, value: 140 ft}]
  at_limit: [{element: P2, change: {P1.length: 70}}]
  fails: [{element: P2, change: {P1.length: 95}, value: 175 ft, limit: 150 ft}]
  not_checked: [{element: P2, change: {P1.length: null}, says: length}]
  not_applicable: [{diameter: 8 in}]
  sweeps: [{element: P2, vary: P1.length, over: [60, 71, 5000]}]

six-inch-spacing:
  given: *small
  site: *court
  passes: [{access_spacing: 200 ft}, {element: P2, value: 80 ft}]
  at_limit: [{access_spacing: 300 ft}]
  fails: [{access_spacing: 301 ft}, {element: P2, change: {P1.length: 250, B.kind: cleanout}, value: 330 ft}]
  not_checked: [{}]
  sweeps: [{element: P2, vary: P2.length, over: [80, 301, 5000]}]

six-inch-material:
  given: *small
  site: *court
  passes: [{material: ductile iron}, {material: hdpe}, {element: P1}]
  fails: [{material: concrete}, {element: P1, change: {P1.material: VCP}, says: VCP}]
  not_checked: [{}, {material: bamboo}]
  sweeps: [{element: P1, vary: P1.material, over: [PVC, clay, RCP, steel]}]

min-cover:
  given: *main
  site:
    nodes: [{id: A, rim: 110}, {id: B, rim: 106.5}]
    pipes: [{id: P1, from: A, to: B, diameter: 8, wall: 1 in, length: 300, invert_up: 104, invert_down: 102.5}]
  passes: [{cover: 6 ft}, {element: P1, value: 3.25 ft}]
  at_limit: [{cover: 3 ft}]
  fails:
    - {cover: 2.9 ft}
    - {element: P1, change: {B.rim: 106}, value: 2.75 ft, limit: 3 ft}
    # At 120 ft the top of the pipe is at 103.4 + 0.75.
    - {element: P1, change: {P1.ground: [[0, 110], [120, 106], [300, 106.5]]}, value: 1.85 ft}
  not_checked: [{}, {element: P1, change: {B.rim: 1060}, says: unusually deep}]
  sweeps: [{element: P1, vary: B.rim, over: [106.5, 106, 103, 90]}]

min-velocity:
  given: *main
  site: *sewer
  passes: [{slope: 1 %, full_flow_velocity: 3 ft/s}, {element: P1, change: {loads: []}, value: 2.448 ft/s},
           {element: P1, change: {nodes: [{id: A, x: 0, y: 0}, {id: B, x: 455, y: 0}]}}]
  at_limit: [{slope: 1 %, full_flow_velocity: 2 ft/s}]
  fails:
    - {slope: 0.2 %, full_flow_velocity: 1.9 ft/s}
    - {element: P1, change: {P1: {slope: 0.3 %, n: 0.009}}, value: 1.896 ft/s, limit: 2 ft/s}
  # The fall of 1.5 ft gives 2 ft/s over 449 ft.
  not_checked: [{}, {element: P1, change: {nodes: [{id: A, x: 0, y: 0}, {id: B, x: 465, y: 0}]}, says: x and y}]
  sweeps: [{element: P1, vary: P1.slope, over: [0.5 %, 0.33 %, 0.001 %, 0 %, -5 %]}]

min-slope:
  given: *main
  site: *sewer
  passes: [{diameter: 8 in, slope: 0.5 %}, {element: P1, limit: 0.4 %}]
  at_limit:
    - {diameter: 8 in, slope: 0.40 %}
    - {diameter: 9 in, slope: 0.40 %}
    - {diameter: 10 in, slope: 0.28 %}
    - {diameter: 12 in, slope: 0.22 %}
    - {diameter: 14 in, slope: 0.17 %}
    - {diameter: 15 in, slope: 0.15 %}
    - {diameter: 16 in, slope: 0.14 %}
    - {diameter: 18 in, slope: 0.12 %}
    - {diameter: 21 in, slope: 0.10 %}
    - {diameter: 24 in, slope: 0.08 %}
    - {diameter: 27 in, slope: 0.07 %}
    - {diameter: 30 in, slope: 0.06 %}
    - {diameter: 36 in, slope: 0.05 %}
  fails: [{diameter: 10 in, slope: 0.27 %}, {element: P1, change: {P1.slope: 0.35 %}, limit: 0.4 %}]
  not_checked: [{diameter: 8 in}, {element: P1, change: {nodes: [{id: A, x: 0, y: 0}, {id: B, x: 390, y: 0}]}}]
  not_applicable: [{diameter: 42 in, slope: 0.04 %}]
  sweeps: [{element: P1, vary: P1.slope, over: [0.5 %, 0.39 %, 0 %, -5 %]}]

anchors:
  given: *main
  site: *sewer
  change: {P1: {slope: 25 %, anchor_spacing: 30}}
  passes: [{slope: 20 %, anchor_spacing: 30 ft}, {element: P1}]
  fails: [{slope: 20 %}, {element: P1, change: {P1.anchor_spacing: null}, says: no anchors}]
  not_checked:
    - {}
    - {element: P1, change: {P1: {slope: 15 %, anchor_spacing: null}, nodes: [{id: A, x: 0, y: 0}, {id: B, x: 200, y: 0}]}, says: x and y}
  not_applicable: [{slope: 19 %}]
  sweeps: [{element: P1, over: [{}, {P1.anchor_spacing: null}, {P1: {anchor_spacing: null, slope: 90 %}}]}]

anchor-spacing:
  given: *main
  site: *sewer
  change: {P1: {slope: 25 %, anchor_spacing: 30}}
  passes: [{slope: 20 %, anchor_spacing: 30 ft}, {element: P1, limit: 36 ft}]
  at_limit:
    - {slope: 34 %, anchor_spacing: 36 ft}
    - {slope: 35 %, anchor_spacing: 24 ft}
    - {slope: 50 %, anchor_spacing: 16 ft}
  fails: [{slope: 49 %, anchor_spacing: 25 ft}, {element: P1, change: {P1.slope: 40 %}, limit: 24 ft}]
  not_checked: [{anchor_spacing: 30 ft}]
  sweeps: [{element: P1, vary: P1.slope, over: [25 %, 35 %, 50 %, 90 %]}]

straight-alignment:
  given: *main
  site: *sewer
  passes: [{bend_angle: 0 deg, largest_angle_point: 0 deg, plan_offset: 0.5 ft}, {element: P1}]
  fails:
    - {bend_angle: 10 deg}
    - {element: P1, change: {P1.vertices: [[0, 0], [150, 4], [300, 0]]}}
    - {element: P1, change: {P1.bend: {angle: -20, radius: 400}}}
    - {element: P1, change: {P1.angle_points: [3]}}
  not_checked: [{}]
  sweeps: [{element: P1, over: [{}, {P1.angle_points: [1]}, {P1.angle_points: [80]}]}]

increasing-size:
  # From 8 to 12 in, the 0.8-depth points are level with a drop of 3.2 in, or 0.267 ft.
  given: {to: {kind: manhole}, kind: gravity, role: main, existing: no, height: 1 ft, downstream: {kind: gravity, height: 1.5 ft, existing: no}}
  site:
    pipes:
      - {id: P1, from: A, to: B, diameter: 8, length: 300, invert_up: 104, invert_down: 102.5}
      - {id: P2, from: B, to: C, diameter: 12, length: 300, invert_up: 102.23, invert_down: 100}
  passes: [{drop: 0.5 ft}, {element: P1, value: 0.27 ft, limit: 0.2617 ft}]
  at_limit: [{drop: 0.395 ft}]
  fails: [{drop: 0.39 ft}, {element: P1, change: {P2.invert_up: 102.4}, value: 0.1 ft}]
  not_checked: [{}]
  not_applicable: [{drop: 0 ft, height: 1.5 ft}]
  sweeps: [{element: P1, vary: P2.invert_up, over: [102.23, 102.25, 102.5, 110]}]

undrawn-increase:
  site: *sewer
  change: {P1: {diameter: 12, invert_up: 100}, Homes.lateral: {diameter: 8, invert: 100.3}}
  passes: [{element: A, value: 0.3 ft, limit: 0.2617 ft}]
  at_limit: [{element: A, change: {P1.diameter: 14, Homes.lateral.invert: 100.395}}]
  fails: [{element: A, change: {Homes.lateral.invert: 100.1}, value: 0.1 ft}]
  not_checked: [{element: A, change: {Homes.lateral.invert: null}}]
  not_applicable: [{element: A, change: {Homes.population: 6}}, {element: A, change: {P1.diameter: 8}}]
  sweeps: [{element: A, vary: Homes.lateral.invert, over: [100.3, 100.2, 90]}]

high-velocity:
  # Half full, a pipe has its full-flow velocity: 17.31 ft/s at 25 %, when it carries 3.021 cfs.
  given: *main
  site: *sewer
  change: {P1.slope: 16 %, Homes: {population: null, flow: 2.417 cfs}}
  passes: [{velocity: 9 ft/s}, {element: P1, value: 13.85 ft/s}]
  at_limit: [{velocity: 15 ft/s}]
  fails: [{velocity: 16 ft/s}, {velocity: 16 ft/s, existing: yes}, {element: P1, change: {P1.slope: 25 %, Homes.flow: 3.021 cfs}, value: 17.31 ft/s}]
  not_checked: [{}, {element: P1, change: {nodes: [{id: A, x: 0, y: 0}, {id: B, x: 200, y: 0}]}, says: x and y}]
  sweeps: [{element: P1, vary: P1.slope, over: [16 %, 25 %, 90 %]}]
