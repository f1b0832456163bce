lateral-height:
  given: {main: {shape: box}, node: {outlet: {invert_up: 100 ft}}, role: lateral}
  passes: [{diameter: 24 in, invert: 104 ft}, {invert: 101 ft}]
  at_limit:
    - {diameter: 24 in, invert: 105 ft}
    - {diameter: 27 in, invert: 101.5 ft}
    - {diameter: 30 in, invert: 105 ft, role: connector, length: 49 ft}
  fails:
    - {diameter: 18 in, invert: 105.1 ft}
    - {diameter: 27 in, invert: 102 ft}
    - {diameter: 30 in, invert: 102 ft, role: connector, length: 50 ft}
  not_checked: [{diameter: 24 in}, {invert: 103 ft}]

confluence-angle:
  given: {role: lateral, main: {flow: 100 cfs}, flow: 10 cfs, velocity: 8 ft/s, diameter: 24 in}
  passes: [{angle: 40 deg}, {angle: 25 deg, flow: }]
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
  not_checked: [{}, {angle: 40 deg, flow: }]

flapgate:
  given: {node: {design_hgl: 100 ft}}
  passes: [{ground: 101 ft}]
  at_limit: [{ground: 100 ft}]
  fails: [{ground: 99 ft}]
  not_checked: [{}]
  not_applicable: [{ground: 99 ft, flapgate: yes}]

inlet-structure:
  given: &inlet {kind: inlet, outlets: [{closed: yes}], natural_channel: yes}
  passes: [{headwall: yes, barrier: yes}]
  fails: [{headwall: no}, {headwall: yes, barrier: no}]
  not_checked: [{headwall: yes}, {natural_channel: }]
  not_applicable: [{natural_channel: no}]

inlet-apron-slope:
  given: *inlet
  passes: [{apron_slope: 3}]
  at_limit: [{apron_slope: 2}]
  fails: [{apron_slope: 1.5}]
  not_checked: [{}]

inlet-trashrack:
  given: {<<: *inlet, outlet: {width: 48 in}}
  passes: [{trashrack_net_area: 20 ft2}]
  fails: [{}]
  not_checked: [{outlet: {}}]
  not_applicable: [{outlet: {width: 54 in}}]

debris-barrier:
  given: {<<: *inlet, outlet: {width: 60 in, debris: yes}}
  passes: [{debris_post_spacing: 18 in}]
  at_limit:
    - {debris_post_spacing: 20 in}
    - {debris_post_spacing: 30 in, outlet: {width: 120 in, debris: yes}}
  fails: [{debris_post_spacing: 24 in}]
  not_checked: [{}]

outlet-structure:
  given: &outlet {kind: outfall, inlets: [{closed: yes}], natural_channel: yes}
  passes: [{headwall: yes, barrier: yes}]
  fails: [{barrier: no}]
  not_checked: [{}]

outlet-dissipator:
  given: *outlet
  passes: [{inlets: [{closed: yes, supercritical_down: no}]}]
  fails: [{inlets: [{closed: yes, supercritical_down: yes}]}]
  not_checked: [{}]
  not_applicable: [{dissipator: yes}]
