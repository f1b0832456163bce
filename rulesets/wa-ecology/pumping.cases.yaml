# 450 people peak at 125 gpm. A 4 in main holds 0.08727 ft2, so 150 gpm (0.3342 cfs) is 3.830 ft/s. A 6 ft
# wet well holds 211.5 gal in each foot.

firm-capacity:
  given: {kind: lift_station, station_flow: 100 gpm}
  site: &station
    parameters: {peaking_factor: 4, time_between_starts: 10 min, remote_on_portable_power: yes}
    nodes:
      - id: LS
        kind: lift_station
        pumps: [{flow: 150 gpm}, {flow: 150 gpm}]
        wet_well: {diameter: 6 ft, pump_off: 92, pump_on: 94, storage: 9000}
      - {id: HI, kind: point, air_valve: yes}
      - {id: LO, kind: point, blow_off: yes}
    pipes:
      - {id: F1, from: LS, to: HI, kind: force_main, diameter: 4, length: 400, invert_up: 95, invert_down: 112}
      - {id: F2, from: HI, to: LO, kind: force_main, diameter: 4, length: 300, invert_up: 112, invert_down: 106}
      - {id: F3, from: LO, to: M, kind: force_main, diameter: 4, length: 300, invert_up: 106, invert_down: 115.6}
      - {id: P1, from: M, to: OUT, diameter: 8, length: 200, invert_up: 115, invert_down: 113}
    loads: [{node: LS, name: Homes, population: 450}]
  passes: [{firm_capacity: 120 gpm}, {element: LS, value: 150 gpm, limit: 125 gpm}]
  at_limit: [{firm_capacity: 100 gpm}]
  fails:
    - {firm_capacity: 99 gpm}
    - {element: LS, change: {Homes.infiltration: 30 gpm}, limit: 155 gpm}
    - {element: LS, change: {LS.pumps: [{flow: 400 gpm}]}, value: 0 gpm}
  not_checked:
    - {}
    - {element: LS, change: {parameters: null}, says: peaking_factor}
    - {element: LS, change: {Homes: {population: 576, flow: 100 gpm}}, says: stated_flows_approved}  # 160 gpm
  sweeps: [{element: LS, vary: Homes.population, over: [450, 541, 1000000]}]

wet-well-volume:
  given: {existing: no, largest_pump_flow: 200 gpm, time_between_starts: 6 min}
  site: *station
  passes: [{wet_well_volume: 400 gal}, {element: LS, value: 423 gal, limit: 375 gal}]
  at_limit: [{wet_well_volume: 300 gal}]
  fails: [{wet_well_volume: 299 gal}, {element: LS, change: {LS.wet_well.pump_on: 93.5}, value: 317.3 gal}]
  not_checked: [{}, {element: LS, change: {parameters: null}, says: time_between_starts}]
  sweeps: [{element: LS, vary: LS.wet_well.pump_on, over: [94, 93.5, 92.01]}]

bypass:
  site:
    nodes: [{id: LS, kind: lift_station, wet_well: {pump_off: 92, pump_on: 94}}]
    pipes:
      - {id: F1, from: LS, to: M, kind: force_main, diameter: 4, length: 400}
      - {id: V, from: LS, to: CREEK, diameter: 8, length: 50, invert_up: 97, invert_down: 90, share: 0}
  passes: [{element: LS, value: 97 ft, limit: 94 ft}]
  at_limit: [{wet_well_pump_on: 94 ft, outlets: [{kind: gravity, flow_share: 0, invert_up: 94 ft}]}]
  fails: [{element: LS, change: {V.invert_up: 93.5}}, {element: LS, change: {LS.wet_well_level: 98}, limit: 98 ft}]
  not_checked: [{element: LS, change: {LS.wet_well: null}}]
  sweeps: [{element: LS, vary: V.invert_up, over: [97, 94, 91]}]

overflow-storage:
  given: {existing: no, remote_on_portable_power: yes}
  site: *station
  passes: [{storage_time: 90 min}, {element: LS, value: 72 min}]
  at_limit: [{storage_time: 60 min}]
  fails: [{storage_time: 59 min}, {element: LS, change: {LS.wet_well.storage: 5000}, value: 40 min}]
  not_checked: [{}, {storage_time: 5 min, remote_on_portable_power: null}]
  not_applicable: [{storage_time: 5 min, remote_on_portable_power: no}]
  sweeps: [{element: LS, vary: LS.wet_well.storage, over: [9000, 7000, 0]}]

