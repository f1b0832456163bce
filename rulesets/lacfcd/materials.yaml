# Roughness (Charts F-04 and F-05), and Section B's limits on materials.

parameters:
  abrasive_flow:
    meaning: Whether undeveloped land may send erosive material down the drains. A pipe's own
      `abrasive` comes first, and a yes holds for the pipes below it too.
    unit: flag

tables:
  pipe_materials:
    title: Manning's n for pipes
    cite: {document: lacfcd-manual, section: Chart F-04}
    columns: {material: text, n: number, family: text}
    rows:
      - [reinforced concrete, 0.013, other]
      - [asbestos cement, 0.013, asbestos]
      - [concrete lined steel, 0.013, other]
      - [cast in place concrete, 0.014, other]
      - [non-reinforced concrete, "-", plain concrete]
      - [corrugated steel, "-", corrugated]
    aliases:
      rcp: reinforced concrete
      rcb: reinforced concrete
      rca: reinforced concrete
      reinforced concrete pipe: reinforced concrete
      reinforced concrete box: reinforced concrete
      reinforced concrete arch: reinforced concrete
      ac: asbestos cement
      acp: asbestos cement
      asbestos cement pipe: asbestos cement
      concrete lined steel pipe: concrete lined steel
      no-joint cast in place concrete pipe: cast in place concrete
      no-joint cast in place concrete: cast in place concrete
      no-joint cast in place: cast in place concrete
      cast in place concrete pipe: cast in place concrete
      cip: cast in place concrete
      cipcp: cast in place concrete
      cast in place: cast in place concrete
      non-reinforced concrete pipe: non-reinforced concrete
      nonreinforced concrete: non-reinforced concrete
      nonreinforced concrete pipe: non-reinforced concrete
      unreinforced concrete pipe: non-reinforced concrete
      nrcp: non-reinforced concrete
      unreinforced concrete: non-reinforced concrete
      cmp: corrugated steel
      csp: corrugated steel
      corrugated metal: corrugated steel
      corrugated metal pipe: corrugated steel
      corrugated steel pipe: corrugated steel

  corrugated_n:
    title: Manning's n for corrugated steel pipe
    cite: {document: lacfcd-manual, section: Chart F-05}
    columns:
      diameter: in
      annular: number
      three_by_one: number
      plate: number
      helical: number
      paved: number
      paved_three_by_one: number
      paved_plate: number
    between: larger
    above: nearest
    rows:
      - [12, 0.026, "-", "-", 0.016, "-", "-", "-"]
      - [18, 0.026, "-", "-", 0.016, "-", "-", "-"]
      - [24, 0.025, "-", "-", 0.019, 0.023, "-", "-"]
      - [30, 0.025, "-", "-", 0.020, 0.023, "-", "-"]
      - [36, 0.025, "-", "-", 0.021, 0.023, "-", "-"]
      - [42, 0.025, "-", "-", 0.022, 0.023, "-", "-"]
      - [48, 0.025, "-", "-", 0.023, 0.023, 0.025, "-"]
      - [54, 0.024, 0.027, "-", 0.023, 0.022, 0.025, "-"]
      - [60, 0.024, 0.027, "-", 0.023, 0.022, 0.025, "-"]
      - [66, 0.024, 0.027, "-", 0.023, 0.022, 0.025, "-"]
      - [72, 0.024, 0.027, 0.033, 0.024, 0.022, 0.025, 0.030]
      - [78, 0.024, 0.027, 0.033, 0.024, 0.022, 0.025, 0.030]
      - [84, 0.024, 0.027, 0.033, 0.024, 0.022, 0.025, 0.030]
      - [90, 0.024, 0.027, 0.033, 0.024, 0.022, 0.025, 0.030]
      - [96, 0.024, 0.027, 0.032, "-", 0.022, 0.025, 0.030]
      - [120, "-", 0.027, 0.032, "-", "-", 0.025, 0.029]
      - [132, "-", "-", 0.032, "-", "-", "-", 0.029]
      - [138, "-", "-", 0.031, "-", "-", "-", "-"]

  linings:
    title: Manning's n for channels
    cite: {document: lacfcd-manual, section: Chart F-04}
    columns: {lining: text, n: number, family: text}
    rows:
      - [concrete, 0.014, concrete]
      - [asphalt, 0.014, asphalt]
      - [gunite, 0.016, concrete]
      - [grouted rock, 0.020, rock]
      - [riprap, 0.035, rock]
      - [jetty riprap, 0.050, rock]
      - [fine soil, 0.020, unlined]
      - [sand and gravel, 0.025, unlined]
      - [coarse gravel, 0.030, unlined]
      - [gravel and boulders, 0.035, unlined]
      - [earth, "-", unlined]
      - [pipe and wire, 0.025, revetted]
      - [rail and wire, 0.025, revetted]
    aliases:
      poured concrete: concrete
      portland cement concrete: concrete
      reinforced concrete: concrete
      asphaltic concrete: asphalt
      flush grouted cobble: grouted rock
      grouted cobble: grouted rock
      grouted riprap: grouted rock
      loose rock: riprap
      rip rap: riprap
      medium weight levee riprap: riprap
      medium weight levee rip rap: riprap
      jetty type riprap: jetty riprap
      jetty type rip rap: jetty riprap
      very fine sand, silt or loam: fine soil
      very fine sand: fine soil
      silt: fine soil
      loam: fine soil
      fine sand: fine soil
      usual river sand and gravel: sand and gravel
      river sand and gravel: sand and gravel
      coarse gravels: coarse gravel
      coarse gravels mixed with boulders: gravel and boulders
      pipe & wire: pipe and wire
      rail & wire: rail and wire
      unlined: earth

