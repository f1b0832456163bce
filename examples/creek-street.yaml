# An invented street, with invented rainfall. Five inlets drain one side of it to a sag, where a creek
# passes under it in a culvert. The street has no other access, so Johns Creek checks the culvert in
# the 100-year storm, and the gutters and pipes in the 25-year.
format: 1
name: Creek Street
system: storm
units: us
ruleset: johns-creek
parameters: {travel_lane_width: 12 ft, pavement_depth: 10 in}

storms:
  - {return_period: 25, idf: [[5, 8.2], [10, 6.6], [15, 5.6], [30, 4.0], [60, 2.6]]}
  - return_period: 100
    idf: [[5, 10.0], [10, 8.0], [15, 6.8], [30, 4.9], [60, 3.2]]
    tailwater: {OUT: 992.0, CREEK-OUT: 992.0}

nodes:
  - id: I1
    kind: inlet
    x: 0
    y: 0
    rim: 1014.0
    gutter: &hill {slope: 3 %, cross_slope: 3 %, n: 0.016, curb_height: 6 in}
    opening: &curb {type: curb, length: 12, height: 5 in}
    bypass_to: I2
  - {id: I2, kind: inlet, x: 200, y: 0, rim: 1008.0, gutter: *hill, opening: *curb, bypass_to: I3}
  - {id: I3, kind: inlet, x: 400, y: 0, rim: 1002.0, gutter: *hill, opening: *curb, bypass_to: I4}
  - id: I4
    kind: inlet
    x: 500
    y: 0
    rim: 1000.0
    sump: yes
    gutter: {slope: 1 %, cross_slope: 3 %, n: 0.016, curb_height: 6 in, approach_share: 60 %}
    opening: *curb
  - {id: I5, kind: inlet, x: 620, y: 0, rim: 1002.4, gutter: *hill, opening: *curb, bypass_to: I4}
  - id: OUT
    kind: outfall
    x: 500
    y: -40
    tailwater: 991.5
    headwall: yes
    dissipator: yes
    extra: {exit_velocity: 3.5, property_line_distance: 45, bed_level: 990.0}
  - {id: CREEK-IN, kind: inlet, x: 470, y: 60, rim: 1000.4, headwall: yes, extra: {end_treatment: safety end section}}
  - id: CREEK-OUT
    kind: outfall
    x: 470
    y: -40
    tailwater: 991.5
    headwall: yes
    dissipator: yes
    extra: {property_line_distance: 45, bed_level: 989.6, end_treatment: safety end section}

pipes:
  - {id: P1, from: I1, to: I2, diameter: 18, wall: 2.5 in, material: RCP, n: 0.013, length: 200, invert_up: 1009.0, invert_down: 1003.2}
  - {id: P2, from: I2, to: I3, diameter: 18, wall: 2.5 in, material: RCP, n: 0.013, length: 200, invert_up: 1003.0, invert_down: 997.2}
  - {id: P3, from: I3, to: I4, diameter: 18, wall: 2.5 in, material: RCP, n: 0.013, length: 100, invert_up: 997.0, invert_down: 995.2}
  - {id: P5, from: I5, to: I4, diameter: 18, wall: 2.5 in, material: RCP, n: 0.013, length: 120, invert_up: 997.4, invert_down: 995.2}
  - {id: P4, from: I4, to: OUT, diameter: 18, wall: 2.5 in, material: RCP, n: 0.013, length: 40, invert_up: 991.2, invert_down: 990.8,
     ground: [[0, 1000.0], [12, 1000.2], [40, 990.8]]}
  - id: C1
    from: CREEK-IN
    to: CREEK-OUT
    diameter: 36
    wall: 4 in
    material: RCP
    n: 0.013
    length: 100
    invert_up: 990.5
    invert_down: 990.0
    entrance: square edge with headwall
    ground: [[0, 990.5], [26, 1000.6], [48, 1000.8], [72, 1000.6], [100, 990.0]]
    extra: {road_class: local, other_access: no, road_centerline: 1000.4, right_of_way: yes}

loads:
  - {node: I1, area: 0.26, runoff_coefficient: 0.85, inlet_time: 5}
  - {node: I2, area: 0.25, runoff_coefficient: 0.70, inlet_time: 10}
  - {node: I3, area: 0.16, runoff_coefficient: 0.85, inlet_time: 5}
  - {node: I4, area: 0.12, runoff_coefficient: 0.90, inlet_time: 5}
  - {node: I5, area: 0.28, runoff_coefficient: 0.70, inlet_time: 10}
  - {node: CREEK-IN, name: Creek, area: 30, runoff_coefficient: 0.40, inlet_time: 30}

utilities:
  - {id: W1, kind: water, diameter: 8, wall: 0.5 in, crosses: C1, at: 32, invert: 996.0}
