format: 1
id: lacfcd
title: Los Angeles County Flood Control District, storm drains
system: storm
extends: basic  # which holds the manual's losses, as every storm site's default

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
