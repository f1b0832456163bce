# C1-9.1: separation from water lines and wells, and the other special requirements.

parameters:
  parallel_within:
    meaning: How near a water line must run for the 18 in of C1-9.1.1 to apply. The Criteria do not say.
    default: 30 ft

definitions:
  water_line: kind in ["water", "reclaimed"]
  pressure_crossing_protected: >
    utility_above and clearance > 0 ft
    and (first(pipe.material in ["ductile iron", "ductile", "DI", "DIP"], false)
         or first(encased_length, 0 ft) >= 10 ft)

rules:
  - id: water-parallel
    title: Horizontal distance from a water line
    topic: separation
    severity: violation
    cite: {document: sewers, section: C1-9.1.1}
    reading: >
      C1-9.1.2 lets a sewer come within 5 ft of a water line that is 18 in above it, where local conditions
      force that, so such a run is an advisory. A sewer over 24 in, which generally needs more room, is held
      to the same distances.
    for: parallel_run
    new_only: yes
    where: water_line
    check: horizontal
    at_least: 10 ft
    advisory_when: horizontal >= 5 ft and vertical >= 18 in
    label: The distance from the water line, edge to edge,
    fix: Move the sewer. If it cannot move, build it to C1-9.1.2.

  - id: water-parallel-height
    title: A sewer lies below a water line that runs beside it
    topic: separation
    severity: violation
    cite: {document: sewers, section: C1-9.1.1}
    reading: >
      The clause asks for 18 in as well as 10 ft, and does not say how far away that still holds. From 10 ft
      out to the parameter parallel_within, a shortfall is an advisory.
    for: parallel_run
    new_only: yes
    where: water_line and horizontal < max(parallel_within, 10 ft)
    check: vertical
    at_least: 18 in
    advisory_when: horizontal >= 10 ft
    label: The height of the water line's underside above the sewer
    fix: Lower the sewer. If it cannot be lowered, build and test it as a water main, by C1-9.1.2.

  - id: water-crossing
    title: A sewer crosses 18 in below a water line
    topic: separation
    severity: violation
    cite: {document: sewers, section: C1-9.1.3}
    reading: >
      The distance is taken outside to outside. C1-9.1.4 allows less where local conditions force it, so a
      crossing with the encasement that it names is an advisory. Under a water line, that is taken to
      cover the 18 ft length of pipe which must be centered on the crossing.
    for: crossing
    new_only: yes
    where: water_line
    check: vertical
    at_least: 18 in
    advisory_when: >
      if(pipe.kind == "force_main", pressure_crossing_protected,
         utility_above, first(encased_length, 0 ft) >= 9 ft and clearance > 0 ft,
         utility_encased and clearance >= 18 in)
    label: The height of the water line's underside above the sewer
    fix: Lower the sewer, or raise the water line. If neither can move, build the crossing to C1-9.1.4.

  - id: sewer-over-water
    title: A gravity sewer that crosses over a water line clears it by 18 in
    topic: separation
    severity: violation
    cite: {document: sewers, section: C1-9.1.4 B}
    for: crossing
    new_only: yes
    where: water_line and pipe.kind == "gravity" and not utility_above
    check: clearance
    at_least: 18 in
    label: The sewer's clearance over the water line
    fix: Lower the water line, or pass the sewer under it.

  - id: force-main-crossing
    title: A force main that is close to a water line passes under it, in ductile iron or a casing
    topic: separation
    severity: violation
    cite: {document: sewers, section: C1-9.1.4 C}
    reading: This applies to a crossing that does not have the 18 in of C1-9.1.3.
    for: crossing
    new_only: yes
    where: water_line and pipe.kind == "force_main" and vertical < 18 in
    check: pressure_crossing_protected
    message: >
      Here a force main must pass under the water line, and be ductile iron or be cased for 10 ft on each
      side. It does not show that.
    fix: Pass it under the water line, and give its material or its encasement.

  - id: well-distance
    title: Distance from a water supply well
    topic: separation
    severity: violation
    cite: {document: sewers, section: C1-9.1.8}
    reading: Every well that the site lists is taken for a public one.
    for: parallel_run
    new_only: yes
    where: kind == "well"
    check: horizontal
    at_least: 100 ft
    label: The distance from the well
    fix: Move the sewer. If the well is private, ask the local health department what it requires.

ledger:
  - {document: sewers, section: C1-9.1, about: Large sewers and poor ground,
     review: "A sewer over 24 in generally needs more separation than is checked, as may one in high ground
       water or unstable soil."}
  - {document: sewers, section: C1-9.1.1, about: Parallel lines, rules: [water-parallel, water-parallel-height]}
  - {document: sewers, section: C1-9.1.2, about: Closer parallel lines,
     review: "A sewer that is closer needs its own trench, or casings on both lines. Without the 18 in it must
       be built and tested as a water main."}
  - {document: sewers, section: C1-9.1.3, about: Crossings, rules: water-crossing}
  - {document: sewers, section: C1-9.1.4, about: Clearance and casing at closer crossings,
     rules: [water-crossing, sewer-over-water, force-main-crossing]}
  - {document: sewers, section: C1-9.1.4, about: Materials and joints at closer crossings,
     review: "Such a crossing needs a full length of pipe centered on it, of a material in Table C1-4, and
       support for a sewer that passes over."}
  - {document: sewers, section: C1-9.1.5, about: Pumpouts at marinas,
     no_criterion: "It is about equipment for boats, which a site does not describe."}
  - {document: sewers, section: C1-9.1.6, about: Stream crossings,
     review: "Under a stream a sewer must be watertight and protected. It should have 5 ft of cover, or 7 ft
       if the channel shifts."}
  - {document: sewers, section: C1-9.1.7, about: Inverted siphons,
     review: "A siphon is not analyzed. It needs two barrels or more, of 6 in or larger, and 3 ft/s at average
       flow. Its n may be up to 0.015."}
  - {document: sewers, section: C1-9.1.8, about: Wells, rules: well-distance}
  - {document: book, section: G2-1.5.3, about: Wells, rules: well-distance}
  - {document: book, section: G2-1.5.3, about: Wells near a station, for: lift_station,
     review: "Only new pipes are measured. The station itself must also be 100 ft from a public well."}
  - {document: sewers, section: C1-9.1.9, about: Least velocity against odor, rules: min-velocity}
  - {document: sewers, section: C1-9.1.9, about: Sulfide,
     review: "Long, flat runs with little early flow make sulfide, and drops release it. A velocity of 3 ft/s
       is desirable."}
  - {document: sewers, section: C1-9.1.10, about: Corrosion,
     review: "Where sulfide is expected, protect concrete and metal."}
  - {document: sewers, section: C1-9.1.11, about: Trenchless work, no_criterion: It only names the methods.}
  - {document: sewers, section: C1-9.1.12, about: Casings,
     review: A pipe in a casing must be supported evenly.}
