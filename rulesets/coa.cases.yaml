# The chute is 24 in at 4 %, and 22.62 cfs half fills it at 14.40 ft/s, a head of 3.22 ft. Its specific
# force of 10.78 ft3 is matched by a pressure head of 2.82 ft, which is the sequent depth.

hydraulic-jump:
  # At 4 cfs the sequent depth is 1.14 ft, so a tailwater 1.9 ft deep holds a free jump 19 ft up the pipe.
  given: {has_jump: yes, jump_seals: no, jump_at_structure: no}
  site: &chute
    nodes: [{id: A, rim: 148}, {id: O, kind: outfall, rim: 108}]
    pipes: [{id: P1, from: A, to: O, diameter: 24, n: 0.013, length: 1000, invert_up: 140, invert_down: 100}]
    loads: [{node: A, flow: 22.62}]
  passes:
    - {has_jump: no}
    - {element: P1}
  fails:
    - {jump_seals: yes}
    - {jump_at_structure: yes}
    - {element: P1, change: {O.tailwater: 106}, says: It seals the conduit}
  advises:
    - {}
    - {element: P1, change: {O.tailwater: 101.9, load A.flow: 4}}
  not_checked: [{has_jump: }]

egl-above-ground:
  # The energy line is 1 + 3.22 ft above the invert.
  given: {closed: yes, pressure_cover: no}
  site: *chute
  passes:
    - {egl_above_ground: -1 ft}
    - {egl_above_ground: -1 ft, pressure_cover: yes}
    - {element: P1, value: -3.78 ft, limit: 0 ft}
  at_limit:
    - {egl_above_ground: 0 ft}
    - {egl_above_ground: 5 ft, pressure_cover: yes, egl_allowance: 5 ft}
  fails:
    - {egl_above_ground: 0.1 ft, egl_allowance: 5 ft}
    - {egl_above_ground: 6 ft, pressure_cover: yes, egl_allowance: 5 ft}
    - {element: P1, change: {A.rim: 143, O.rim: 103}, value: 1.22 ft, limit: 0 ft, within: 0.02 ft}
  not_checked: [{}, {egl_above_ground: 1 ft, pressure_cover: yes}]

sequent-above-ground:
  given: {kind: gravity, supercritical: yes}
  site: *chute
  passes:
    - {sequent_above_ground: -2 ft}
    - {element: P1, value: -5.18 ft, limit: 0 ft}
  at_limit: [{sequent_above_ground: 0 ft}]
  fails:
    - {sequent_above_ground: 2 ft}
    - {element: P1, change: {A.rim: 142.2, O.rim: 102.2}, value: 0.62 ft, limit: 0 ft, within: 0.02 ft}
  not_checked: [{}]

undissipated-energy:
  # At 16 %, 45.24 cfs half fills the approach, with a head of 12.88 ft. By Eq. 8 the drop loses
  # 1.03 x 5 x (5 / 6)^0.13 = 5.03 ft, which leaves 5 + 1 + 12.88 - 5.03 ft. Critical depth is 1.97 ft.
  # The twin's 4 cfs arrives at 0.2 % and falls 8 ft, which spends all but its critical head.
  given: {drowned: no, least_energy: 5 ft, outlet: {invert_up: 100 ft}, node: {rim: 110 ft}}
  site: &drop
    nodes: [{id: A, kind: inlet}, {id: M, diameter: 6 ft, rim: 110}, {id: O, kind: outfall}]
    pipes:
      - {id: IN, from: A, to: M, diameter: 24, n: 0.013, length: 1500, invert_up: 345, invert_down: 105}
      - {id: OUT, from: M, to: O, diameter: 24, n: 0.013, length: 100, invert_up: 100, invert_down: 84}
    loads: [{node: A, flow: 45.24}]
  passes:
    - {residual_energy: 4 ft}
    - element: M
      change: {load A.flow: 4, IN: {invert_up: 111, invert_down: 108}, M.rim: 115}
      limit: 0.959 ft
  at_limit: [{residual_energy: 5 ft}]
  fails:
    - {residual_energy: 12 ft}
    - {element: M, value: 13.85 ft, limit: 5.21 ft, within: 0.05 ft}
  advises:
    - {residual_energy: 8 ft}
    - {element: M, change: {M.rim: 125}, value: 13.85 ft, limit: 5.21 ft, within: 0.05 ft}
  not_checked: [{}]

regime-r2:
  # At 4 % the approach runs at 14.40 ft/s, and I = (2 x 5 ft / g)^(1/2) x 14.40 ft/s / DM: 1.34 in
  # the 6 ft manhole, and 0.803 in a 10 ft one.
  site: *drop
  change: {IN.invert_up: 165, load A.flow: 22.62}
  passes:
    - {regime: R3b}
    - {element: M}
  fails:
    - {regime: R2}
    - {element: M, change: {M.diameter: 10 ft}, says: the two disagree}
  not_checked: [{}]
