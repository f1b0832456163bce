adverse-slope:
  given: {kind: gravity}
  passes: [{slope: 0.0001}]
  at_limit: [{slope: 0}]
  fails: [{slope: -0.002}]
  not_checked: [{}]
  not_applicable: [{kind: force_main, slope: -0.05}]

outlet-above-inlet:
  given: {kind: gravity, to: {kind: manhole, outlets: [{kind: gravity, invert_up: 100 ft}]}}
  passes:
    - {invert_down: 100.1 ft}
    - invert_down: 100.1 ft  # a high overflow beside the outlet
      to:
        kind: manhole
        outlets: [{kind: gravity, invert_up: 100 ft}, {kind: gravity, invert_up: 103 ft}]
  at_limit: [{invert_down: 100 ft}]
  fails: [{invert_down: 99.99 ft}]
  not_checked: [{}]
  not_applicable: [{to: {kind: outfall}}]

crown-above-rim:
  given:
    kind: manhole
    inlets: [{closed: yes, kind: gravity, crown_down: 101 ft}]
    outlets: [{closed: yes, kind: gravity, crown_up: 100.5 ft}]
  passes: [{rim: 106 ft}, {rim: 100.7 ft, inlets: []}]
  at_limit: [{rim: 101 ft}]
  fails: [{rim: 100.7 ft}, {rim: 100 ft, inlets: [{closed: yes, kind: gravity}]}]
  not_checked: [{}, {rim: 106 ft, inlets: [{closed: yes, kind: gravity}]}]
  not_applicable: [{kind: point}]

over-capacity:
  given: {kind: gravity, full_flow: 2 cfs}
  passes: [{flow: 1 cfs}]
  at_limit: [{flow: 2 cfs}]
  fails: [{flow: 2.01 cfs}]
  not_checked: [{}]

size-decrease:
  given:
    kind: gravity
    from:
      kind: manhole
      outlets: [{}]
      inlets:
        - {kind: gravity, closed: yes, equivalent_diameter: 10 in}
        - {kind: force_main, equivalent_diameter: 16 in}
  passes: [{equivalent_diameter: 12 in}]
  at_limit: [{equivalent_diameter: 10 in}]
  fails: [{equivalent_diameter: 8 in}]
  not_checked: [{}]

station-capacity:
  given: {kind: lift_station, pump_count: 2, station_flow: 200 gpm}
  passes: [{total_capacity: 300 gpm}]
  at_limit: [{total_capacity: 200 gpm}]
  fails: [{total_capacity: 190 gpm}]
  not_checked: [{}]

loop:
  passes: [{in_loop: no}]
  fails: [{in_loop: yes}]
  not_checked: [{}]

stray-node:
  passes: [{connected: yes}]
  fails: [{connected: no}]
  not_checked: [{}]

dead-end:
  given: {site_has_outfall: yes, inlets: [{}]}
  passes: [{kind: outfall}, {kind: manhole, outlet: {}}]
  fails: [{kind: manhole}]
  not_checked: [{}]
  not_applicable: [{kind: manhole, site_has_outfall: no}]

water-above-rim:
  given: {system: storm, kind: manhole, outlets: [{closed: yes, kind: gravity}], rim: 100 ft}
  passes: [{water_level: 99 ft}]
  at_limit: [{water_level: 100 ft}]
  fails: [{water_level: 100.1 ft}]
  not_checked: [{}]
  not_applicable: [{pressure_cover: yes}, {system: sanitary, site_has_tailwater: no}, {kind: junction}]

channel-overtopping:
  given: {height: 4 ft}
  passes: [{max_depth: 3 ft}]
  at_limit: [{max_depth: 4 ft}]
  fails: [{max_depth: 4.1 ft}]
  not_checked: [{}]

given-flow-too-low:
  given: {outlets: [{given_flow: 1 cfs}], inflow: 10 cfs}
  passes: [{outflow: 12 cfs}]
  at_limit: [{outflow: 9.8 cfs}]
  fails: [{outflow: 9 cfs}]
  not_checked: [{}]

flooding:
  given: {simulated: yes, kind: manhole, outlet: {kind: gravity}}
  passes: [{flood_volume: 0 ft3}]
  at_limit: [{flood_volume: 0 ft3}]
  fails: [{flood_volume: 5 ft3}]
  not_checked: [{}]
  not_applicable: [{simulated: no}, {pressure_cover: yes}]

surcharge:
  given: {simulated: yes, kind: manhole, outlet: {kind: gravity}}
  passes: [{surcharge_depth: 0 ft}]
  at_limit: [{surcharge_depth: 0 ft}]
  fails: [{surcharge_depth: 0.1 ft}]
  not_checked: [{}]

continuity:
  given: {simulated: yes}
  passes: [{continuity_error: 1 %}]
  at_limit: [{continuity_error: 5 %}]
  fails: [{continuity_error: 6 %}]
  not_checked: [{}]

rational-range:
  given: {from: {loads: [{runoff_coefficient: 0.5}]}}
  passes: [{rational_area: 50 acres}]
  at_limit: [{rational_area: 600 acres}]
  fails: [{rational_area: 601 acres}]
  not_checked: [{}]

scs-range:
  given: {scs_curve_number: 80}
  passes: [{scs_area: 50 acres}]
  at_limit: [{scs_area: 1000 acres}]
  fails: [{scs_area: 1001 acres}]
  not_checked: [{}]

clark-range:
  given: {is_clark: yes}
  passes: [{clark_travel_time: 1 h}]
  at_limit: [{clark_travel_time: 10 min}]
  fails: [{clark_travel_time: 9 min}]
  not_checked: [{}]

headwater-above-rim:
  given: {system: storm, kind: manhole, outlets: [{closed: yes, kind: gravity}], rim: 100 ft}
  passes: [{headwater: 99 ft}]
  at_limit: [{headwater: 100 ft}]
  fails: [{headwater: 103 ft}]
  not_checked: [{}]

slope-mismatch:
  given: {stated_slope: 1 %}
  passes: [{slope: 1 %}]
  fails: [{slope: 0.4 %}]
  not_checked: [{}]
submitted-value:
  given: {computed: 50, last_digit: 0.1}
  passes: [{printed: 50.9}, {printed: 0.3, computed: 0.39}]
  at_limit: [{printed: 51}, {printed: 49}, {printed: 52, last_digit: 2}]
  fails: [{printed: 51.1}, {printed: 48.9}, {printed: 0.3, computed: 0.41}]
  not_checked: [{}]
submitted-level:
  given: {is_level: yes}
  passes: [{level_error: 0.05 ft}]
  at_limit: [{level_error: 0.1 ft}]
  fails: [{level_error: 0.11 ft}]
  not_checked: [{}]
