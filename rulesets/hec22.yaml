format: 1
id: hec22
title: FHWA HEC-22, storm drains
system: storm
extends: basic

documents:
  hec22:
    title: Urban Drainage Design (HEC-22)
    issuer: FHWA
    edition: 4th edition
    date: 2024

include:
  - hec22/4-hydrology.yaml
  - hec22/5-pavement.yaml
  - hec22/7-inlets.yaml
  - hec22/8-structures.yaml
  - hec22/9-conduits.yaml
