sump-capacity:  # 4.3 x (10 x 0.656) x 1^0.6 = 28.208; at 0.8 ft, 24.67
  given: {sump: yes, basin_type: 1, basin_opening: 10 ft, basin_ponding_depth: 1 ft, basin_curb_face: 9 in, basin_depression_drop: 1 in}
  passes: [{intercepted_flow: 20 cfs}, {intercepted_flow: 5 cfs, basin_ponding_depth: 0.5 ft, basin_capacity: 9 cfs}]
  at_limit: [{intercepted_flow: 28.208 cfs}]
  fails: [{intercepted_flow: 25 cfs, basin_ponding_depth: 0.8 ft, limit: 24.67 cfs}, {intercepted_flow: 5 cfs, basin_street_flow: 30 cfs}]
  not_checked:
    - {}
    - {intercepted_flow: 5 cfs, basin_ponding_depth: 0.5 ft}
    - {intercepted_flow: 5 cfs, basin_depression_drop: 2 in}
    - {intercepted_flow: 5 cfs, basin_depression_drop: , basin_depression: 2}
    - {intercepted_flow: 5 cfs, basin_curb_face: 4 in}

basin-capacity:
  given: {sump: no, intercepted_flow: 10 cfs}
  passes: [{basin_capacity: 12 cfs}]
  at_limit: [{basin_capacity: 10 cfs}]
  fails: [{basin_capacity: 9 cfs}]
  not_checked: [{}]

street-capacity:  # 3/8 x 1.486 x 1 x 0.1 x 15 / 0.015 = 55.725
  given:
    basin_type: 1
    basin_street_slope: 1 %
    street: [&road {width: 15 ft, depth_from: 1 ft, depth_to: 0 ft, behind_curb: no}]
  passes: [{intercepted_flow: 50 cfs}]
  at_limit: [{intercepted_flow: 55.725 cfs}]
  fails:
    - {intercepted_flow: 10 cfs, basin_street_flow: 56 cfs}
    - intercepted_flow: 80 cfs  # 3/8 x 1.486 x 0.1 / 0.018 x (0.5^2.667 - 0.25^2.667) / 0.25 x 6 = 9.86
      limit: 65.58 cfs
      street: [*road, {width: 6 ft, depth_from: 0.5 ft, depth_to: 0.25 ft, behind_curb: yes}]
  not_checked: [{intercepted_flow: 50 cfs, street: []}]

curb-opening-slope:
  given: {basin_type: 2, sump: no}
  passes: [{basin_street_slope: 4 %}, {basin_street_slope: 6 %, sump: yes}]
  at_limit: [{basin_street_slope: 5 %}]
  fails: [{basin_street_slope: 6 %}]
  not_checked: [{}]

grating-slope:
  given: {basin_type: 7}
  passes: [{basin_street_slope: 6 %}]
  at_limit: [{basin_street_slope: 4 %}]
  fails: [{basin_street_slope: 1 %}]
  not_checked: [{}]

grating-in-sump:
  given: {basin_type: 5a}
  passes: [{sump: no}]
  fails: [{sump: yes}]
  not_checked: [{}]

driveway-basin:
  given: {basin_type: 8}
  passes: [{basin_heavy_trucks: no}]
  fails: [{basin_heavy_trucks: yes}]
  not_checked: [{}]

basin-length:
  passes: [{basin_opening: 21 ft}]
  at_limit: [{basin_opening: 28 ft}]
  fails: [{basin_opening: 35 ft}]
  not_checked: [{}]

basin-b-dimension:
  passes: [{basin_b: 38 in}]
  at_limit: [{basin_b: 30 in}]
  fails: [{basin_b: 29 in}]
  not_checked: [{}]

depression-type:
  passes:
    - {basin_depression: 2, basin_type: 3}
    - {basin_depression: 3, basin_type: 4}
    - {basin_depression: 4, basin_type: 8}
  fails:
    - {basin_depression: 2, basin_type: 7}
    - {basin_depression: 3, basin_type: 1}
    - {basin_depression: 4, basin_type: 4}
    - {basin_depression: other, basin_type: 5}
  not_checked: [{basin_type: 1}, {basin_depression: 2}]

depression-drop:
  passes: [{basin_depression: 3, basin_depression_drop: 4 in}, {basin_depression: 4, basin_depression_drop: 1 in}]
  fails: [{basin_depression: 3, basin_depression_drop: 1 in}, {basin_depression: 4, basin_depression_drop: 4 in}]
  not_checked: [{basin_depression: 4}]

depression-traffic:
  passes: [{basin_depression: 4}, {basin_depression: 2, basin_heavy_traffic: no}]
  fails: [{basin_depression: 2, basin_heavy_traffic: yes}]
  not_checked: [{basin_depression: 3}]

inlet-1-debris:
  given: {basin_type: inlet_1}
  passes: [{outlet: {debris: no}}]
  fails: [{outlet: {debris: yes}}]
  not_checked: [{outlet: {}}]
