manning-n:
  site: &drain  # The tailwater keeps it full, so 45 cfs in 36 in moves at 45 / 7.069 = 6.37 ft/s.
    nodes: [{id: A, rim: 112}, {id: OUT, kind: outfall, tailwater: 106}]
    pipes: [{id: P, from: A, to: OUT, diameter: 36, material: ACP, length: 300, invert_up: 101, invert_down: 100}]
    loads: [{node: A, flow: 45}]
  given: {kind: gravity, closed: yes, shape: circle, material: RCP}
  passes:
    - {given_n: 0.014}
    - {element: P, change: {P: {material: CMP, corrugation: helical, n: 0.022}}, value: 0.022, limit: 0.021}
  at_limit:
    - {given_n: 0.013}
    - {given_n: 0.014, material: cast in place}
    - {given_n: 0.025, material: CMP, corrugation: annular, full_hydraulic_radius: 6 in}
    - {given_n: 0.021, material: CMP, corrugation: helical, full_hydraulic_radius: 9 in}
    - {given_n: 0.027, material: CMP, corrugation: annular_3x1, full_hydraulic_radius: 15 in}
    - {given_n: 0.031, material: CMP, corrugation: structural_plate, full_hydraulic_radius: 40 in}
    - {given_n: 0.022, material: CMP, corrugation: helical, paved_invert: yes, full_hydraulic_radius: 15 in}
    - {given_n: 0.016, closed: no, lining: gunite}
    - {given_n: 0.035, closed: no, lining: riprap}
  fails:
    - {given_n: 0.012}
    - {element: P, change: {P: {material: CMP, corrugation: annular, n: 0.022}}, value: 0.022, limit: 0.025}
    - {element: P, change: {P.n: 0.011}, value: 0.011, limit: 0.013}
  not_checked:
    - {given_n: 0.013, material: }
    - {given_n: 0.010, material: PVC}
    - {given_n: 0.030, material: CMP, full_hydraulic_radius: 6 in}

asbestos-cement-size:
  site: *drain
  given: {material: ACP}
  passes:
    - {equivalent_diameter: 36 in}
    - {equivalent_diameter: 36 in, material: }
    - {element: P, value: 36 in, limit: 42 in}
  at_limit: [{equivalent_diameter: 42 in}]
  fails:
    - {equivalent_diameter: 45 in}
    - {element: P, change: {P.diameter: 48}, value: 48 in, limit: 42 in}
  not_checked: [{equivalent_diameter: 45 in, material: }]
  not_applicable: [{equivalent_diameter: 45 in, material: RCP}]

material-velocity:
  site: *drain
  given: {kind: gravity, role: main, material: ACP, abrasive: no}
  passes:
    - {max_velocity: 15 ft/s}
    - {element: P, abrasive_flow: no, value: 6.37 ft/s, limit: 20 ft/s}
  at_limit: [{max_velocity: 20 ft/s}, {max_velocity: 5 ft/s, abrasive: yes}]
  fails:
    - {max_velocity: 21 ft/s, abrasive: }
    - {max_velocity: 6 ft/s, material: NRCP, abrasive: yes}
    - {element: P, abrasive_flow: yes, value: 6.37 ft/s, limit: 5 ft/s}
  not_checked: [{}, {max_velocity: 6 ft/s, abrasive: }]

connector-material:
  site: *drain
  change: {A.kind: catch_basin, P.role: connector}
  given: {role: connector}
  passes:
    - {material: RCP}
    - {material: ACP, abrasive_flow: no}
    - {element: P, abrasive_flow: yes, change: {P.material: RCP}}
  fails:
    - {material: ACP, abrasive_flow: yes}
    - {element: P, abrasive_flow: yes}
  not_checked: [{material: ACP}]

paved-invert:
  site: *drain
  change: {P: {material: CSP, corrugation: annular}}
  given: {material: CSP}
  passes:
    - {paved_invert: yes}
    - {element: P, change: {P.paved_invert: yes}}
  fails:
    - {}
    - {paved_invert: no}
    - {element: P}
  not_checked: [{material: }]
  not_applicable: [{temporary: yes}]
