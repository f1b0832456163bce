format: 1
id: emwd-2006
title: Eastern Municipal Water District, sanitary sewers, by the Engineering Manual
extends: emwd
notice: >
  The Engineering Manual's figures stand here wherever they differ from the 2015 Master Plan's,
  except for peaking: the manual's table was not available, so the plan's curve is used.

parameters:
  large_sewer:
    meaning: The size from which a sewer counts as large; the manual gives none.
    default: 15 in

tables:
  populations:
    title: system design and loading criteria
    cite: {document: engineering-manual, section: Table 1}
    columns:
      land_use: text
      residential: flag
      people_per_edu: number
      per_person: gpd
      per_acre: gpd
      per_bed: gpd
      per_student: gpd
    rows:
      - [low density, yes, 4, 105, 1050, "-", "-"]
      - [medium density, yes, 3.5, 100, 1575, "-", "-"]
      - [high density, yes, 2.5, 80, 2400, "-", "-"]
      - [very high density, yes, 2.2, 80, 2992, "-", "-"]
      - [mobile homes, yes, 2, 80, 960, "-", "-"]
      - [age restricted, yes, 2, 80, 960, "-", "-"]
      - [commercial, no, "-", "-", 1700, "-", "-"]
      - [industrial, no, "-", "-", 1700, "-", "-"]
      - [institutional, no, "-", "-", 1000, "-", "-"]
      - [hospital, no, "-", "-", "-", 250, "-"]
      - [school, no, "-", "-", "-", "-", 20]
    aliases:
      mobile home park: mobile homes
      commercial office: commercial
      commercial retail: commercial
      heavy industrial: industrial
      business park/light industrial: industrial
      business park/light industrial/warehouse: industrial
      schools: school

  # The ranges are 0 to 2.9, 3 to 11, 12 to 16, and 17 or more. Between two of them, either class will do.
  density_ranges:
    title: dwellings an acre at which the neighbouring classes end and begin
    cite: {document: engineering-manual, section: Table 1}
    columns: {land_use: text, class_below: number, class_above: number}
    rows:
      - [low density, "-", 3]
      - [medium density, 2.9, 12]
      - [high density, 11, 17]
      - [very high density, 16, "-"]

methods:
  sewage-loads:
    cite: {document: engineering-manual, section: Table 1}
    summary: >
      Each dwelling is one EDU, with the people and the flow per person of its land use. Where
      dwellings are not counted, the table's flow per acre is used. Hospitals go by beds, and
      schools by students.
    land_uses: populations
    edu: dwelling_units
    average_flow: >
      if(known(edu) and known(populations.per_person(land_use)),
         edu * populations.people_per_edu(land_use) * populations.per_person(land_use),
         known(populations.per_bed(land_use)), beds * populations.per_bed(land_use),
         known(populations.per_student(land_use)), students * populations.per_student(land_use),
         known(land_use), area / 1 acre * populations.per_acre(land_use),
         populations.per_acre(land_use))

  roughness:
    cite: {document: engineering-manual, section: Table 1}
    summary: Pipes are sized with a Manning's n of 0.015, or their own where that is rougher.
    n: max(0.015, first(given_n, 0.015))

rules:
  - id: max-depth-ratio
    cite: {document: engineering-manual, section: Pipe Size Selection}
    at_most: {value: "if(diameter < 15 in, 0.5, 0.75)", because: for this size}
    fix: Enlarge or steepen the pipe.

  - id: min-slope
    cite: {document: engineering-manual, section: Table 3}
    at_least:
      - {value: manual_slopes.ordinary(diameter), because: for this size}
      - {value: manual_slopes.ordinary(8 in), when: diameter < 8 in, because: even of an 8 in pipe}
    fix: Steepen the pipe[[ to at least {manual_slopes.ordinary(diameter):%}]].

  - id: min-velocity
    cite: {document: engineering-manual, section: Pipe Slopes and Table 1}

  - id: max-velocity
    cite: {document: engineering-manual, section: Pipe Slopes and Table 1}
    reading: >
      Table 1 gives 10 ft/s, and the text gives 12 ft/s for large sewers without saying what size
      is large. The parameter large_sewer draws that line.
    at_most: {value: "if(diameter >= large_sewer, 12 ft/s, 10 ft/s)", because: for this size}
    fix: Flatten the pipe from {slope:%}.

  - id: septic-land-use
    cite: {document: engineering-manual, section: Table 1}
    disabled: The manual's table has no septic uses.

  - id: uncounted-dwellings
    cite: {document: engineering-manual, section: Table 1}
    reading: The table counts people on residential uses only, so dwellings on another add nothing.
    where: known(edu) and known(land_use)
    check: populations.residential(land_use)
    message: "{land_use} is not loaded by population, so its {edu} dwellings are not counted."
    fix: Give the dwellings as a load of their own, with a residential land use.

  - id: density-class
    cite: {document: engineering-manual, section: Table 1}
    reading: >
      The table gives each class a range of dwellings on a gross acre. A load whose density is in
      another class's range is pointed out.
    where: >
      known(edu)
      and (known(density_ranges.class_below(land_use)) or known(density_ranges.class_above(land_use)))
    check: edu / (area / 1 acre)
    above: {value: density_ranges.class_below(land_use), when: known(density_ranges.class_below(land_use))}
    below: {value: density_ranges.class_above(land_use), when: known(density_ranges.class_above(land_use))}
    message: >
      {edu} dwellings on {area} is {edu / (area / 1 acre)} an acre, which is outside the range of
      {land_use}.
    fix: Use the land use that matches the density, or correct the area.

  - id: large-sewer-velocity
    title: A large sewer above the general velocity limit
    severity: advisory
    cite: {document: engineering-manual, section: Table 1}
    reading: Only a large sewer may pass 10 ft/s, and the manual does not say which are large.
    for: pipe
    where: gravity_main and diameter >= large_sewer
    check: velocity
    at_most: 10 ft/s
    label: Velocity at peak flow
    fix: Confirm with the District that this sewer counts as large.

ledger:  # each replaces emwd's entry for the same clause
  - {document: master-plan, section: 3A.2.1.2, about: Development densities,
     no_criterion: &superseded The Engineering Manual's figures are used instead.}
  - {document: master-plan, section: 3A.2.1.3, about: Flow per EDU, no_criterion: *superseded}
  - {document: master-plan, section: 3A.4.1, about: Manning's n and minimum size, no_criterion: *superseded}
  - {document: master-plan, section: 3A.4.1.1, about: Velocity, no_criterion: *superseded}
  - {document: master-plan, section: 3A.4.1.2, about: Slope, no_criterion: *superseded}
  - {document: master-plan, section: 3A.4.1.3, about: Depth of flow, no_criterion: *superseded}
  - {document: engineering-manual, section: Table 1, about: Loads by population,
     methods: sewage-loads, rules: [uncounted-dwellings, density-class]}
  - {document: engineering-manual, section: Pipe Slopes, about: Least and greatest velocity,
     rules: [min-slope, min-velocity, max-velocity, large-sewer-velocity]}
