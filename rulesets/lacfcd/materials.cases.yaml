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
    - {given_n: 0.013, material: Reinforced Concrete Pipe}
    - {given_n: 0.013, material: Asbestos Cement Pipe}
    - {given_n: 0.013, material: Concrete Lined Steel Pipe}
    - {given_n: 0.014, material: No-joint cast in place Concrete Pipe}
    - {given_n: 0.025, material: Corrugated Metal Pipe, corrugation: annular, full_hydraulic_radius: 6 in}
    - {given_n: 0.013, material: Reinforced Concrete Box}
    - {given_n: 0.013, material: Reinforced Concrete Arch}
    - {given_n: 0.014, closed: no, lining: Poured Concrete}
    - {given_n: 0.014, closed: no, lining: Asphalt}
    - {given_n: 0.020, closed: no, lining: Flush Grouted Cobble}
    - {given_n: 0.035, closed: no, lining: Medium Weight Levee Riprap}
    - {given_n: 0.050, closed: no, lining: Jetty Type Riprap}
    - {given_n: 0.020, closed: no, lining: "Very fine sand, silt or loam"}
    - {given_n: 0.025, closed: no, lining: Usual river sand and gravel}
    - {given_n: 0.030, closed: no, lining: Coarse gravels}
    - {given_n: 0.035, closed: no, lining: Coarse gravels mixed with boulders}
    - {given_n: 0.025, closed: no, lining: Pipe and Wire}
    - {given_n: 0.025, closed: no, lining: Rail and Wire}
  fails:
    - {given_n: 0.012}
    - {element: P, change: {P: {material: CMP, corrugation: annular, n: 0.022}}, value: 0.022, limit: 0.025}
    - {element: P, change: {P.n: 0.011}, value: 0.011, limit: 0.013}
    - {element: P, change: {P: {material: CMP, n: 0.013}}, limit: 0.016}
    - {given_n: 0.013, closed: no, lining: earth, limit: 0.020}
  not_checked:
    - {given_n: 0.013, material: }
    - {given_n: 0.010, material: PVC}
    - {given_n: 0.030, material: CMP, full_hydraulic_radius: 6 in}
  sweeps:
    - {element: P, vary: P.n, over: [0.013, 0.012, 0.008]}
    - {element: P, change: {P: {material: CMP, corrugation: helical}}, over: [{P.n: 0.021}, {P.n: 0.013}, {P: {n: 0.013, diameter: 144}}]}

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
  sweeps: [{element: P, vary: P.diameter, over: [36, 45, 240]}]

material-velocity:
  site: *drain
  given: {kind: gravity, role: main, material: ACP, abrasive: no}
  at_limit: [{max_velocity: 20 ft/s}, {max_velocity: 5 ft/s, abrasive: yes}]
  fails:
    - {max_velocity: 21 ft/s, abrasive: }
    - {max_velocity: 6 ft/s, material: NRCP, abrasive: yes}
    - {element: P, abrasive_flow: yes, value: 6.37 ft/s, limit: 5 ft/s}
    - element: P  # what erodes the pipe above reaches this one too
      abrasive_flow: no
      limit: 5 ft/s
      site: &abrasive_above
        nodes: [{id: OUT, kind: outfall, tailwater: 106}]
        loads: [{node: H, flow: 45}]
        pipes:
          - {id: U, from: H, to: A, diameter: 36, material: RCP, abrasive: yes, length: 100, invert_up: 102, invert_down: 101}
          - {id: P, from: A, to: OUT, diameter: 36, material: ACP, length: 300, invert_up: 101, invert_down: 100}
  passes:
    - {max_velocity: 15 ft/s}
    - {element: P, abrasive_flow: no, value: 6.37 ft/s, limit: 20 ft/s}
    - {element: P, abrasive_flow: no, site: *abrasive_above, change: {P.below_debris_basin: yes}, limit: 20 ft/s}
  not_checked:
    - {}
    - {max_velocity: 6 ft/s, abrasive: }
    - {element: P, abrasive_flow: yes, change: {load A: {flow: 30}, P.n: 0.02}, says: the chart's n}
  sweeps: [{element: P, change: {P.abrasive: no}, vary: load A.flow, over: [45, 150, 5000]}]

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

bottom-n:
  site: &wash
    nodes: [{id: A, kind: inlet}, {id: OUT, kind: outfall}]
    channels: [{id: C, from: A, to: OUT, shape: rectangle, width: 10, lining: concrete, length: 1000, invert_up: 200, invert_down: 195}]
    loads: [{node: A, flow: 400}]
  change: {C.bottom_lining: coarse gravel}
  passes: [{element: C, change: {C.bottom_n: 0.032}, value: 0.032, limit: 0.030}]
  at_limit: [{bottom_n: 0.025, bottom_lining: sand and gravel}]
  fails:
    - {element: C, change: {C.bottom_n: 0.022}, value: 0.022, limit: 0.030}
    - {element: C, change: {C: {bottom_lining: earth, bottom_n: 0.014}}, value: 0.014, limit: 0.020}
  not_checked: [{element: C, change: {C: {bottom_lining: null, bottom_n: 0.022}}, says: bottom_lining}]
  sweeps: [{element: C, vary: C.bottom_n, over: [0.032, 0.022, 0.008]}]

rough-n:  # At 0.5 % the flow is critical with n = 0.0159, so it is supercritical with the chart's 0.014.
  site: *wash
  passes:
    - {element: C, change: {C.n: 0.015}}
    - {element: C, change: {C: {n: 0.017, invert_down: 199}}}
  fails: [{element: C, change: {C.n: 0.017}}]
  not_checked: [{slope: 0.005, closed: no, lining: concrete, given_n: 0.017}]
  sweeps: [{element: C, vary: C.n, over: [0.015, 0.017, 0.03, 0.1]}]
