end-treatment:
  site: &outlet
    nodes:
      - {id: A, rim: 110}
      - {id: OUT, kind: outfall, headwall: yes, dissipator: yes, extra: {property_line_distance: 20, bed_level: 100.5}}
    pipes: [{id: P1, from: A, to: OUT, diameter: 18, n: 0.013, length: 200, invert_up: 102, invert_down: 101}]
    loads: [{name: lot, node: A, flow: 2}]
  given: &open_end
    kind: outfall
    outlets: []
    inlets:
      - {closed: yes, kind: gravity, is_culvert: no, height: 2 ft, invert_down: 101 ft, slope: 1 %,
         velocity: 4 ft/s, velocity_down: 4 ft/s, full_flow_velocity: 7 ft/s}
  passes: [{headwall: no, end_treatment: flared end section}, {element: OUT}]
  fails:
    - {end_treatment: none}
    - {end_treatment: tie-in, natural_channel: yes, headwall: no}
    - {element: OUT, change: {OUT.headwall: no}}
    - {element: A, change: {P1.extra: {road_class: local}, A.headwall: no}}
  not_checked: [{}]
  not_applicable: [{end_treatment: tie-in}]
  sweeps: [{element: OUT, vary: OUT.headwall, over: [yes, no]}]

outlet-protection:
  site: *outlet
  given: *open_end
  passes: [{exit_velocity: 4 ft/s}, {element: OUT}]
  fails: [{dissipator: no, exit_velocity: 4 ft/s}, {element: OUT, change: {OUT.dissipator: no}}]
  not_checked: [{}]
  sweeps: [{element: OUT, vary: OUT.dissipator, over: [yes, no]}]

# Flowing full at 0.5 %, an 18 in pipe runs at 4.20 ft/s and a 24 in one at 5.09.
outlet-velocity:
  site: *outlet
  given: *open_end
  passes: [{exit_velocity: 4 ft/s}, {element: OUT, value: 4.20 ft/s}]
  at_limit: [{exit_velocity: 5 ft/s}]
  fails:
    - {exit_velocity: 5.1 ft/s}
    - {dissipator: no, exit_velocity: 4 ft/s}
    - {element: OUT, change: {P1.diameter: 24, OUT.dissipator: null}, value: 5.09 ft/s}
  advises:
    - {element: OUT, change: {P1: {diameter: 24, status: existing}, OUT: {dissipator: null, status: existing}}}
    - {element: OUT, change: {A.kind: inlet, P1.entrance: 1, OUT.extra.exit_velocity: 9}, value: 9 ft/s}
  not_checked: [{dissipator: yes}, {exit_velocity: 0 ft/s}, {element: OUT, change: {P1.diameter: 24}, says: exit_velocity}]
  sweeps: [{element: OUT, change: {OUT.dissipator: no}, vary: lot.flow, over: [2, 10, 100]}]

outlet-setback:
  site: *outlet
  given: *open_end
  passes: [{property_line_distance: 13 ft}, {element: OUT, limit: 9 ft}]
  at_limit: [{property_line_distance: 12 ft}]
  fails: [{property_line_distance: 11 ft}, {element: OUT, change: {P1.diameter: 42}, limit: 21 ft}]
  not_checked: [{}]
  sweeps: [{element: OUT, vary: OUT.extra.property_line_distance, over: [9, 8, 0]}]

outlet-drop:
  site: *outlet
  given: *open_end
  passes: [{bed_level: 100 ft}, {element: OUT, value: 0.5 ft}]
  at_limit: [{bed_level: 99 ft}]
  fails:
    - {kind: point, outlets: [{closed: no, invert_up: 98 ft}]}
    - {element: OUT, change: {OUT.extra.bed_level: 98.5}, value: 2.5 ft}
    - {element: OUT, change: {OUT.extra.bed_level: 98.5, OUT.extra.end_treatment: tie-in, OUT: {headwall: null, dissipator: null}}}
  not_checked: [{}, {element: OUT, change: {OUT.extra.bed_level: 985}, says: below the pipe's crown}]
  sweeps: [{element: OUT, vary: P1.invert_down, over: [101, 103, 120]}]
