levee-velocity:
  passes: [{velocity: 9 ft/s}]
  at_limit:
    - {velocity: 20 ft/s, lining: concrete}
    - {velocity: 15 ft/s, lining: gabion}
    - {velocity: 10 ft/s, lining: gunite}
  fails: [{velocity: 21 ft/s}, {velocity: 11 ft/s, lining: gunite}]
  not_checked: [{lining: concrete}, {velocity: 12 ft/s}]

levee-cutoff:
  given: {lining: concrete, curved: no}
  passes: [{velocity: 5 ft/s, cutoff_depth: 7 ft}]
  at_limit:
    - {velocity: 6 ft/s, cutoff_depth: 6 ft}
    - {velocity: 6.1 ft/s, cutoff_depth: 8 ft}
    - {velocity: 12 ft/s, cutoff_depth: 10 ft}
    - {velocity: 16 ft/s, cutoff_depth: 12.5 ft}
    - {velocity: 20 ft/s, cutoff_depth: 14 ft}
    - {velocity: 19 ft/s, cutoff_depth: 21 ft, curved: yes, scour_depth: 15 ft}
    - {velocity: 5 ft/s, cutoff_depth: 11 ft, curved: yes, scour_depth: 11 ft}
  fails: [{velocity: 12 ft/s, cutoff_depth: 14 ft, curved: yes}]
  not_checked: [{velocity: 12 ft/s}, {velocity: 12 ft/s, lining: riprap, apron_length: 1 ft, cutoff_depth: 1 ft}, {velocity: 12 ft/s, cutoff_depth: 15 ft, curved: yes}]
  not_applicable: [{lining: gabion, apron_length: 12 ft}]

levee-side-slope:
  passes: [{side_slope: 3}]
  at_limit: [{side_slope: 1.5, lining: gunite}, {side_slope: 2, lining: riprap}]
  fails: [{side_slope: 1.5, lining: gabion}]
  not_checked: [{}]

levee-thickness:
  given: {curved: no}
  passes: [{lining: concrete, velocity: 8 ft/s, thickness: 8 in}]
  at_limit:
    - {lining: concrete, velocity: 10 ft/s, thickness: 6 in}
    - {lining: concrete, velocity: 11 ft/s, thickness: 10 in, curved: yes}
    - {lining: gunite, velocity: 8 ft/s, thickness: 8 in}
    - {lining: gabion, velocity: 7.5 ft/s, thickness: 18 in}
    - {lining: riprap, velocity: 9.5 ft/s, thickness: 23 in}
    - {lining: riprap, velocity: 15.5 ft/s, thickness: 86 in, curved: yes}
    - {lining: grouted_riprap, velocity: 19 ft/s, thickness: 51 in}
  fails: [{lining: riprap, velocity: 18 ft/s, thickness: 65 in}]
  not_checked: [{lining: riprap, velocity: 8 ft/s}, {lining: riprap, velocity: 22 ft/s, thickness: 120 in}]

levee-reinforcing:
  given: {lining: concrete}
  passes: [{bar_size: 4, bar_spacing: 18 in}]
  fails: [{bar_size: 3}, {bar_size: 4, bar_spacing: 24 in}]
  not_checked: [{}]

levee-weep-holes:
  given: {lining: grouted_riprap}
  passes: [{weep_holes: yes}]
  fails: [{weep_holes: no}]
  not_checked: [{}]
  not_applicable: [{lining: riprap}]

rock-size:
  given: {lining: riprap, velocity: 12.5 ft/s}
  passes: [{rock_d50: 34 in}]
  at_limit: [{rock_d50: 27 in}, {rock_d50: 10 in, velocity: 3 ft/s}, {rock_d50: 54 in, velocity: 17.7 ft/s}]
  fails: [{rock_d50: 21 in}]
  not_checked: [{}]

rock-weight:
  given: {lining: riprap, velocity: 12 ft/s}
  passes: [{rock_weight: 1 ton}]
  at_limit: [{rock_weight: 0.25 ton}, {rock_weight: 1 ton, velocity: 20 ft/s, lining: grouted_riprap}]
  fails: [{rock_weight: 300 lb}]
  not_checked: [{}]

rock-gradation:
  given: {lining: riprap, rock_weight: 0.25 ton}
  passes: [{heaviest_rock: 0.5 ton, lightest_rock: 200 lb}]
  fails: [{heaviest_rock: 1 ton}, {lightest_rock: 150 lb}]
  not_checked: [{}]

grouted-riprap:
  passes: [{lining: riprap}]
  fails: [{lining: grouted_riprap}]
  not_checked: [{}]

gabion-wire:
  given: &gabion {lining: gabion, velocity: 9 ft/s}
  passes: [{wire_gage: 9}]
  at_limit: [{wire_gage: 11}, {wire_gage: 12, velocity: 7 ft/s}]
  fails: [{wire_gage: 12}]
  not_checked: [{}]

gabion-fill:
  given: *gabion
  passes: [{smallest_fill: 4 in, largest_fill: 8 in}]
  fails: [{smallest_fill: 3 in}, {largest_fill: 10 in}]
  not_checked: [{}]

gabion-apron:
  given: *gabion
  passes: [{apron_length: 21 ft}]
  at_limit: [{apron_length: 18 ft}, {apron_length: 21 ft, velocity: 10.5 ft/s}]
  fails: [{apron_length: 12 ft}]
  not_checked: [{apron_length: 12 ft, velocity: }]

filter-thickness:
  given: {lining: riprap, velocity: 11 ft/s}
  passes: [{filter_thickness: 12 in}, {filter_thickness: 4 in, lining: gabion}]
  at_limit: [{filter_thickness: 9 in}]
  fails: [{filter_thickness: 6 in}, {filter_thickness: 0 in, lining: gabion}]
  not_checked: [{}]

filter-piping:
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
  passes: [{}]
  at_limit: [{base_d85: 2 mm}, {filter_d85: 40 mm}]
  fails: [{filter_d85: 35 mm}]
  not_checked: [{base_d85: }]

filter-drainage:
  given: *layers
  passes: [{}]
  at_limit: [{base_d15: 2 mm}, {rock_d15: 50 mm}]
  fails: [{filter_d15: 4 mm}]
  not_checked: [{base_d15: }]

filter-step:
  given: *layers
  passes: [{}]
  at_limit: [{base_d15: 0.25 mm}, {rock_d50: 1200 mm}]
  fails: [{base_d50: 0.5 mm}]
  not_checked: [{base_d50: }]

levee-return:
  passes: [{end_return: 5 ft}]
  at_limit: [{end_return: 4 ft}]
  fails: [{end_return: 3 ft}]
  not_checked: [{}]
  not_applicable: [{joins_lining: yes}]

scour-gages:
  passes: [{scour_gage_sets: 3, length: 500 ft}]
  at_limit: [{scour_gage_sets: 2, length: 500 ft}, {scour_gage_sets: 4, length: 3500 ft}]
  fails: [{scour_gage_sets: 1}, {scour_gage_sets: 3, length: 3500 ft}]
  not_checked: [{length: 500 ft}]
