format: 1
id: wa-ecology
title: Washington State Department of Ecology, sanitary sewers and pump stations
system: sanitary
extends: basic
notice: >
  Washington's Criteria are that state's least, and a local agency's may be stricter. Their "lateral"
  is a public sewer; here the role lateral means a side sewer.

documents:
  sewers:
    title: Criteria for Sewage Works Design
    issuer: Ecology
    edition: Publication 98-37
    date: May 2023
  book:
    title: Criteria for Sewage Works Design
    issuer: Ecology
    edition: Publication 98-37
    date: August 2008

definitions:
  homes: first(dwelling_units, edu)
  residential: not known(land_use) or unit_flows.counted_by(land_use) == "resident"
  # C1-4.1 counts three people to a residence, and more than 30 are too many for any 6 in line.
  # Any other use, or a flow with no residents, fills a side sewer as two homes do.
  dwellings_counted: if(residential, homes, trailers)
  residences: >
    if(not residential and design_unit != "trailer", 2,
       known(dwellings_counted) and not first(population > 30, false), dwellings_counted,
       population > 0, population / 3,
       flow > first(infiltration, 0 gpd), 2,
       0)
  side_sewer: >
    role == "lateral"
    and only(any(upstream_loads, first(residences > 0 or first(infiltration, 0 gpd) == 0 gpd, true)),
             total(upstream_loads, residences) <= 2, "the load that it serves")
  undrawn_sewer: has_lateral and residences > 2
  public_sewer: gravity and not side_sewer
  six_inch_line: public_sewer and diameter < 8 in
  # A length may be left over from before a manhole was moved. A foot is allowed for rounding.
  manhole_distance: >
    if(first(manholes == 0 and node_distance > length + 1 ft, false),
       access_spacing + node_distance - length, access_spacing)
  # What a slope would be multiplied by if the length were the one that x and y give. A length may be
  # 10 ft less, between the faces of structures, and one with a turn in it may be any amount more.
  flattening: first(length / max(length, node_distance - 10 ft), 1)
  steepening: >
    if(first(length > node_distance + 1 ft and node_distance > 0 ft and manholes == 0 and runs_straight, false),
       length / node_distance, 1)

include:
  - wa-ecology/flows.yaml
  - wa-ecology/sewers.yaml
  - wa-ecology/manholes.yaml
  - wa-ecology/separation.yaml
  - wa-ecology/pumping.yaml

ledger:
  - {document: sewers, section: C1-1, about: General requirements,
     review: "Approvals, ownership, the maintenance program, and siting in a right of way or easement."}
  - {document: sewers, section: C1-1.3, about: Combined sewers, rules: combined-sewer}
  - {document: sewers, section: C1-2, about: Pretreatment,
     review: Industrial and commercial users may have to pretreat.}
  - {document: sewers, section: C1-5, about: Testing,
     review: "The specifications must call for leakage tests, and for any television, mandrel and pressure tests."}
  - {document: sewers, section: C1-7, about: Condition and infiltration of existing sewers,
     no_criterion: It describes ways to inspect and monitor.}
  - {document: sewers, section: C1-8, about: Rehabilitation,
     no_criterion: It describes ways to repair and replace.}
  - {document: sewers, section: C1-10, about: Alternative systems,
     review: "Grinder-pump, effluent and vacuum systems have criteria of their own, which are not checked."}
  - {document: book, section: G2-1, about: Treatment plants,
     no_criterion: "Apart from Table G2-2 and the distance to wells, it is about treatment plants."}
