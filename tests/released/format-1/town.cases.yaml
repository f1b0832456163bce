min-cover:
  given: {crown_up: 100 ft}
  passes: [{from: {rim: 106 ft}}]
  at_limit: [{from: {rim: 105 ft}}]
  fails: [{from: {rim: 106 ft}, traffic: heavy, limit: 7 ft}, {from: {rim: 106 ft}, min_cover: 8 ft}]
  not_checked: [{}]
reach-length:
  given: {kind: gravity, diameter: 8 in}
  advises: [{length: 300 ft}]
  fails: [{length: 400 ft, limit: 280 ft}]
  not_applicable: [{kind: force_main}]
tractive-force:
  fails: [{kind: gravity, role: main, diameter: 12 in, slope: 1 %}]
easement:
  passes: [{easement_width: 25 ft}]
large-tract:
  fails: [{edu: 140}]
min-velocity:
  fails: [{kind: gravity, role: main, velocity: 2.5 ft/s}]
max-velocity:
  not_applicable: [{kind: gravity, role: lateral, velocity: 9 ft/s}]
basic.over-capacity:
  not_checked: [{}]
