lateral-height:
  given: {main: {shape: box}, node: {outlet: {invert_up: 100 ft}}, role: lateral}
  site: &confluence
    nodes: [{id: E, rim: 109}, {id: O, kind: outfall, tailwater: 103}]
    pipes:
      - {id: M1, from: A, to: J, shape: box, width: 8, height: 8, n: 0.013, length: 200, invert_up: 101, invert_down: 100.5, angle: 0}
      - {id: M2, from: J, to: O, shape: box, width: 8, height: 8, n: 0.013, length: 200, invert_up: 100.5, invert_down: 100}
      - {id: L, from: E, to: J, role: lateral, diameter: 30, n: 0.013, length: 80, invert_up: 104, invert_down: 103, angle: 40}
    loads: [{node: A, flow: 100}, {node: E, flow: 8}]
  passes:
    - {diameter: 24 in, invert: 104 ft}
    - {invert: 101 ft}
    - {element: J, change: {L.invert_down: 101.7}, value: 1.2 ft, limit: 1.5 ft}
    - {element: J, change: {L.diameter: 24}, value: 2.5 ft, limit: 5 ft}
    - {element: J, change: {E.kind: catch_basin, L: {role: connector, length: 45}}, value: 2.5 ft, limit: 5 ft}
  at_limit:
    - {diameter: 24 in, invert: 105 ft}
    - {diameter: 27 in, invert: 101.5 ft}
    - {diameter: 30 in, invert: 105 ft, role: connector, length: 49 ft}
  fails:
    - {diameter: 18 in, invert: 105.1 ft}
    - {diameter: 27 in, invert: 102 ft}
    - {diameter: 30 in, invert: 102 ft, role: connector, length: 50 ft}
    - {element: J, value: 2.5 ft, limit: 1.5 ft}
    - {element: J, change: {L: {diameter: 24, invert_up: 106.5, invert_down: 106}}, value: 5.5 ft, limit: 5 ft}
    - {element: J, change: {M1: null, load A: null}, value: 2.5 ft, limit: 1.5 ft}
    - {element: J, change: {M1: null, load A: null, M2.flow: 108, L.role: null}, value: 2.5 ft, limit: 1.5 ft}
    - {element: J, change: {L: {role: connector, length: 45}}, value: 2.5 ft, limit: 1.5 ft}
    - {element: O, change: {L.to: O}, value: 3 ft, limit: 1.5 ft}
  not_checked: [{diameter: 24 in}, {invert: 103 ft}]
  sweeps:
    - {element: J, vary: L.invert_down, over: [101, 102.1, 106, 109, 150]}
    - {element: J, vary: L.diameter, over: [24, 25, 60, 144]}

confluence-angle:
  given: {role: lateral, main: {flow: 100 cfs}, flow: 10 cfs, velocity: 8 ft/s, diameter: 24 in}
  site: *confluence
  passes:
    - {angle: 40 deg}
    - {angle: 25 deg, flow: }
    - {element: J, value: 40 deg, limit: 45 deg}
    - {element: J, change: {E.kind: catch_basin, L: {role: connector, angle: 80}}, value: 80 deg, limit: 90 deg}
  at_limit:
    - {angle: 45 deg}
    - {angle: 90 deg, role: connector}
    - {angle: 30 deg, flow: 11 cfs}
  fails:
    - {angle: 46 deg}
    - {angle: 60 deg, flow: }
    - {angle: 45 deg, flow: 10.1 cfs, limit: 30 deg}
    - {angle: 45 deg, velocity: 20 ft/s}
    - {angle: 45 deg, diameter: 60 in}
    - {angle: 45 deg, flow: 11 cfs, role: connector}
    - {angle: 100 deg, role: connector}
    - {element: J, change: {L.angle: 50}, value: 50 deg, limit: 45 deg}
    - {element: J, change: {load E.flow: 10.5}, value: 40 deg, limit: 30 deg}
    - {element: J, change: {L.diameter: 60}, value: 40 deg, limit: 30 deg}
    - {element: J, change: {L: {role: connector, angle: 80}}, value: 80 deg, limit: 45 deg}
    - {element: J, change: {M1: null, load A: null, L.angle: 50}, value: 50 deg}
    - {element: O, change: {M1: null, M2: null, load A: null, L: {to: O, angle: 50}}, value: 50 deg, limit: 45 deg}
    # With no main drawn above, 8 cfs is more than 10 % of the other 77.
    - {element: J, change: {M1: null, load A: null, M2.flow: 85}, value: 40 deg, limit: 30 deg}
    - element: J
      change: {M1: null, L: null, E: null, loads: [{node: J, flow: 100}, {node: J, flow: 8, lateral: {angle: 50}}]}
      value: 50 deg
      limit: 45 deg
  advises:
    - {element: J, change: {M1: null, load A: null}, value: 40 deg, limit: 30 deg}
  not_checked: [{}, {angle: 40 deg, flow: }]
  sweeps:
    - {element: J, vary: L.angle, over: [40, 46, 90, 179]}
    - {element: J, vary: load E.flow, over: [8, 11, 101, 5000]}
    - {element: J, change: {L.role: null}, vary: load E.flow, over: [8, 11, 101, 5000]}
    - {element: J, change: {L.role: null, M1.angle: null}, vary: load E.flow, over: [8, 11, 101, 5000]}
    - {element: J, vary: load A.flow, over: [100, 70, 7, 0.001]}
    - {element: J, vary: L.diameter, over: [30, 60, 144]}

