manning-n:
  given: {kind: gravity, closed: yes, shape: circle, material: RCP}
  passes: [{given_n: 0.014}]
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
  fails: [{given_n: 0.012}]
  not_checked:
    - {given_n: 0.013, material: }
    - {given_n: 0.010, material: PVC}
    - {given_n: 0.030, material: CMP, full_hydraulic_radius: 6 in}

asbestos-cement-size:
  given: {material: ACP}
  passes: [{equivalent_diameter: 36 in}, {equivalent_diameter: 36 in, material: }]
  at_limit: [{equivalent_diameter: 42 in}]
  fails: [{equivalent_diameter: 45 in}]
  not_checked: [{equivalent_diameter: 45 in, material: }]
  not_applicable: [{equivalent_diameter: 45 in, material: RCP}]

material-velocity:
  given: {kind: gravity, role: main, material: ACP, abrasive: no}
  passes: [{max_velocity: 15 ft/s}]
  at_limit: [{max_velocity: 20 ft/s}, {max_velocity: 5 ft/s, abrasive: yes}]
  fails: [{max_velocity: 21 ft/s, abrasive: }, {max_velocity: 6 ft/s, material: NRCP, abrasive: yes}]
  not_checked: [{}, {max_velocity: 6 ft/s, abrasive: }]

connector-material:
  given: {role: connector}
  passes: [{material: RCP}, {material: ACP, abrasive_flow: no}]
  fails: [{material: ACP, abrasive_flow: yes}]
  not_checked: [{material: ACP}]

paved-invert:
  given: {material: CSP}
  passes: [{paved_invert: yes}]
  fails: [{}, {paved_invert: no}]
  not_checked: [{material: }]
  not_applicable: [{temporary: yes}]
