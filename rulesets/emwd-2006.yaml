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
      people_per_edu: number
      per_person: gpd
      per_acre: gpd
      per_bed: gpd
      per_student: gpd
    rows:
      - [low density, 4, 105, 1050, "-", "-"]
      - [medium density, 3.5, 100, 1575, "-", "-"]
      - [high density, 2.5, 80, 2400, "-", "-"]
      - [very high density, 2.2, 80, 2992, "-", "-"]
      - [mobile homes, 2, 80, 960, "-", "-"]
      - [age restricted, 2, 80, 960, "-", "-"]
      - [commercial, "-", "-", 1700, "-", "-"]
      - [industrial, "-", "-", 1700, "-", "-"]
      - [institutional, "-", "-", 1000, "-", "-"]
      - [hospital, "-", "-", "-", 250, "-"]
      - [school, "-", "-", "-", "-", 20]
    aliases:
      mobile home park: mobile homes
      commercial office: commercial
      commercial retail: commercial
      heavy industrial: industrial
      business park/light industrial: industrial
      business park/light industrial/warehouse: industrial
      schools: school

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

rules:
  - id: max-depth-ratio
    cite: {document: engineering-manual, section: Pipe Size Selection}
    at_most: {value: "if(diameter < 15 in, 0.5, 0.75)", because: for this size}

  - id: min-slope
    cite: {document: engineering-manual, section: Table 3}
    at_least: {value: manual_slopes.ordinary(diameter), because: for this size}
    fix: Steepen the pipe to at least {manual_slopes.ordinary(diameter):%}.

  - id: min-velocity
    cite: {document: engineering-manual, section: Pipe Slopes and Table 1}

  - id: max-velocity
    cite: {document: engineering-manual, section: Pipe Slopes and Table 1}
    reading: >
      Table 1 gives 10 ft/s, and the text gives 12 ft/s for large sewers without saying what size
      is large. The parameter large_sewer draws that line.
    at_most: {value: "if(diameter >= large_sewer, 12 ft/s, 10 ft/s)", because: for this size}

  - id: septic-land-use
    cite: {document: engineering-manual, section: Table 1}
    disabled: The manual's table has no septic uses.
