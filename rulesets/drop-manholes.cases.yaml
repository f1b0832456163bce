# The site is the paper's design example. Its approach runs half full (y = 0.501) at 3.81 m/s, with
# F = 3.487 and Q* = 0.874. By Eq. 12 the pool is 0.3 m x (0.6 + (7.3 - DM / 0.3 m) Q*^2): 0.937 m in
# the first design's 1.2 m manhole, and 0.631 m in the revised design's 1.6 m one.

pool-below-rim:
  # At 200 L/s, Q* = 1.295 and the pool is 1.840 m.
  given: {sets_pool: yes, node: {rim: 110 ft}, outlet: {invert_up: 100 ft}}
  site: &paper
    system: storm
    units: si
    nodes: [{id: UP, kind: inlet}, {id: DROP, diameter: 1.2 m, rim: 101.4}, {id: OUT, kind: outfall}]
    pipes:
      - {id: IN, from: UP, to: DROP, diameter: 300, n: 0.014, length: 100, invert_up: 109.8, invert_down: 100.8}
      - {id: EXIT, from: DROP, to: OUT, diameter: 300, n: 0.014, length: 50, invert_up: 100, invert_down: 95.5}
    loads: [{node: UP, flow: 135 L/s}]
  passes:
    - {pool_height: 4 ft}
    - {element: DROP, value: 0.937 m, limit: 1.4 m}
  at_limit: [{pool_height: 10 ft}]
  fails:
    - {pool_height: 53.9 ft}
    - {element: DROP, change: {load UP.flow: 200 L/s}, value: 1.840 m, limit: 1.4 m}
  not_checked: [{}, {pool_height: 4 ft, node: {}}]

pool-below-inlet:  # the paper's two designs
  site: *paper
  passes:
    - {pool_height: 0.61 m, height: 1.2 m}
    - element: DROP
      change: &revised {DROP: {diameter: 1.6 m, rim: 104}, IN: {invert_up: 110.2, invert_down: 101.2}}
      value: 0.631 m
      limit: 1.2 m
  at_limit: [{pool_height: 0.8 m, height: 0.8 m}]
  fails:
    - {pool_height: 0.91 m, height: 0.8 m}
    - {element: DROP, value: 0.937 m, limit: 0.8 m}
  not_checked: [{height: 0.8 m}]

choking:
  # y (F - pool / 0.3 m), against 1.2 x (3.5 - 5.9 y). The paper, from 3.74 m/s, prints 0.204 and 0.69.
  given: {choking_limit: 0.55, filling: 0.5}
  site: *paper
  passes:
    - {choking: 0.69}
    - {element: DROP, change: *revised, value: 0.693, limit: 0.655, within: 0.01}
  at_limit: [{choking: 0.66}, {choking: -0.8, choking_limit: -1}]
  fails:
    - {choking: 0.204}
    - {choking: 0.6}
    - {element: DROP, value: 0.183, limit: 0.655, within: 0.01}
  advises: [{choking: 0.1, filling: 0.2}]
  not_checked: [{}]

regime-r2:
  # I = (2 x 1.2 m / g)^(1/2) x 3.81 m/s / DM: 1.18 in the 1.6 m manhole, and 0.786 in a 2.4 m one.
  site: *paper
  change: *revised
  passes:
    - {regime: R1}
    - {regime: R3a}
    - {element: DROP}
  fails:
    - {regime: R2}
    - {element: DROP, change: {DROP.diameter: 2.4 m}, says: impact number of 0.79}
  not_checked: [{}]

unvented:
  given: {falls: yes, sets_pool: yes}
  site: *paper
  passes:
    - {node: {vented: yes}}
    - {element: DROP, change: {DROP.vented: yes}}
  fails:
    - {node: {}}
    - {node: {vented: no}}
    - {element: DROP}
  not_checked: [{falls: }]

extrapolation:
  # A 1.8 m manhole is 6 outlet diameters wide, and the models were 2.4 to 5.
  site: *paper
  passes:
    - {extrapolated: no}
    - {element: DROP}
  fails:
    - {extrapolated: yes}
    - {element: DROP, change: {DROP.diameter: 1.8 m}, says: manhole over outlet diameter}
  not_checked: [{}]
