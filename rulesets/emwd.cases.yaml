min-diameter:
  given: &main {kind: gravity, role: main}
  passes: [{diameter: 10 in}, {diameter: 8 in, community: Romoland}]
  at_limit:
    - {diameter: 8 in}
    - {diameter: 6 in, community: Romoland}
    - {diameter: 6 in, community: homeland}
    - {diameter: 6 in, community: Green Acres}
  fails:
    - {diameter: 6 in}
    - {diameter: 200 mm}
    - {diameter: 6 in, community: Perris}
    - {diameter: 4 in, community: Homeland}
  not_checked: [{}]
  not_applicable: [{diameter: 4 in, role: lateral}, {diameter: 4 in, kind: force_main}]

min-slope:
  given: *main
  passes: [{diameter: 8 in, slope: 0.005}]
  at_limit:
    - {diameter: 8 in, slope: 0.40 %}
    - {diameter: 10 in, slope: 0.32 %}
    - {diameter: 12 in, slope: 0.24 %}
    - {diameter: 14 in, slope: 0.24 %}
    - {diameter: 15 in, slope: 0.16 %}
    - {diameter: 18 in, slope: 0.14 %}
    - {diameter: 21 in, slope: 0.12 %}
    - {diameter: 24 in, slope: 0.10 %}
    - {diameter: 36 in, slope: 0.10 %}
  fails: [{diameter: 9 in, slope: 0.0039}, {diameter: 30 in, slope: 0.0008}]
  not_checked:
    - {diameter: 8 in}
    - {slope: 0.01}
    - {diameter: 6 in, slope: 0.01}
    - {diameter: 42 in, slope: 0.01}

max-depth-ratio:
  given: *main
  passes: [{diameter: 15 in, depth_ratio: 0.6}]
  at_limit: [{diameter: 14 in, depth_ratio: 0.5}, {diameter: 15 in, depth_ratio: 0.7}]
  fails: [{diameter: 12 in, depth_ratio: 0.51}, {diameter: 24 in, depth_ratio: 0.72}]
  not_checked: [{diameter: 8 in}]

min-velocity:
  given: *main
  passes: [{velocity: 2.01 ft/s}]
  at_limit: [{velocity: 2 ft/s}, {velocity: 0.6096 m/s}]
  fails: [{velocity: 1.999 ft/s}]
  not_checked: [{}]
  not_applicable: [{kind: force_main, velocity: 1 ft/s}]

max-velocity:
  given: *main
  passes: [{velocity: 9 ft/s}]
  at_limit: [{velocity: 10 ft/s}]
  fails: [{velocity: 10.1 ft/s}]
  not_checked: [{}]

lateral-slope:
  given: {kind: gravity, role: lateral, diameter: 4 in}
  passes: [{slope: 3 %}]
  at_limit: [{slope: 2 %}]
  fails: [{slope: 1.5 %}, {slope: 0.5 %}]
  not_checked: [{}, {diameter: 6 in, slope: 3 %}]

firm-capacity:
  given: {kind: lift_station, station_flow: 120 gpm}
  passes: [{firm_capacity: 150 gpm}]
  at_limit: [{firm_capacity: 120 gpm}]
  fails: [{firm_capacity: 0 gpm}]
  not_checked: [{}, {kind: manhole, outlets: [{kind: force_main}]}]

force-main-velocity:
  given: {kind: force_main}
  passes: [{velocity: 2.46 ft/s}]
  at_limit: [{velocity: 2 ft/s}, {velocity: 6 ft/s}]
  fails: [{velocity: 1.9 ft/s, limit: 2 ft/s}, {velocity: 6.1 ft/s, limit: 6 ft/s}]
  not_checked: [{}]

force-main-pumped-velocity:
  given: {kind: force_main, full_area: 0.5 ft2, from: {pump_count: 2}}
  passes: [{pumped_flow: 2 cfs}]
  at_limit: [{pumped_flow: 1 cfs}, {pumped_flow: 3 cfs}]
  fails: [{pumped_flow: 3.1 cfs}]
  not_checked: [{}]
  not_applicable: [{from: {}}]

preferred-slope:
  given: *main
  passes: [{diameter: 8 in, slope: 0.007}]
  at_limit:
    - {diameter: 8 in, slope: 0.65 %}
    - {diameter: 10 in, slope: 0.50 %}
    - {diameter: 12 in, slope: 0.40 %}
    - {diameter: 15 in, slope: 0.32 %}
    - {diameter: 18 in, slope: 0.24 %}
    - {diameter: 21 in, slope: 0.20 %}
    - {diameter: 24 in, slope: 0.17 %}
    - {diameter: 27 in, slope: 0.15 %}
    - {diameter: 30 in, slope: 0.13 %}
  fails: [{diameter: 8 in, slope: 0.005}]
  not_checked: [{diameter: 8 in}, {diameter: 36 in, slope: 0.01}]

preferred-velocity:
  given: *main
  passes: [{velocity: 4 ft/s}]
  at_limit: [{velocity: 3 ft/s}]
  fails: [{velocity: 2.5 ft/s}]
  not_checked: [{}]

septic-land-use:
  passes: [{land_use: low density}]
  fails:
    - {land_use: rural mountainous}
    - {land_use: rural}
    - {land_use: very low density}
    - {land_use: agriculture}
    - {land_use: open space}
  not_checked: [{land_use: airport}]
  not_applicable: [{}]

uncounted-dwellings:
  given: {dwelling_units: 100}
  passes: [{land_use: high density}]
  fails: [{land_use: mixed use}]
  not_checked: [{land_use: airport}]
  not_applicable: [{land_use: mixed use, dwelling_units: }]