force-main-diameter:
  given: &main {kind: force_main, existing: no}
  site: *station
  passes: [{diameter: 6 in}, {element: F1}]
  at_limit: [{diameter: 4 in}]
  fails: [{diameter: 2 in}, {element: F1, change: {F1.diameter: 3}, limit: 4 in}]
  not_checked: [{}]
  sweeps: [{element: F1, vary: F1.diameter, over: [4, 3, 0.5]}]

force-main-min-velocity:
  given: *main
  site: *station
  passes:
    - {least_pumped_velocity: 3 ft/s}
    - {element: F1, value: 3.83 ft/s}
    - {element: F1, change: {LS.pumps: null, F1.flow: 150 gpm}, value: 3.83 ft/s}
  at_limit: [{least_pumped_velocity: 2 ft/s}]
  fails:
    - {least_pumped_velocity: 1.9 ft/s}
    - {element: F1, change: {F1.diameter: 6}, value: 1.702 ft/s}
    - {element: F2, change: {F2: {diameter: 6, status: existing}}, value: 1.702 ft/s}
  not_checked: [{}, {element: F1, change: {LS.pumps: null}, says: pumps}]
  not_applicable: [{element: F2, change: {F2: {diameter: 6, status: existing}, LS.status: existing}}]
  sweeps: [{element: F1, vary: F1.diameter, over: [4, 6, 96]}]

force-main-max-velocity:
  given: *main
  site: *station
  passes: [{greatest_pumped_velocity: 5 ft/s}, {element: F1, value: 3.83 ft/s}]
  at_limit: [{greatest_pumped_velocity: 8 ft/s}]
  fails:
    - {greatest_pumped_velocity: 8.1 ft/s}
    - {element: F1, change: {F1.diameter: 2}, value: 15.32 ft/s}
    - {element: F1, change: {F1.diameter: 2, LS.pumps: null}, value: 12.77 ft/s}
  not_checked: [{}, {element: F1, change: {LS.pumps: null}, says: pumps}]
  sweeps: [{element: F1, vary: F1.diameter, over: [4, 2.5, 0.5]}]

air-valve:
  given: {existing: no, high_point: yes}
  site: *station
  passes: [{air_valve: yes}, {element: HI}]
  fails: [{air_valve: no}, {element: HI, change: {HI.air_valve: null}}]
  not_checked: [{high_point: null}]
  not_applicable: [{element: LO}]
  sweeps: [{element: HI, over: [{}, {HI.air_valve: no}, {HI.air_valve: null}]}]

blow-off:
  given: {existing: no, low_point: yes}
  site: *station
  passes: [{blow_off: yes}, {element: LO}]
  fails: [{blow_off: no}, {element: LO, change: {LO.blow_off: null}}]
  not_checked: [{low_point: null}]
  not_applicable: [{element: HI}]
  sweeps: [{element: LO, over: [{}, {LO.blow_off: no}, {LO.blow_off: null}]}]

force-main-termination:
  given: {kind: force_main, existing: no, to: {kind: manhole, outlets: [{kind: gravity, invert_up: 100 ft, existing: no}]}}
  site: *station
  passes: [{invert_down: 100.2 ft}, {element: F3, value: 0.6 ft}]
  at_limit: [{invert_down: 101 ft}]
  fails: [{invert_down: 101.1 ft}, {element: F3, change: {F3.invert_down: 117.5}, value: 2.5 ft, limit: 1 ft},
          {element: F3, change: {F3.invert_down: 113.7}, value: -1.3 ft, limit: 0 ft}]
  not_checked: [{}, {element: F3, change: {F3.to: END}, says: the sewer that leaves}]
  not_applicable: [{element: F1}]
  sweeps: [{element: F3, vary: F3.invert_down, over: [115.6, 116.1, 150]}]

force-main-manhole:
  site: *station
  passes: [{element: M}]
  fails: [{element: HI, change: {F2.kind: gravity}, says: at a point}, {element: HI, change: {F2.from: LS}}]
  not_checked: [{existing: no, inlets: [{}], outlets: [{}], access: no}]
  not_applicable: [{element: HI}]
  sweeps: [{element: HI, over: [{F2.kind: gravity, HI.kind: manhole}, {F2.kind: gravity}, {F2.kind: gravity, HI.kind: junction}]}]
