# An 8 in pipe at 0.5 % with n = 0.013 carries 0.3491 ft2 x 2.448 ft/s = 383.5 gpm flowing full.

peaking-factor:
  site: &sewer
    parameters: {peaking_factor: 4}
    pipes: [{id: P1, from: A, to: B, diameter: 8, length: 300, slope: 0.5 %}]
    loads: [{node: A, name: Homes, population: 450}]
  passes: [{peaking_factor: 3.2}, {element: site, value: 4}]
  at_limit: [{peaking_factor: 2.5}]
  fails: [{peaking_factor: 2.4}, {element: site, peaking_factor: 2, value: 2, limit: 2.5}]
  not_checked: [{}, {element: site, change: {parameters: null}}]
  sweeps: [{element: site, vary: parameters.peaking_factor, over: [4, 2.5, 2.49, 1, 0, -3]}]

capacity:
  given: {kind: gravity, full_flow: 400 gpm}
  site: *sewer
  passes:
    - {flow: 300 gpm}
    - {element: P1, value: 125 gpm, limit: 383.5 gpm}  # 450 x 100 gpd x 4
    # A factor under the floor is raised to it, and a smoother n is not believed.
    - {element: P1, peaking_factor: 1.5, change: {P1.n: 0.009}, value: 78.125 gpm, limit: 383.5 gpm}
    - {element: P1, change: {Homes: {population: null, dwelling_units: 90}}, persons_per_dwelling: 2.8, value: 70 gpm}
    - {element: P1, change: {Homes: {population: null, land_use: restaurant, quantity: 144}}, value: 20 gpm}
    - {element: P1, change: {Homes: {population: null, land_use: hospital, beds: 120}}, value: 100 gpm}
    - {element: P1, change: {Homes: {population: null, land_use: trailer court, dwelling_units: 36}}, value: 30 gpm}
    - {element: P1, change: {Homes: {population: null, land_use: trailer court, dwelling_units: 36, quantity: 1}}, value: 30 gpm}
    - {element: P1, change: {Homes: {population: 144, land_use: trailer court, quantity: 36}}, value: 40 gpm}
    - {element: P1, change: {Homes: {population: 288, land_use: motel, quantity: 10}}, value: 52 gpm}  # 65 gpd each
    - {element: P1, change: {Homes: {population: null, land_use: shopping center, floor_area: 48000}}, value: 40 gpm}
    - {element: P1, change: {Homes: {population: 40, land_use: school with showers, students: 900}}, value: 41.78 gpm}  # 940 people
    - {element: P1, change: {Homes: {population: null, quantity: 40, land_use: school with showers, students: 900}}, value: 41.78 gpm}
    - {element: P1, change: {Homes: {population: 900, land_use: school with showers, students: 900}}, value: 40 gpm}
    # 18 acres x 1,200 gpd is 15 gpm, and 8 in x 300 ft is 0.4545 inch-miles.
    - {element: P1, change: {Homes.area: 18}, infiltration_per_area: 1200 gpd/acre, value: 140 gpm}
    - {element: P1, infiltration_per_inch_mile: 9504 gpd/in-mi, value: 128 gpm}
    - {element: P1, change: {Homes: {population: 1368, average_flow: 50 gpm}}, value: 200 gpm}
    - {element: P1, change: {Homes: {population: 1368, flow: 10 gpm}}, value: 10 gpm}
    - {element: P1, change: {Homes: {population: 1440, flow: 380 gpm}}, stated_flows_approved: yes}
  at_limit: [{flow: 400 gpm}]
  fails:
    - {flow: 401 gpm}
    - {element: P1, change: {Homes.population: 1440}, value: 400 gpm, limit: 383.5 gpm}
    - {element: P1, change: {Homes.infiltration: 270 gpm}, value: 395 gpm}
    - {element: P1, change: {Homes.population: 1440, P1.status: existing}}
  not_checked:
    - {}
    - {element: P1, change: {parameters: null}, says: peaking_factor}
    - {element: P1, change: {Homes: {population: null, dwelling_units: 90}}, says: persons_per_dwelling}
    - {element: P1, change: {Homes: {land_use: restaurant}}, says: quantity}
    - {element: P1, infiltration_per_area: 1200 gpd/acre, says: area}
    - element: P1
      says: takes its flow on
      change: &broken
        nodes: [{id: A}, {id: B}, {id: C}, {id: O, kind: outfall}]
        pipes: [{id: P1, from: A, to: B, diameter: 8, slope: 0.5 %}, {id: P3, from: C, to: O}]
    - {element: P1, says: takes its flow on, change: {<<: *broken, P1.kind: force_main}}
    # By the table 1,440 people peak at 400 gpm.
    - {element: P1, change: {Homes: {population: 1440, average_flow: 50 gpm}}, says: stated_flows_approved}
    - {element: P1, change: {Homes: {population: 1440, flow: 380 gpm}}, says: stated_flows_approved}
    # Over 390 ft the same fall carries 336 gpm, and 350 arrive.
    - {element: P1, change: {Homes.population: 1260, nodes: [{id: A, x: 0, y: 0}, {id: B, x: 400, y: 0}]}, says: x and y}
  sweeps:
    - {element: P1, vary: Homes.population, over: [450, 1440, 1000000]}
    - {element: P1, vary: P1.diameter, over: [8, 4, 0.1]}

