# Unless a case changes it, the levee is of riprap, straight, and meets 10.5 ft/s. That falls in the
# tables' bands of 10 to 15 ft/s for the cut-off, 11 ft/s for rock, and 11 to 15 ft/s for gabions.

levee-velocity:
  site: &bank
    levees:
      - {id: L, lining: riprap, velocity: 10.5, curved: no, length: 2400, side_slope: 2.5, cutoff_depth: 11,
         thickness: 30, rock_weight: 400 lb, heaviest_rock: 480 lb, lightest_rock: 160 lb, filter_thickness: 10,
         rock: {d15: 240 mm, d50: 20 in}, filter: {d15: 12 mm, d50: 30 mm, d85: 80 mm},
         base: {d15: 1.5 mm, d50: 2.5 mm, d85: 5 mm}, end_return: 5, scour_gage_sets: 4}
  passes:
    - {velocity: 9 ft/s}
    - {element: L, value: 10.5 ft/s, limit: 20 ft/s}
  at_limit:
    - {velocity: 20 ft/s, lining: concrete}
    - {velocity: 15 ft/s, lining: gabion}
    - {velocity: 10 ft/s, lining: gunite}
  fails:
    - {velocity: 21 ft/s}
    - {velocity: 11 ft/s, lining: gunite}
    - {element: L, change: {L.lining: gunite}, value: 10.5 ft/s, limit: 10 ft/s}
    - element: L  # the channel enters at critical depth and reaches normal depth, 1.792 ft: 400 / (12 x 1.792)
      value: 18.6 ft/s
      limit: 15 ft/s
      change:
        L: {lining: gabion, channel: C}
        nodes: [{id: A, kind: inlet}, {id: OUT, kind: outfall}]
        channels: [{id: C, from: A, to: OUT, shape: rectangle, width: 12, n: 0.014, length: 2000, invert_up: 200, invert_down: 160}]
        loads: [{node: A, flow: 400}]
  not_checked: [{lining: concrete}, {velocity: 12 ft/s}]
  sweeps:
    - {element: L, vary: L.velocity, over: [10.5, 21, 200]}
    - {element: L, change: {L: {lining: gabion}}, vary: L.velocity, over: [10.5, 16, 21, 200]}

levee-cutoff:
  site: *bank
  given: {lining: concrete, curved: no}
  passes:
    - {velocity: 5 ft/s, cutoff_depth: 7 ft}
    - {element: L, value: 11 ft, limit: 10 ft}
  at_limit:
    - {velocity: 6 ft/s, cutoff_depth: 6 ft}
    - {velocity: 6.1 ft/s, cutoff_depth: 8 ft}
    - {velocity: 12 ft/s, cutoff_depth: 10 ft}
    - {velocity: 16 ft/s, cutoff_depth: 12.5 ft}
    - {velocity: 20 ft/s, cutoff_depth: 14 ft}
    - {velocity: 19 ft/s, cutoff_depth: 21 ft, curved: yes, scour_depth: 15 ft}
    - {velocity: 5 ft/s, cutoff_depth: 11 ft, curved: yes, scour_depth: 11 ft}
  fails:
    - {velocity: 12 ft/s, cutoff_depth: 14 ft, curved: yes}
    - {element: L, change: {L: {curved: yes, scour_depth: 13}}, value: 11 ft, limit: 15 ft}
    - {element: L, change: {L.scour_depth: 13}, value: 11 ft, limit: 13 ft}
  not_checked:
    - {velocity: 12 ft/s}
    - {velocity: 12 ft/s, lining: riprap, apron_length: 1 ft, cutoff_depth: 1 ft}
    - {velocity: 12 ft/s, cutoff_depth: 15 ft, curved: yes}
    - {element: L, change: {L: {velocity: 22, cutoff_depth: 30}}}
  not_applicable: [{lining: gabion, apron_length: 12 ft}]
  sweeps:
    - {element: L, vary: L.velocity, over: [10.5, 16, 20, 21, 200]}
    - {element: L, change: {L: {curved: yes, scour_depth: 8}}, vary: L.velocity, over: [5, 16, 21, 200]}
    - {element: L, vary: L.cutoff_depth, over: [11, 9, 0]}

