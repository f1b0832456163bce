hydraulic-jump:
  given: {has_jump: yes, jump_seals: no, jump_at_structure: no}
  passes: [{has_jump: no}]
  advises: [{}]
  fails: [{jump_seals: yes}, {jump_at_structure: yes}]
  not_checked: [{has_jump: }]

egl-above-ground:
  given: {closed: yes, pressure_cover: no}
  passes: [{egl_above_ground: -1 ft}, {egl_above_ground: -1 ft, pressure_cover: yes}]
  at_limit:
    - {egl_above_ground: 0 ft}
    - {egl_above_ground: 5 ft, pressure_cover: yes, egl_allowance: 5 ft}
  fails:
    - {egl_above_ground: 0.1 ft, egl_allowance: 5 ft}
    - {egl_above_ground: 6 ft, pressure_cover: yes, egl_allowance: 5 ft}
  not_checked: [{}, {egl_above_ground: 1 ft, pressure_cover: yes}]

sequent-above-ground:
  given: {kind: gravity, supercritical: yes}
  passes: [{sequent_above_ground: -2 ft}]
  at_limit: [{sequent_above_ground: 0 ft}]
  fails: [{sequent_above_ground: 2 ft}]
  not_checked: [{}]

undissipated-energy:
  given: {drowned: no, least_energy: 5 ft, outlet: {invert_up: 100 ft}, node: {rim: 110 ft}}
  passes: [{residual_energy: 4 ft}]
  at_limit: [{residual_energy: 5 ft}]
  advises: [{residual_energy: 8 ft}]
  fails: [{residual_energy: 12 ft}]
  not_checked: [{}]

regime-r2:
  passes: [{regime: R3b}]
  fails: [{regime: R2}]
  not_checked: [{}]