unit-flow:
  given: {population: 200}
  site: *sewer
  passes: [{given_average_flow: 25000 gpd}, {element: A, change: {Homes.average_flow: 50000 gpd}, limit: 45000 gpd}]
  at_limit: [{given_average_flow: 20000 gpd}]
  fails: [{given_average_flow: 15000 gpd}, {element: A, change: {Homes.average_flow: 27000 gpd}, limit: 45000 gpd}]
  not_checked: [{given_average_flow: 15000 gpd, population: null, dwelling_units: 60}]
  not_applicable: [{}]
  sweeps: [{element: A, vary: Homes.average_flow, over: [50000 gpd, 44000 gpd, 0 gpd]}]

stated-peak:
  given: {population: 144, average_flow: 0 gpd}
  site: *sewer
  change: {Homes.flow: 130 gpm}
  passes:
    - {flow: 30 gpm}
    - {element: A, limit: 125 gpm}  # 450 x 100 gpd x 4
    - {element: A, change: {parameters: null}, limit: 78.125 gpm}  # and x 2.5
  at_limit: [{flow: 25 gpm}]
  fails:
    - {flow: 24 gpm}
    - {element: A, change: {Homes: {flow: 31 gpm, infiltration: 90 gpm}}, value: 31 gpm, limit: 125 gpm}
  not_checked: [{}, {element: A, change: {Homes: {population: null, dwelling_units: 90}}, says: persons_per_dwelling}]
  not_applicable: [{element: A, change: {Homes.flow: null}}, {element: A, change: {Homes.population: null}}]
  sweeps: [{element: A, vary: Homes.flow, over: [130 gpm, 124 gpm, 0 gpm]}]

occupancy:
  given: {dwelling_units: 200}
  site: *sewer
  change: {Homes.dwelling_units: 180}
  passes: [{population: 500}, {element: A, value: 450, limit: 180}]
  at_limit: [{population: 200}]
  fails:
    - {population: 199}
    - {element: A, change: {Homes.population: 2.5}, value: 2.5, limit: 180}
    - {element: A, change: {Homes.population: null}, persons_per_dwelling: 0, value: 0}
  not_checked: [{}]
  not_applicable: [{element: A, change: {Homes.dwelling_units: null}}]
  sweeps: [{element: A, vary: Homes.population, over: [450, 179, 0]}]

uncounted-amount:
  site: *sewer
  passes:
    - {element: A, change: {Homes.dwelling_units: 180}}
    - {element: A, change: {Homes: {land_use: hospital, beds: 40, quantity: 40}}}
    - {element: A, change: {Homes: {land_use: boarding school, students: 300}}}
    - {element: A, change: {Homes: {land_use: trailer court, dwelling_units: 150}}}
  fails:
    - {element: A, change: {Homes: {land_use: restaurant, quantity: 60, dwelling_units: 180}}, says: by the seat}
    - {element: A, change: {Homes.quantity: 180}, says: by the resident}
    - {element: A, change: {Homes.beds: 40}}
    - {element: A, change: {Homes: {population: 0, students: 300}}}
    - {element: A, change: {Homes.floor_area: 9000}}
    - {element: A, change: {Homes: {land_use: shopping center, floor_area: 9000, quantity: 48}}}
  not_checked: [{average_flow: 5 gpm, land_use: quarry, beds: 4}]
  not_applicable: [{element: A, change: {Homes: {flow: 80 gpm, population: 0, beds: 40}}}]
  sweeps: [{element: A, vary: Homes.beds, over: [0, 1, 5000]}]

flow-duration:
  site: *sewer
  change: {Homes: {land_use: school with showers}}
  passes: [{land_use: restaurant, peaking_factor: 2.5}, {element: A, value: 3, limit: 4}]
  at_limit: [{land_use: school with showers, peaking_factor: 3}]
  fails: [{land_use: drive-in theater, peaking_factor: 4}, {element: A, peaking_factor: 2.6, value: 3, says: 8 h}]
  not_checked: [{land_use: restaurant}]
  not_applicable: [{land_use: factory}]
  sweeps: [{element: A, vary: parameters.peaking_factor, over: [4, 2.9, 0]}]