levee-side-slope:
  site: *bank
  passes:
    - {side_slope: 3}
    - {element: L, value: 2.5, limit: 2}
  at_limit: [{side_slope: 1.5, lining: gunite}, {side_slope: 2, lining: riprap}]
  fails:
    - {side_slope: 1.5, lining: gabion}
    - {element: L, change: {L.side_slope: 1.75}, value: 1.75, limit: 2}
  not_checked: [{}]
  sweeps:
    - {element: L, vary: L.side_slope, over: [2.5, 1.75, 0]}

levee-thickness:
  site: *bank
  given: {curved: no}
  passes:
    - {lining: concrete, velocity: 8 ft/s, thickness: 8 in}
    - {element: L, value: 30 in, limit: 27 in}
  at_limit:
    - {lining: concrete, velocity: 10 ft/s, thickness: 6 in}
    - {lining: concrete, velocity: 11 ft/s, thickness: 10 in, curved: yes}
    - {lining: gunite, velocity: 8 ft/s, thickness: 8 in}
    - {lining: gabion, velocity: 7.5 ft/s, thickness: 18 in}
    - {lining: riprap, velocity: 9.5 ft/s, thickness: 23 in}
    - {lining: riprap, velocity: 15.5 ft/s, thickness: 86 in, curved: yes}
    - {lining: grouted_riprap, velocity: 19 ft/s, thickness: 51 in}
  fails:
    - {lining: riprap, velocity: 18 ft/s, thickness: 65 in}
    - {element: L, change: {L.curved: yes}, value: 30 in, limit: 36 in}
  not_checked: [{lining: riprap, velocity: 8 ft/s}, {lining: riprap, velocity: 22 ft/s, thickness: 120 in}]
  sweeps:
    - {element: L, vary: L.velocity, over: [10.5, 12, 20, 21, 200]}
    - {element: L, change: {L: {lining: grouted riprap}}, vary: L.velocity, over: [10.5, 12, 18, 21, 200]}
    - {element: L, change: {L: {lining: gabion, thickness: 12}}, vary: L.velocity, over: [5, 9, 16, 200]}
    - {element: L, change: {L: {lining: concrete, thickness: 6}}, vary: L.velocity, over: [5, 11, 21, 200]}

levee-reinforcing:
  site: *bank
  change: {L: {lining: concrete, bar_size: 5}}
  given: {lining: concrete}
  passes:
    - {bar_size: 4, bar_spacing: 18 in}
    - {element: L, change: {L.bar_spacing: 16}}
  fails:
    - {bar_size: 3}
    - {bar_size: 4, bar_spacing: 24 in}
    - {element: L, change: {L.bar_spacing: 20}}
  not_checked: [{}]
  sweeps:
    - {element: L, vary: L.bar_spacing, over: [16, 20, 200]}

levee-weep-holes:
  site: *bank
  change: {L: {lining: concrete}}
  given: {lining: grouted_riprap}
  passes:
    - {weep_holes: yes}
    - {element: L, change: {L.weep_holes: yes}}
  fails:
    - {weep_holes: no}
    - {element: L, change: {L.weep_holes: no}}
  not_checked: [{}]
  not_applicable: [{lining: riprap}]

rock-size:
  site: *bank
  given: {lining: riprap, velocity: 12.5 ft/s}
  passes:
    - {rock_d50: 34 in}
    - {element: L, value: 20 in, limit: 18 in}
  at_limit: [{rock_d50: 27 in}, {rock_d50: 10 in, velocity: 3 ft/s}, {rock_d50: 54 in, velocity: 17.7 ft/s}]
  fails:
    - {rock_d50: 21 in}
    - {element: L, change: {L.velocity: 11.5}, value: 20 in, limit: 21 in}
  not_checked: [{}]
  sweeps:
    - {element: L, vary: L.velocity, over: [10.5, 12, 20, 21, 200]}

