max-depth-ratio:
  given: &main {kind: gravity, role: main}
  passes: [{diameter: 15 in, depth_ratio: 0.72}]
  at_limit: [{diameter: 12 in, depth_ratio: 0.5}, {diameter: 15 in, depth_ratio: 0.75}]
  fails: [{diameter: 14 in, depth_ratio: 0.6}, {diameter: 24 in, depth_ratio: 0.76}]
  not_checked: [{diameter: 8 in}]

min-slope:
  given: *main
  passes: [{diameter: 27 in, slope: 0.0009}]
  at_limit:
    - {diameter: 8 in, slope: 0.0040}
    - {diameter: 24 in, slope: 0.0010}
    - {diameter: 27 in, slope: 0.0008}
    - {diameter: 30 in, slope: 0.0007}
  fails: [{diameter: 28 in, slope: 0.00075}]
  not_checked: [{diameter: 8 in}, {diameter: 36 in, slope: 0.01}]

min-velocity:
  given: *main
  passes: [{velocity: 2.1 ft/s}]
  at_limit: [{velocity: 2 ft/s}]
  fails: [{velocity: 1.9 ft/s}]
  not_checked: [{}]

max-velocity:
  given: *main
  passes: [{diameter: 24 in, velocity: 11 ft/s}]
  at_limit: [{diameter: 15 in, velocity: 12 ft/s}, {diameter: 12 in, velocity: 10 ft/s}]
  fails:
    - {diameter: 8 in, velocity: 11 ft/s}
    - {diameter: 24 in, velocity: 11 ft/s, large_sewer: 36 in}
  not_checked: [{diameter: 8 in}]

uncounted-dwellings:
  given: {edu: 100}
  passes: [{land_use: high density}]
  fails: [{land_use: commercial}]
  not_checked: [{land_use: airport}]

large-sewer-velocity:
  given: {<<: *main, diameter: 24 in}
  passes: [{velocity: 9 ft/s}]
  at_limit: [{velocity: 10 ft/s}]
  fails: [{velocity: 11 ft/s}]
  not_checked: [{}]
