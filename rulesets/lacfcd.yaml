format: 1
id: lacfcd
title: Los Angeles County Flood Control District, storm drains
system: storm
extends: basic  # which holds the manual's loss coefficients, as every storm site's default

methods:
  losses:
    cite: {document: lacfcd-manual, section: "B-2.1, B-2.3, B-3.2, C-2.7, D-2.3.1, F-2 and the Thompson equation"}
    summary: >
      The water surface follows WSPG's method: Manning friction, Thompson's equation where flows
      join, pressure plus momentum at piers, and the manual's transition, manhole, bend, angle-point,
      branch and trashrack losses. A conduit that is over its full-flow capacity starts at its soffit
      or above. Where the manual gives no method, a side flow under 2 % counts in part, a sharp turn
      of supercritical flow is balanced by momentum, and water that plunges comes to rest. A rack is
      taken as half clogged, and any inlet as losing what a catch basin's entrance does. A branch
      at less than 45 degrees, or with under 30 or over 70 % of the flow, takes the table's nearest value.
    bend: curve_loss
    starts_full: closed and slope > 0 and flow > full_flow
    balance: if(deflection > 6 deg and first(main_inflow.froude > 1, false), "higher", "blend")
    junction_share: 2 %
    own_k: no

include:
  - lacfcd/a-hydrology.yaml
  - lacfcd/b-conduits.yaml
  - lacfcd/b-manholes.yaml
  - lacfcd/b-connections.yaml
  - lacfcd/c-channels.yaml
  - lacfcd/c-transitions.yaml
  - lacfcd/d-catch-basins.yaml
  - lacfcd/d-connectors.yaml
  - lacfcd/f-levees.yaml
  - lacfcd/materials.yaml