rock-weight:
  site: *bank
  given: {lining: riprap, velocity: 12 ft/s}
  passes:
    - {rock_weight: 1 ton}
    - {element: L, value: 400 lb, limit: 300 lb}
  at_limit: [{rock_weight: 0.25 ton}, {rock_weight: 1 ton, velocity: 20 ft/s, lining: grouted_riprap}]
  fails:
    - {rock_weight: 300 lb}
    - {element: L, change: {L.velocity: 11.5}, value: 400 lb, limit: 500 lb}
  not_checked: [{}]
  sweeps:
    - {element: L, vary: L.velocity, over: [10.5, 12, 20, 21, 200]}
    - {element: L, vary: L.rock_weight, over: [400 lb, 200 lb, 1 lb]}

rock-gradation:
  site: *bank
  given: {lining: riprap, rock_weight: 0.25 ton}
  passes:
    - {heaviest_rock: 0.5 ton, lightest_rock: 200 lb}
    - {element: L}
  fails:
    - {heaviest_rock: 1 ton}
    - {lightest_rock: 150 lb}
    - {element: L, change: {L.lightest_rock: 140 lb}, says: must exceed 150 lb}
  not_checked: [{}]
  sweeps:
    - {element: L, vary: L.rock_weight, over: [400 lb, 200 lb, 60 lb, 10 lb]}

grouted-riprap:
  site: *bank
  passes:
    - {lining: riprap}
    - {element: L}
  fails:
    - {lining: grouted_riprap}
    - {element: L, change: {L.lining: grouted riprap}}
  not_checked: [{}]

gabion-wire:
  site: *bank
  change: {L: {lining: gabion}}
  given: &gabion {lining: gabion, velocity: 9 ft/s}
  passes:
    - {wire_gage: 9}
    - {element: L, change: {L.wire_gage: 9}, value: 9, limit: 11}
  at_limit: [{wire_gage: 11}, {wire_gage: 12, velocity: 7 ft/s}]
  fails:
    - {wire_gage: 12}
    - {element: L, change: {L.wire_gage: 12}, value: 12, limit: 11}
  not_checked: [{}]
  sweeps:
    - {element: L, change: {L: {wire_gage: 12}}, vary: L.velocity, over: [5, 9, 16, 200]}

gabion-fill:
  site: *bank
  change: {L: {lining: gabion, smallest_fill: 5}}
  given: *gabion
  passes:
    - {smallest_fill: 4 in, largest_fill: 8 in}
    - {element: L, change: {L.largest_fill: 7}}
  fails:
    - {smallest_fill: 3 in}
    - {largest_fill: 10 in}
    - {element: L, change: {L.largest_fill: 9}}
  not_checked: [{}]
  sweeps:
    - {element: L, vary: L.largest_fill, over: [7, 9, 90]}

gabion-apron:
  site: *bank
  change: {L: {lining: gabion}}
  given: *gabion
  passes:
    - {apron_length: 21 ft}
    - {element: L, change: {L.apron_length: 23}, value: 23 ft, limit: 21 ft}
  at_limit: [{apron_length: 18 ft}, {apron_length: 21 ft, velocity: 10.5 ft/s}]
  fails:
    - {apron_length: 12 ft}
    - {element: L, change: {L.apron_length: 19}, value: 19 ft, limit: 21 ft}
  not_checked: [{apron_length: 12 ft, velocity: }]
  sweeps:
    - {element: L, change: {L: {apron_length: 12}}, vary: L.velocity, over: [5, 9, 16, 200]}
    - {element: L, vary: L.apron_length, over: [23, 19, 0.1]}

