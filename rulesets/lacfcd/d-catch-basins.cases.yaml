sump-capacity:  # 4.3 x (10 x 0.656) x 1^0.6 = 28.208; at 0.8 ft, 24.67
  site: &corner
    nodes:
      - id: CB
        kind: catch_basin
        rim: 100
        sump: yes
        basin:
          {type: 1, curb_face: 9, b: 38, opening: 7, depression: 4, depression_drop: 1, ponding_depth: 0.8,
           street_slope: 1.5 %, street: [{width: 12, depth_from: 0.8, depth_to: 0.2}]}
      - {id: M, rim: 101}
      - {id: OUT, kind: outfall}
    pipes:
      - {id: K, from: CB, to: M, role: connector, diameter: 24, material: RCP, length: 40, invert_up: 95, invert_down: 93}
      - {id: T, from: M, to: OUT, diameter: 48, material: RCP, length: 200, invert_up: 91, invert_down: 90}
    loads: [{name: street, node: CB, flow: 12}]
  given: {sump: yes, basin_type: 1, basin_opening: 10 ft, basin_ponding_depth: 1 ft, basin_curb_face: 9 in, basin_depression_drop: 1 in}
  passes:
    - {intercepted_flow: 20 cfs}
    - {intercepted_flow: 5 cfs, basin_ponding_depth: 0.5 ft, basin_capacity: 9 cfs}
    - {element: CB, value: 12 cfs, limit: 17.27 cfs}  # 4.3 x (7 x 0.656) x 0.8^0.6
  at_limit: [{intercepted_flow: 28.208 cfs}]
  fails:
    - {intercepted_flow: 25 cfs, basin_ponding_depth: 0.8 ft, limit: 24.67 cfs}
    - {intercepted_flow: 5 cfs, basin_street_flow: 30 cfs}
    - {element: CB, change: {street.flow: 18}, value: 18 cfs, limit: 17.27 cfs}
    # 4.3 x (7 x 0.656) x 0.3^0.6, whatever capacity is stated
    - {element: CB, change: {CB.basin: {ponding_depth: 0.3, capacity: 50}}, value: 12 cfs, limit: 9.59 cfs}
    - {element: CB, change: {CB.basin: {curb_face: 6, capacity: 50}, street.flow: 18}, limit: 17.27 cfs}
    - {element: CB, change: {CB.basin.capacity: 10}, value: 12 cfs, limit: 10 cfs}
  not_checked:
    - {}
    - {intercepted_flow: 5 cfs, basin_ponding_depth: 0.5 ft}
    - {intercepted_flow: 5 cfs, basin_depression_drop: 2 in}
    - {intercepted_flow: 5 cfs, basin_depression_drop: , basin_depression: 2}
    - {intercepted_flow: 5 cfs, basin_curb_face: 4 in}
    - {element: CB, change: {CB.basin: {depression_drop: 2, capacity: 50}, street.flow: 18}, says: the District's capacity}
    - {element: CB, change: {CB.basin: {depression: none, depression_drop: 4}}, says: capacity}
    - {element: CB, change: {CB.basin: {ponding_depth: null, capacity: 50}}, says: ponding_depth}
  sweeps:
    - {element: CB, vary: street.flow, over: [12, 18, 5000]}
    - {element: CB, change: {CB.basin.capacity: 50}, vary: CB.basin.ponding_depth, over: [0.8, 0.4, 0.01]}
    - {element: CB, vary: CB.basin.opening, over: [7, 3.5, 0.1]}
    - {element: CB, change: {CB.basin.capacity: 50}, over: [{}, {street.flow: 18}, {street.flow: 18, CB.basin.curb_face: 2}]}

basin-capacity:
  site: *corner
  change: {CB.sump: no}
  given: {sump: no, intercepted_flow: 10 cfs}
  passes:
    - {basin_capacity: 12 cfs}
    - {element: CB, change: {CB.basin.capacity: 13}, value: 12 cfs, limit: 13 cfs}
    # 4.3 x (7 x 0.656) x (0.8 + 1 / 12)^0.6 = 18.33, and with a drop of 4 in, 21.29
    - {element: CB, change: {CB.sump: yes, CB.basin: {type: 8, capacity: 50}, street.flow: 18.3}}
    - {element: CB, change: {CB.basin: {depression: 2, depression_drop: 4, capacity: 50}, street.flow: 21.2}}
  at_limit: [{basin_capacity: 10 cfs}]
  fails:
    - {basin_capacity: 9 cfs}
    - {element: CB, change: {CB.basin.capacity: 9}, value: 12 cfs, limit: 9 cfs}
    - {element: CB, change: {CB.basin.capacity: 50, street.flow: 18}, value: 18 cfs, limit: 17.27 cfs}  # as in a sump
    - {element: CB, change: {CB.sump: yes, CB.basin: {type: 8, capacity: 13, street_flow: 20}}, value: 20 cfs, limit: 13 cfs}
  not_checked:
    - {}
    - {element: CB, change: {CB.sump: yes, CB.basin: {type: 8, capacity: 50}, street.flow: 18.4}, says: the District's capacity}
    - {element: CB, change: {CB.basin: {type: 8, capacity: 50}, street.flow: 18.4}, says: the District's capacity}
    - {element: CB, change: {CB.basin: {depression: 2, depression_drop: 4, capacity: 50}, street.flow: 21.4}, says: the District's capacity}
  sweeps: [{element: CB, change: {CB.basin.capacity: 13}, vary: street.flow, over: [12, 14, 5000]}]

street-capacity:  # 3/8 x 1.486 x 1 x 0.1 x 15 / 0.015 = 55.725
  site: *corner
  given:
    basin_type: 1
    basin_street_slope: 1 %
    street: [&road {width: 15 ft, depth_from: 1 ft, depth_to: 0 ft, behind_curb: no}]
  passes:
    - {intercepted_flow: 50 cfs}
    # 3/8 x 1.486 x sqrt(0.015) / 0.015 x (0.8^2.667 - 0.2^2.667) / 0.6 x 12
    - {element: CB, value: 12 cfs, limit: 48.94 cfs}
  at_limit: [{intercepted_flow: 55.725 cfs}]
  fails:
    - {intercepted_flow: 10 cfs, basin_street_flow: 56 cfs}
    - intercepted_flow: 80 cfs  # 3/8 x 1.486 x 0.1 / 0.018 x (0.5^2.667 - 0.25^2.667) / 0.25 x 6 = 9.86
      limit: 65.58 cfs
      street: [*road, {width: 6 ft, depth_from: 0.5 ft, depth_to: 0.25 ft, behind_curb: yes}]
    - {element: CB, change: {CB.basin.street_flow: 52}, value: 52 cfs, limit: 48.94 cfs}
  not_checked: [{intercepted_flow: 50 cfs, street: []}]
  not_applicable: [{element: CB, change: {CB.basin.street_slope: 0}}]
  sweeps:
    - {element: CB, vary: street.flow, over: [12, 52, 5000]}
    - {element: CB, change: {CB.sump: no}, vary: CB.basin.street_slope, over: [1.5 %, 0.05 %, 0]}

curb-opening-slope:
  site: *corner
  change: {CB.sump: no}
  given: {basin_type: 2, sump: no}
  passes:
    - {basin_street_slope: 4 %}
    - {basin_street_slope: 6 %, sump: yes}
    - {element: CB, value: 1.5 %, limit: 5 %}
  at_limit: [{basin_street_slope: 5 %}]
  fails:
    - {basin_street_slope: 6 %}
    - {element: CB, change: {CB.basin.street_slope: 6 %}, value: 6 %, limit: 5 %}
  not_checked: [{}]
  sweeps: [{element: CB, vary: CB.basin.street_slope, over: [1.5 %, 6 %, 40 %, -40 %]}]

grating-slope:
  site: *corner
  change: {CB.sump: no, CB.basin.type: 7}
  given: {basin_type: 7}
  passes:
    - {basin_street_slope: 6 %}
    - {element: CB, change: {CB.basin.street_slope: 6 %}, value: 6 %, limit: 4 %}
  at_limit: [{basin_street_slope: 4 %}]
  fails:
    - {basin_street_slope: 1 %}
    - {element: CB, value: 1.5 %, limit: 4 %}
  not_checked: [{}]
  sweeps: [{element: CB, vary: CB.basin.street_slope, over: [6 %, 3 %, 0]}]

grating-in-sump:
  site: *corner
  change: {CB.basin.type: 7}
  given: {basin_type: 5a}
  passes:
    - {sump: no}
    - {element: CB, change: {CB.sump: no}}
  fails:
    - {sump: yes}
    - {element: CB}
  not_checked: [{}]

driveway-basin:
  site: *corner
  change: {CB.basin.type: 8}
  given: {basin_type: 8}
  passes:
    - {basin_heavy_trucks: no}
    - {element: CB, change: {CB.basin.heavy_trucks: no}}
  fails:
    - {basin_heavy_trucks: yes}
    - {element: CB, change: {CB.basin.heavy_trucks: yes}}
  not_checked: [{}]

basin-length:
  site: *corner
  passes:
    - {basin_opening: 21 ft}
    - {element: CB, value: 7 ft, limit: 28 ft}
  at_limit: [{basin_opening: 28 ft}]
  fails:
    - {basin_opening: 35 ft}
    - {element: CB, change: {CB.basin.opening: 35}, value: 35 ft, limit: 28 ft}
  not_checked: [{}]
  sweeps: [{element: CB, vary: CB.basin.opening, over: [7, 29, 500]}]

basin-b-dimension:
  site: *corner
  passes:
    - {basin_b: 38 in}
    - {element: CB, value: 38 in, limit: 30 in}
  at_limit: [{basin_b: 30 in}]
  fails:
    - {basin_b: 29 in}
    - {element: CB, change: {CB.basin.b: 27}, value: 27 in, limit: 30 in}
  not_checked: [{}]
  sweeps: [{element: CB, vary: CB.basin.b, over: [38, 27, 1]}]

depression-type:
  site: *corner
  passes:
    - {basin_depression: 2, basin_type: 3}
    - {basin_depression: 3, basin_type: 4}
    - {basin_depression: 4, basin_type: 8}
    - {element: CB}
  fails:
    - {basin_depression: 2, basin_type: 7}
    - {basin_depression: 3, basin_type: 1}
    - {basin_depression: 4, basin_type: 4}
    - {basin_depression: other, basin_type: 5}
    - {element: CB, change: {CB.basin.depression: 3}, says: depression 3 is not for catch basin 1}
  not_checked: [{basin_type: 1}, {basin_depression: 2}]

depression-drop:
  site: *corner
  passes:
    - {basin_depression: 3, basin_depression_drop: 4 in}
    - {basin_depression: 4, basin_depression_drop: 1 in}
    - {element: CB}
  fails:
    - {basin_depression: 3, basin_depression_drop: 1 in}
    - {basin_depression: 4, basin_depression_drop: 4 in}
    - {element: CB, change: {CB.basin.depression_drop: 4}, says: a drop of 4 in}
    - {element: CB, change: {CB.basin: {depression: none, depression_drop: 4}}, says: no local depression}
  not_checked: [{basin_depression: 4}]
  not_applicable: [{element: CB, change: {CB.basin: {type: 5, depression: none}}}]
  sweeps: [{element: CB, vary: CB.basin.depression_drop, over: [1, 3, 4, 24]}]

depression-traffic:
  site: *corner
  change: {CB.basin.heavy_traffic: yes}
  passes:
    - {basin_depression: 4}
    - {basin_depression: 2, basin_heavy_traffic: no}
    - {element: CB}
  fails:
    - {basin_depression: 2, basin_heavy_traffic: yes}
    - {element: CB, change: {CB.basin.depression: 2}}
    - {element: CB, change: {CB.basin: {depression: none, depression_drop: 4}}}
  not_checked: [{basin_depression: 3}]

inlet-1-debris:
  site: *corner
  change: {CB.basin.type: inlet_1}
  given: {basin_type: inlet_1}
  passes:
    - {outlet: {debris: no}}
    - {element: CB, debris_expected: no}
  fails:
    - {outlet: {debris: yes}}
    - {element: CB, debris_expected: yes}
    - {element: CB, debris_expected: no, change: {K.debris: yes}}
  not_checked: [{outlet: {}}]

ponding-depth:
  site: *corner
  passes: [{element: CB, change: {CB.basin.ponding_depth: 0.7}, value: 0.7 ft, limit: 0.8 ft}]
  at_limit: [{basin_ponding_depth: 0.8 ft, street: [{depth_from: 0.2 ft, depth_to: 0.8 ft}]}]
  fails: [{element: CB, change: {CB.basin.ponding_depth: 3}, value: 3 ft, limit: 0.8 ft}]
  not_checked: [{basin_ponding_depth: 0.8 ft, street: [{}]}]
  sweeps: [{element: CB, vary: CB.basin.ponding_depth, over: [0.7, 0.9, 50]}]
