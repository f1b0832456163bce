pool-below-rim:
  given: {sets_pool: yes, node: {rim: 110 ft}, outlet: {invert_up: 100 ft}}
  passes: [{pool_height: 4 ft}]
  at_limit: [{pool_height: 10 ft}]
  fails: [{pool_height: 53.9 ft}]
  not_checked: [{}, {pool_height: 4 ft, node: {}}]

pool-below-inlet:  # the paper's two designs
  passes: [{pool_height: 0.61 m, height: 1.2 m}]
  at_limit: [{pool_height: 0.8 m, height: 0.8 m}]
  fails: [{pool_height: 0.91 m, height: 0.8 m}]
  not_checked: [{height: 0.8 m}]

choking:
  given: {choking_limit: 0.55, filling: 0.5}
  passes: [{choking: 0.69}]
  at_limit: [{choking: 0.66}, {choking: -0.8, choking_limit: -1}]
  fails: [{choking: 0.204}, {choking: 0.6}]
  advises: [{choking: 0.1, filling: 0.2}]
  not_checked: [{}]

regime-r2:
  passes: [{regime: R1}, {regime: R3a}]
  fails: [{regime: R2}]
  not_checked: [{}]

unvented:
  given: {falls: yes, sets_pool: yes}
  passes: [{node: {vented: yes}}]
  fails: [{node: {}}, {node: {vented: no}}]
  not_checked: [{falls: }]

extrapolation:
  passes: [{extrapolated: no}]
  fails: [{extrapolated: yes}]
  not_checked: [{}]
