channel-transition-angle:
  given: &widening
    size_changes: yes
    length: 100 ft
    inlet: &slow
      {closed: no, barrels: 1, width: 10 ft, side_slope: 0, depth_down: 3 ft, supercritical_down: no, velocity_down: 8 ft/s}
    outlet: &wide {closed: no, barrels: 1, width: 14 ft, side_slope: 0, depth_up: 3 ft, velocity_up: 6 ft/s}
  passes: [{wall_angle: 10 deg}]
  at_limit:
    - {wall_angle: 12.5 deg}
    - {wall_angle: 5.75 deg, inlet: &quick {<<: *slow, velocity_down: 12 ft/s}}
    - {wall_angle: 5.75 deg, inlet: {<<: *slow, supercritical_down: yes, froude_down: 2}}
  fails:
    - {wall_angle: 4 deg, limit: 3.81 deg, inlet: &rapid {<<: *slow, supercritical_down: yes, froude_down: 5}}
    - {wall_angle: 0 deg, length: 20 ft, outlet: {<<: *wide, width: 10 ft, side_slope: 2}}
  not_checked: [{}]

channel-transition-length:
  given: *widening
  passes: [{length: 11 ft}]
  at_limit: [{length: 10 ft}, {length: 20 ft, inlet: *quick}, {length: 30 ft, inlet: *rapid}]
  fails: [{length: 9 ft}]
  not_checked: [{length: }]

supercritical-contraction:
  given: &narrowing {<<: *widening, inlet: {<<: *rapid, width: 12 ft}, outlet: {<<: *wide, width: 6 ft}}
  passes: [{outlet: *wide}]
  advises: [{contraction_angle: 5 deg}]
  fails: [{contraction_angle: 0 deg}]
  not_checked: [{outlet: {closed: no}}]

contraction-length:  # page F-22: 12 ft to 6 ft at 5 degrees
  given: {<<: *narrowing, contraction_angle: 5 deg}
  passes: [{length: 34.3 ft, limit: 34.3 ft}]
  at_limit: [{length: 3 ft, contraction_angle: 45 deg}]
  fails: [{length: 30 ft}]
  not_checked: [{length: }, {contraction_angle: }]

pier-debris:
  given: {pier_width: 1 ft}
  passes: [{pier_debris: 2 ft}]
  at_limit: [{pier_debris: 0 ft}]
  fails: [{pier_debris: 0 ft}]
  not_checked: [{}, {pier_width: , shape: box, barrels: 2, upstream: {barrels: 1, closed: no}}]
  not_applicable: [{pier_extension: yes}]

barrels-as-piers:
  given: {shape: box, barrels: 2}
  passes: [{upstream: {barrels: 1, closed: yes, height: 4 ft, depth_down: 5 ft}}]
  fails: [{upstream: {barrels: 1, closed: no}}]
  not_checked: [{upstream: {barrels: 1, closed: yes}}]

spillway-inlet:
  given: {main: {closed: no, flow: 1000 cfs}}
  passes: [{flow: 29 cfs}, {flow: 61 cfs}]
  fails: [{flow: 30 cfs}, {flow: 60 cfs}]
  not_checked: [{}]
  not_applicable: [{flow: 40 cfs, spillway_length: 10 ft}]

spillway-length:  # page F-25: 700 cfs at 5.7 cfs a foot, laid out 150 ft long
  given: {flow: 700 cfs, spillway_head: 1.5 ft}
  passes: [{spillway_length: 150 ft, limit: 123 ft}]
  at_limit: [{spillway_length: 100 ft, flow: 308.7 cfs, spillway_head: 1 ft}]
  fails: [{spillway_length: 120 ft}]
  not_checked: [{}]

spillway-head:
  passes: [{spillway_head: 1 ft}]
  at_limit: [{spillway_head: 1.5 ft}]
  fails: [{spillway_head: 1.6 ft}]
  not_checked: [{spillway_length: 150 ft}]

spillway-crest:
  given: {node: {design_hgl: 100 ft}}
  passes: [{spillway_crest: 100.6 ft}]
  at_limit: [{spillway_crest: 100.5 ft}]
  fails: [{spillway_crest: 100 ft}]
  not_checked: [{spillway_length: 150 ft}]