definitions:
  material_family: pipe_materials.family(material)
  in_abrasive_flow: first(below_abrasive, false) or first(abrasive, abrasive_flow)
  asbestos_pipe: material_family == "asbestos"
  soft_pipe: material_family in ["asbestos", "plain concrete"]
  chart_size: 4 * full_hydraulic_radius  # a round pipe's diameter, and an arch's by note 3
  corrugated_pipe_n: >
    if(first(paved_invert, false),
       if(corrugation == "annular_3x1", corrugated_n.paved_three_by_one(chart_size),
          corrugation == "structural_plate", corrugated_n.paved_plate(chart_size),
          corrugated_n.paved(chart_size)),
       corrugation == "annular_3x1", corrugated_n.three_by_one(chart_size),
       corrugation == "structural_plate", corrugated_n.plate(chart_size),
       corrugation == "helical" and shape == "circle", corrugated_n.helical(chart_size),
       corrugated_n.annular(chart_size))
  chart_n: >
    if(not closed, linings.n(lining),
       material_family == "corrugated", corrugated_pipe_n,
       pipe_materials.n(material))
  # A velocity at the chart's n is at most this many times that at the rougher n given.
  extra_roughness: >
    max(1, first(given_n / chart_n, 1), first(bottom_n / linings.n(bottom_lining), 1))
  critical_area: (width + side_slope * critical_depth) * critical_depth
  critical_radius: critical_area / (width + 2 * critical_depth * sqrt(1 + side_slope ^ 2))
  chart_critical_slope: >
    (flow / barrels / critical_area / 1.486 ft/s * n / extra_roughness) ^ 2 / (critical_radius / 1 ft) ^ (4 / 3)
  pipe_velocity: >
    if(gravity, max_velocity,
       known(pumped_flow) or known(from.pump_count), max(velocity, pumped_flow / full_area),
       velocity)

methods:
  roughness:
    cite: {document: lacfcd-manual, section: "B-2.3.1, Charts F-04 and F-05"}
    summary: Manning's n is the chart's for the material, or the conduit's own where that is rougher.
    n: first(max(given_n, chart_n), given_n, chart_n)

  pumping:
    cite: {document: lacfcd-manual, section: B-2.3.1}
    summary: A pump station's discharge line loses head by Manning's equation, with the n for its material.
    friction: '"manning"'
    hazen_williams_c: given_hazen_williams_c
    allowance: 1

  composite-roughness:
    cite: {document: lacfcd-manual, section: C-6.1 and Chart F-04}
    summary: Where a channel's bottom and walls differ, n^1.5 is averaged over the wetted perimeter.
    bottom_n: first(max(bottom_n, linings.n(bottom_lining)), bottom_n, linings.n(bottom_lining))
    exponent: 1.5

