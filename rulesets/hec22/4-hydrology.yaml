# Chapter 4: hydrology.

parameters:
  least_time_of_concentration:
    meaning: The shortest storm that the rational method takes. The manual's example of one is 5 min.
    unit: min
    default: 5 min

methods:
  rational:
    cite: {document: hec22, section: 4.2.2 and 9.2.2}
    summary: >
      Q = C i A, with C weighted by area and no frequency factor. The time of concentration is the
      longest inlet time plus travel time at normal depth, raised to the least time where the sum is
      shorter. A quick part's shorter time is used where it gives more (Eq. 9.32).
    flow: effective_area / 1 acre * (intensity / 1 in/h) * 1 cfs
    partial_areas: true
    minimum_time: least_time_of_concentration
    frequency_factor: 1

  simulation:
    cite: {document: basic, section: Simulation}
    summary: >
      EPA SWMM routes the inflows by the dynamic wave, with the losses at structures as fixed
      coefficients. A peak is the highest value that is held for 10 s.
    continuity_limit: trusted_continuity_error
    losses: yes

rules:
  - id: rational-area
    title: The rational method is used on a small area
    severity: advisory
    cite: {document: hec22, section: 4.2.2}
    for: conduit
    where: any(from.loads, known(runoff_coefficient)) or (count(from.inlets) > 1 and rational_area > 0)
    check: rational_area
    below: {value: 200 acre, because: for the rational method}
    label: The area drained
    fix: Use a hydrograph method, or a regression equation.

  - id: sheet-flow-length
    title: Sheet flow is short
    severity: advisory
    cite: {document: hec22, section: 4.2.2.3}
    reading: >
      The manual says that sheet flow seldom runs beyond about 300 ft, and usually ends within 100 ft.
      The longer figure is taken as the limit, on all the sheet flow of a path together.
    for: load
    where: has_flow_path
    check: sheet_flow_length
    at_most: 300 ft
    label: The length of sheet flow
    note: Too much sheet flow lengthens the inlet time, and so lowers the design flow.
    fix: Count the rest as shallow concentrated flow.

ledger:
  - document: hec22
    section: "4.1"
    about: Rainfall
    review: The intensities are taken as given. See that they are for this place and return period.
  - {document: hec22, section: 4.2.1, about: Statistical analysis, no_criterion: Give its peak as a load's flow.}
  - {document: hec22, section: 4.2.2, about: The rational method, methods: rational}
  - {document: hec22, section: 4.2.2, about: Largest area, rules: rational-area}
  - document: hec22
    section: 4.2.2
    about: Frequency factor on C
    no_criterion: FHWA does not endorse one. A ruleset that wants it sets the rational method's frequency_factor.
  - {document: hec22, section: 4.2.2.1, about: Weighted C, methods: rational}
  - document: hec22
    section: 4.2.2.1
    about: Values of C
    for: load
    review: Each C is taken as given. Hold it against Table 4.1 for the land's cover and slope.
  - {document: hec22, section: 4.2.2.2 and 4.2.2.3, about: Intensity and time of concentration, methods: rational}
  - document: hec22
    section: 4.2.2.3
    about: Inlet times
    for: load
    review: >
      Each inlet time or flow path is taken as given, and too long a time lowers the flow. Hold a
      sheet flow's n against Table 4.2, and a gutter segment's spread against that at its inlet.
  - {document: hec22, section: 4.2.2.3, about: Length of sheet flow, rules: sheet-flow-length}
  - {document: hec22, section: 4.2.3, about: Regression equations, no_criterion: Give the peak as a load's flow.}
  - document: hec22
    section: "4.3"
    about: Design hydrographs
    no_criterion: It describes methods. Give the result as a load's hydrograph.