flapgate:
  given: {node: {design_hgl: 100 ft}}
  # The box is drowned, and 108 cfs loses 200 x (108 / 11613)^2 = 0.02 ft in it.
  site: *confluence
  change: {O.tailwater: 111}
  passes:
    - {ground: 101 ft}
    - {element: J, change: {E.rim: 113}, value: 111.02 ft, limit: 113 ft, within: 0.05 ft}
  at_limit: [{ground: 100 ft}]
  fails:
    - {ground: 99 ft}
    - {element: J, value: 111.02 ft, limit: 109 ft, within: 0.05 ft}
    - {element: O, change: {M1: null, M2: null, load A: null, L.to: O}, value: 111 ft, limit: 109 ft}
    - {element: J, change: {E.rim: 113, load E.lateral: {ground: 108}}, limit: 108 ft}
  not_checked: [{}]
  not_applicable:
    - {ground: 99 ft, flapgate: yes}
    - {element: J, change: {L.flapgate: yes}}
  sweeps: [{element: J, vary: O.tailwater, over: [103, 110, 500]}]

inlet-structure:
  given: &inlet {kind: inlet, outlets: [{closed: yes}], natural_channel: yes}
  site: &culvert
    nodes:
      - {id: I, kind: inlet, natural_channel: yes, headwall: yes, barrier: yes}
      - {id: O, kind: outfall, natural_channel: yes, headwall: yes, barrier: yes}
    pipes: [{id: P1, from: I, to: O, diameter: 48, n: 0.013, length: 200, invert_up: 106, invert_down: 100}]
    loads: [{node: I, flow: 40}]
  passes:
    - {headwall: yes, barrier: yes}
    - {element: I}
  fails:
    - {headwall: no}
    - {headwall: yes, barrier: no}
    - {element: I, change: {I.headwall: no}}
    - {element: I, change: {I.barrier: no}}
    - {element: I, change: {I: {kind: null, headwall: no}}}
    - {element: I, change: {I: {kind: catch_basin, barrier: no}}}
  not_checked:
    - {headwall: yes}
    - {natural_channel: }
    - {element: I, change: {I: {kind: null, natural_channel: null, headwall: no}}, says: natural_channel}
  not_applicable: [{natural_channel: no}]

inlet-apron-slope:
  given: *inlet
  site: *culvert
  passes:
    - {apron_slope: 3}
    - {element: I, change: {I.apron_slope: 3}, value: 3, limit: 2}
  at_limit: [{apron_slope: 2}]
  fails:
    - {apron_slope: 1.5}
    - {element: I, change: {I.apron_slope: 1.5}, value: 1.5, limit: 2}
  not_checked: [{}]
  sweeps: [{element: I, vary: I.apron_slope, over: [3, 1.9, 0]}]

inlet-trashrack:
  given: {<<: *inlet, outlet: {width: 48 in}}
  site: *culvert
  passes:
    - {trashrack_net_area: 20 ft2}
    - {element: I, change: {I.trashrack: {net_area: 30, gross_area: 40}}}
  fails:
    - {}
    - {element: I}
  not_checked: [{outlet: {}}]
  not_applicable:
    - {outlet: {width: 54 in}}
    - {element: I, change: {P1.diameter: 54}}

debris-barrier:
  given: {<<: *inlet, outlet: {width: 60 in, debris: yes}}
  site: *culvert
  change: {P1.debris: yes}
  passes:
    - {debris_post_spacing: 18 in}
    - {element: I, change: {I.debris_post_spacing: 15 in}, value: 15 in, limit: 16 in}
  at_limit:
    - {debris_post_spacing: 20 in}
    - {debris_post_spacing: 30 in, outlet: {width: 120 in, debris: yes}}
  fails:
    - {debris_post_spacing: 24 in}
    - {element: I, change: {I.debris_post_spacing: 18 in}, value: 18 in, limit: 16 in}
    - {element: I, change: {I.debris_post_spacing: 32 in, P1.diameter: 108}, value: 32 in, limit: 30 in}
  not_checked: [{}]
  sweeps: [{element: I, vary: I.debris_post_spacing, over: [1, 1.5, 100]}]

outlet-structure:
  given: &outlet {kind: outfall, inlets: [{closed: yes}], natural_channel: yes}
  site: *culvert
  passes:
    - {headwall: yes, barrier: yes}
    - {element: O}
  fails:
    - {barrier: no}
    - {element: O, change: {O.headwall: no}}
    - {element: O, change: {O.barrier: no}}
    - {element: O, change: {O: {kind: null, headwall: no}}}
  not_checked: [{}]

outlet-dissipator:
  given: *outlet
  # Critical depth is 1.9 ft. Normal depth is 1.1 ft at 3 %, and 2.5 ft at 0.15 %.
  site: *culvert
  passes:
    - {inlets: [{closed: yes, supercritical_down: no}]}
    - {element: O, change: {P1.invert_up: 100.3, O.tailwater: 103}}
  fails:
    - {inlets: [{closed: yes, supercritical_down: yes}]}
    - {element: O}
  not_checked: [{}]
  not_applicable:
    - {dissipator: yes}
    - {element: O, change: {O.dissipator: yes}}
  sweeps: [{element: O, change: {O.tailwater: 101}, vary: P1.invert_up, over: [100.3, 106, 250]}]