rules:
  - id: manning-n
    title: Manning's n suits the material
    severity: violation
    cite: {document: lacfcd-manual, section: "B-2.3.1, Charts F-04 and F-05"}
    for: conduit
    where: gravity and known(given_n)
    check: given_n
    at_least:
      - {value: chart_n, because: for this material}
      - {value: 0.016, when: closed and material_family == "corrugated", because: for any corrugated pipe}
      - {value: 0.020, when: not closed and lining_family == "unlined", because: for any unlined channel}
    label: Manning's n
    note: "[[The figures here use the chart's value, {chart_n}.]]"
    fix: Rework the design with the chart's n[[, {chart_n}]].

  - id: bottom-n
    title: Manning's n suits a channel's bottom
    severity: violation
    cite: {document: lacfcd-manual, section: C-6.1 and Chart F-04}
    for: channel
    where: known(bottom_n)
    check: bottom_n
    at_least:
      - {value: linings.n(bottom_lining), because: for this material}
      - {value: 0.020, when: soft_bottom, because: for any unlined bottom}
    label: The bottom's n
    fix: Rework the design with the chart's n.

  - id: rough-n
    title: A rougher n than the chart's does not hide supercritical flow
    severity: advisory
    cite: {document: lacfcd-manual, section: C-2.4.1 and Chart F-04}
    reading: A rougher n is accepted as safe for depth, unless it makes a steep slope mild.
    for: channel
    where: slope > 0 and extra_roughness > 1
    check: froude > 1 or slope < chart_critical_slope
    message: >
      The Froude number is {froude} with the n given, but the chart's smoother n makes the flow
      supercritical. The rules for supercritical curves and transitions are then missed.
    fix: Check the design with the chart's n as well.

  - id: asbestos-cement-size
    title: Largest asbestos cement pipe
    severity: violation
    cite: {document: lacfcd-manual, section: B-5.5}
    for: pipe
    new_only: yes
    where: first(asbestos_pipe, true)
    check: equivalent_diameter
    at_most: {value: 42 in, when: asbestos_pipe, because: in asbestos cement}
    label: Diameter
    fix: Use reinforced concrete.

  - id: material-velocity
    title: Velocity in asbestos cement and non-reinforced concrete pipe
    severity: violation
    cite: {document: lacfcd-manual, section: B-5.5 a and B-5.6}
    for: pipe
    where: role != "connector" and first(soft_pipe, true)
    check: pipe_velocity
    at_most:
      - {value: 20 ft/s, when: soft_pipe, because: in this material}
      - {value: 5 ft/s, when: soft_pipe and in_abrasive_flow, because: in this material with abrasive flow}
      - value: >
          only(pipe_velocity * extra_roughness <= if(in_abrasive_flow, 5 ft/s, 20 ft/s), 20 ft/s,
               "the chart's n, since a rougher one understates the velocity")
        when: soft_pipe and gravity and extra_roughness > 1 and pipe_velocity * extra_roughness > 5 ft/s
    label: The greatest velocity
    fix: Use reinforced concrete.

  - id: connector-material
    title: No asbestos cement or non-reinforced connector in abrasive flow
    severity: violation
    cite: {document: lacfcd-manual, section: B-5.5 b and B-5.6}
    for: pipe
    new_only: yes
    where: role == "connector"
    check: not (soft_pipe and in_abrasive_flow)
    message: A connector of {material} may not be used where erosive material can enter the catch basin.
    fix: Use reinforced concrete.

  - id: paved-invert
    title: Permanent corrugated steel pipe has a paved invert
    severity: violation
    cite: {document: lacfcd-manual, section: B-5.7}
    for: pipe
    new_only: yes
    where: material_family == "corrugated" and not first(temporary, false)
    check: first(paved_invert, false)
    message: Permanent corrugated steel pipe must have its invert paved with concrete.
    fix: "Pave it by Chart F-06, and add 'paved_invert: yes'."

ledger:
  - {document: lacfcd-manual, section: B-2.3.1, about: Friction and Manning's n, methods: [roughness, pumping], rules: manning-n}
  - {document: lacfcd-manual, section: C-2.4.1 and C-6.1, about: Manning's n in channels, rules: [manning-n, bottom-n, rough-n]}
  - {document: lacfcd-manual, section: B-5.3, about: Cast-in-place pipe, rules: manning-n}
  - document: lacfcd-manual
    section: B-5.3 to B-5.5
    about: Structural criteria for pipe
    no_criterion: They refer to the District's structural and project-preparation manuals.
  - document: lacfcd-manual
    section: B-5.5
    about: Asbestos cement pipe
    rules: [asbestos-cement-size, material-velocity, connector-material]
  - {document: lacfcd-manual, section: B-5.6, about: Non-reinforced concrete pipe, rules: [material-velocity, connector-material]}
  - {document: lacfcd-manual, section: B-5.7, about: Corrugated steel pipe, rules: [paved-invert, manning-n]}
  - document: lacfcd-manual
    section: Chart F-05, notes 2 and 4
    about: Conditions on corrugated pipe
    for: pipe
    review: >
      The unpaved helical values hold for fairly straight pipe that runs full with little debris.
      Paving takes a little area, which is not deducted here.
