# 154-147(d) and (k): separation from water lines, and cover.

parameters:
  in_streets:
    meaning: >
      Whether the sewers and manholes are in paved streets. A pipe's own `traffic` or a node's own `paved`
      takes its place.
    unit: flag
  well_distance:
    meaning: How far the City wants a sewer from a public well. The code says only "remote".
    unit: ft
    signed: no

fields:
  traffic:
    subject: pipe
    meaning: >
      Whether vehicles may drive over any of it. Left out, it is yes if either of its manholes is `paved`,
      and otherwise follows the parameter in_streets.
    unit: flag

definitions:
  under_traffic: first(traffic, if(first(from.paved, false) or first(to.paved, false), true, in_streets))
  # By (h)(6), a rim outside the pavement stands 3 ft high. Cover from such a rim would be overstated.
  rim_is_ground: kind != "manhole" or first(in_pavement, false)
  starts_in_street: first(from.in_pavement, false)
  ends_in_street: first(to.in_pavement, false)
  ground_is_sound: >
    has_ground or from.rim_is_ground and to.rim_is_ground
    or cover >= 3 ft + if(first(under_traffic, true), 6 ft, 3 ft)

rules:
  - id: water-parallel
    title: Horizontal distance from a water line
    topic: separation
    severity: advisory
    cite: {document: code, section: 154-147(d)}
    reading: The distance is taken edge to edge.
    for: parallel_run
    new_only: yes
    where: kind == "water"
    check: horizontal
    at_least: 10 ft
    label: The distance from the water line, edge to edge,
    note: The two may never share a trench.
    fix: Move one of them. Where that is impractical, show special provisions.

  - id: water-crossing
    title: Vertical distance from a water line that crosses
    topic: separation
    severity: advisory
    cite: {document: code, section: 154-147(d)}
    reading: The distance is taken outside to outside. The clause does not say which must be above.
    for: crossing
    new_only: yes
    where: kind == "water"
    check: clearance
    at_least: 18 in
    label: The clearance from the water line
    fix: Raise or lower one of them. Where that is impractical, show special provisions.

  - id: well-distance
    title: A sewer is remote from a public well
    topic: separation
    severity: violation
    cite: {document: code, section: 154-147(d)}
    reading: >
      Every well that the site lists is taken for a public one. The clause gives no distance, but less than
      it asks from a water line cannot be remote. Anything more is held to the parameter well_distance.
    for: parallel_run
    new_only: yes
    where: kind == "well" and (first(horizontal < 10 ft, true) or well_distance >= 0 ft)
    check: horizontal
    at_least:
      - {value: 10 ft, because: as from any water line}
      - {value: "first(well_distance, 10 ft)", because: to be remote from it}
    label: The distance from the well
    fix: Move the sewer.

  - id: min-cover
    title: Cover over a sewer
    topic: cover
    severity: violation
    cite: {document: code, section: 154-147(k)(1)}
    reading: >
      A pipe with traffic over any part takes 6 ft throughout. Where traffic is not stated, 6 ft passes and
      less than 3 ft fails. A rim outside the pavement may stand 3 ft high, so cover that is measured from
      one passes only with 3 ft to spare.
      The clause does not say whether it covers a house connection, so there a shortfall is an advisory.
    for: pipe
    new_only: yes
    where: piped
    check: cover
    at_least:
      - {value: 6 ft, when: "first(under_traffic, false)", because: under traffic}
      - {value: 3 ft, when: "not first(under_traffic, false)", because: even where there is no traffic}
      - value: only(false, 6 ft, "traffic, or the parameter in_streets")
        when: not known(under_traffic) and cover < 6 ft
      - value: only(false, 3 ft, "a surface, or in_streets if its manholes are in pavement")
        when: not ground_is_sound
      - {value: unlikely_cover_limit, when: cover_is_unlikely}
    advisory_when: gravity and house_connection
    fix: Lower the pipe. If special pipe or bedding is accepted instead, record that as a waiver.

  - id: street-end-cover
    title: Cover where a sewer with no traffic reaches a street
    topic: cover
    severity: violation
    cite: {document: code, section: 154-147(k)(1)}
    reading: A pipe that is said to have no traffic is still under it at a manhole in the pavement.
    for: pipe
    new_only: yes
    where: piped and not first(traffic, true) and (starts_in_street or ends_in_street)
    check: if(not ends_in_street, cover_up, not starts_in_street, cover_down, min(cover_up, cover_down))
    at_least: {value: 6 ft, because: under traffic}
    advisory_when: gravity and house_connection
    label: The cover at its manhole in the pavement
    fix: "Lower the pipe. If the manhole is outside the pavement, give it 'paved: no'."

ledger:
  - {document: code, section: 154-147(d), about: Distance from water lines, rules: [water-parallel, water-crossing]}
  - {document: code, section: 154-147(d), about: Listed wells, rules: well-distance}
  - {document: code, section: 154-147(d), about: Wells and trenches,
     review: "Sewers must be remote from public wells and other sources of water supply; the code gives no
       distance, so without well_distance only a well within 25 ft is noticed. A sewer may not
       share a trench with a water pipe."}
  - {document: code, section: 154-147(k)(1), about: Cover, rules: [min-cover, street-end-cover]}
  - {document: code, section: 154-147(k)(2), about: Compaction,
     no_criterion: It calls for the records of compaction tests during construction.}
