# Section A: design hydrology.

parameters:
  sump_or_watercourse:
    meaning: Whether the drain lies in a natural watercourse or is the outlet of a sump.
    unit: flag

definitions:
  takes_watercourse: kind == "inlet" or (count(outlets) > 0 and not conduit_exit)

rules:
  - id: storm-frequency
    title: Design storm frequency
    severity: violation
    cite: {document: lacfcd-manual, section: A-1}
    for: site
    check: return_period
    at_least:
      - 10
      - value: 50
        when: >
          any(nodes, first(sump, false) or (first(natural_channel, false) and takes_watercourse))
          or sump_or_watercourse
        because: in a natural watercourse or below a sump
    label: The return period in years
    note: A drain sized to a restricted outlet that is not to be relieved may be excepted.
    fix: Design for the rarer storm.

  - id: subarea-area
    title: The areas drained agree with the furnished hydrology
    severity: violation
    cite: {document: lacfcd-manual, section: A-2}
    reading: >
      The manual lets flows be adjusted by yield for a small discrepancy. A larger one is taken to
      need new hydrology from the District.
    for: subarea
    check: abs(total(loads, area) - area)
    at_most: max(10 % * area, 3 acres)
    label: The difference between the subarea and the areas of its loads
    fix: Check the boundaries, or ask the District to rework the hydrology.

ledger:
  - {document: lacfcd-manual, section: A-1 a, about: Restricted outlets, methods: proration}
  - {document: lacfcd-manual, section: A-1 b and c, about: Storm frequency, rules: storm-frequency}
  - document: lacfcd-manual
    section: A-1
    about: Hydrologic method
    review: Flows must follow the District's Hydrology Manual and data, which are not checked here.
  - {document: lacfcd-manual, section: A-2, about: Subreach and restricted-outlet flows, methods: proration}
  - {document: lacfcd-manual, section: A-2, about: Discrepancies in area, rules: subarea-area}
  - document: lacfcd-manual
    section: A-2
    about: Changes to furnished hydrology
    for: subarea
    review: Boundary differences go to the District, with its data sheet marked up.