filter-thickness:
  site: *bank
  given: {lining: riprap, velocity: 11 ft/s}
  passes:
    - {filter_thickness: 12 in}
    - {filter_thickness: 4 in, lining: gabion}
    - {element: L, value: 10 in, limit: 9 in}
  at_limit: [{filter_thickness: 9 in}]
  fails:
    - {filter_thickness: 6 in}
    - {filter_thickness: 0 in, lining: gabion}
    - {element: L, change: {L.filter_thickness: 7}, value: 7 in, limit: 9 in}
  not_checked: [{}]
  sweeps:
    - {element: L, vary: L.velocity, over: [10.5, 13, 21, 200]}
    - {element: L, vary: L.filter_thickness, over: [10, 7, 0]}

filter-piping:
  site: *bank
  given: &layers
    lining: riprap
    base_d15: 1 mm
    base_d50: 2 mm
    base_d85: 4 mm
    filter_d15: 10 mm
    filter_d50: 30 mm
    filter_d85: 80 mm
    rock_d15: 200 mm
    rock_d50: 400 mm
  passes:
    - {}
    - {element: L, value: 3, limit: 5}  # 240 / 80; the filter's is 12 / 5
  at_limit: [{base_d85: 2 mm}, {filter_d85: 40 mm}]
  fails:
    - {filter_d85: 35 mm}
    - {element: L, change: {L.filter.d85: 40 mm}, value: 6, limit: 5}  # 240 / 40
  not_checked: [{base_d85: }]
  sweeps:
    - {element: L, vary: L.rock.d15, over: [240 mm, 420 mm, 500 mm]}

filter-drainage:
  site: *bank
  given: *layers
  passes:
    - {}
    - {element: L, value: 8, limit: 5}  # 12 / 1.5; the rock's is 240 / 12
  at_limit: [{base_d15: 2 mm}, {rock_d15: 50 mm}]
  fails:
    - {filter_d15: 4 mm}
    - {element: L, change: {L.filter.d15: 6 mm}, value: 4, limit: 5}  # 6 / 1.5
  not_checked: [{base_d15: }]
  sweeps:
    - {element: L, vary: L.filter.d15, over: [12 mm, 6 mm, 0.1 mm]}

filter-step:
  site: *bank
  given: *layers
  passes:
    - {}
    - {element: L, value: 20, limit: 40}  # 240 / 12
  at_limit: [{base_d15: 0.25 mm}, {rock_d50: 1200 mm}]
  fails:
    - {base_d50: 0.5 mm}
    - {element: L, change: {L.base.d15: 0.25 mm}, value: 48, limit: 40}  # 12 / 0.25
  not_checked: [{base_d50: }]
  sweeps:
    - {element: L, vary: L.base.d15, over: [1.5 mm, 0.25 mm, 0.001 mm]}

levee-return:
  site: *bank
  passes:
    - {end_return: 5 ft}
    - {element: L, value: 5 ft, limit: 4 ft}
  at_limit: [{end_return: 4 ft}]
  fails:
    - {end_return: 3 ft}
    - {element: L, change: {L.end_return: 3}, value: 3 ft, limit: 4 ft}
  not_checked: [{}]
  not_applicable: [{joins_lining: yes}]
  sweeps:
    - {element: L, vary: L.end_return, over: [5, 3, 0]}

scour-gages:
  site: *bank
  passes:
    - {scour_gage_sets: 3, length: 500 ft}
    - {element: L, value: 4, limit: 3}  # one for each 1,000 ft, or part, of 2,400
  at_limit: [{scour_gage_sets: 2, length: 500 ft}, {scour_gage_sets: 4, length: 3500 ft}]
  fails:
    - {scour_gage_sets: 1}
    - {scour_gage_sets: 3, length: 3500 ft}
    - {element: L, change: {L.scour_gage_sets: 2}, value: 2, limit: 3}
  not_checked: [{length: 500 ft}]
  sweeps:
    - {element: L, vary: L.length, over: [2400, 4100, 90000]}
    - {element: L, vary: L.scour_gage_sets, over: [4, 2, 0]}
