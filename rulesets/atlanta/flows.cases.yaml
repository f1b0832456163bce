# An 8 in pipe at 0.5 % with n = 0.013 carries 0.8545 cfs full, which is 383.5 gpm.
# 1,200 people give 120,000 gpd, or 83.33 gpm.

capacity:
  given: {kind: gravity, existing: no, full_flow: 1 cfs}
  site: &site
    pipes: [{id: P1, from: A, to: B, diameter: 8, n: 0.013, length: 300, slope: 0.005}]
    loads: [{node: A, name: Tract, population: 1200}]
  passes:
    - {flow: 0.9 cfs}
    - {element: P1, value: 333.3 gpm, limit: 383.5 gpm}
    - {element: P1, change: {Tract.infiltration: 100 gpm}, value: 333.3 gpm}
    - {element: P1, change: {Tract.population: 1800}, trunk_flow: 180000 gpd, value: 312.5 gpm}
    - {element: P1, trunk_flow: 100000 gpd, trunk_factor: 1.5, value: 208.3 gpm}
    - {element: P1, change: {Tract: {population: null, dwelling_units: 300}}, persons_per_dwelling: 2.7, value: 225 gpm}
  at_limit: [{flow: 1 cfs}]
  fails:
    - {flow: 1.01 cfs}
    - {element: P1, change: {Tract.population: 1800}, value: 500 gpm, limit: 383.5 gpm}
    - {element: P1, change: {Tract.population: 1800}, trunk_flow: 181000 gpd, value: 500 gpm}
    - {element: P1, change: {Tract.population: 1800}, trunk_flow: 100000 gpd, trunk_factor: 3.2, value: 400 gpm}
  not_checked:
    - {}
    - {element: P1, change: {Tract: {population: null, dwelling_units: 300}}, says: persons_per_dwelling}
    - {element: P1, change: {P1.n: null}}
    - {element: P1, change: {Tract: {population: 2.7, dwelling_units: 300}}, says: one to a dwelling}
    - {element: P1, change: {Tract.population: 1800}, trunk_flow: 0.5 gpd, says: too small for a trunk}
  not_applicable: [{element: P1, change: {Tract.population: 1800, P1.status: existing}}]
  sweeps: [{element: P1, vary: Tract.population, over: [1200, 1400, 1000000]}]

wet-weather-capacity:
  given: {kind: gravity, full_flow: 1 cfs}
  site: *site
  passes:
    - {flow: 0.9 cfs}
    - {element: P1, change: {Tract.infiltration: 40 gpm}, value: 373.3 gpm, limit: 383.5 gpm}
    - {element: P1, change: {Tract.area: 72}, infiltration_per_area: 500 gpd/acre, value: 358.3 gpm}
  at_limit: [{flow: 1 cfs}]
  fails:
    - {flow: 1.01 cfs}
    - {element: P1, change: {Tract.infiltration: 100 gpm, P1.status: existing}, value: 433.3 gpm}
  not_checked: [{}]
  sweeps: [{element: P1, vary: Tract.infiltration, over: [40 gpm, 51 gpm, 90000 gpm]}]

trunk-peaking-factor:
  given: {kind: gravity, existing: no, average_flow: 200000 gpd, trunk_flow: 100000 gpd}
  site: *site
  change: {parameters: {trunk_flow: 100000 gpd}}
  passes: [{trunk_factor: 3}, {element: P1}]
  at_limit: [{trunk_factor: 2.5}]
  fails: [{trunk_factor: 2.4}, {element: P1, trunk_factor: 2, value: 2, limit: 2.5}]
  not_checked: [{average_flow: null}]
  not_applicable: [{average_flow: 99000 gpd, trunk_factor: 2}]
  sweeps: [{element: P1, vary: parameters.trunk_factor, over: [2.5, 2.4, 0.1]}]

unit-flow:
  given: {existing: no, given_average_flow: 30000 gpd}
  site: *site
  change: {Tract.average_flow: 130000 gpd}
  passes: [{population: 250}, {element: A, limit: 120000 gpd}]
  at_limit: [{population: 300}]
  fails: [{population: 301}, {element: A, change: {Tract.average_flow: 90000 gpd}, value: 90000 gpd}]
  not_checked:
    - {dwelling_units: 100}
    - {element: A, change: {Tract: {population: 2.7, dwelling_units: 800}}, says: one to a dwelling}
  not_applicable: [{element: A, change: {Tract.population: null}}]
  sweeps: [{element: A, vary: Tract.average_flow, over: [120000 gpd, 119000 gpd, 0 gpd]}]

stated-peak:
  given: {existing: no, population: 144, average_flow: 0 gpd}
  site: *site
  change: {Tract.flow: 210 gpm}
  passes: [{flow: 30 gpm}, {element: A, limit: 208.3 gpm}]
  at_limit: [{flow: 25 gpm}]
  fails: [{flow: 24 gpm}, {element: A, change: {Tract: {flow: 50 gpm, infiltration: 200 gpm}}, value: 50 gpm}]
  not_checked: [{}, {element: A, change: {Tract: {population: null, dwelling_units: 90}}, says: persons_per_dwelling}]
  not_applicable: [{element: A, change: {Tract.flow: null}}, {element: A, change: {Tract.population: null}}]
  sweeps: [{element: A, vary: Tract.flow, over: [210 gpm, 208 gpm, 0 gpm]}]

occupancy:
  given: {dwelling_units: 200}
  site: *site
  change: {Tract.dwelling_units: 480}
  passes: [{population: 500}, {element: A, value: 1200, limit: 480}]
  at_limit: [{population: 200}]
  fails:
    - {population: 199}
    - {element: A, change: {Tract.population: 2.5}, value: 2.5, limit: 480}
    - {element: A, change: {Tract.population: null}, persons_per_dwelling: 0, value: 0}
  not_checked: [{persons_per_dwelling: 2.5}]
  not_applicable: [{element: A, change: {Tract.dwelling_units: null}}]
  sweeps: [{element: A, vary: Tract.population, over: [1200, 479, 0]}]
