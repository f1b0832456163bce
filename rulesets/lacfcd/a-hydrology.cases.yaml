storm-frequency:
  passes: [{return_period: 25, sump_or_watercourse: no}, {return_period: 100}]
  at_limit:
    - {return_period: 10, sump_or_watercourse: no}
    - {return_period: 50, sump_or_watercourse: yes}
  fails:
    - {return_period: 5}
    - {return_period: 25, sump_or_watercourse: yes}
    - {return_period: 25, sump_or_watercourse: no, nodes: [{sump: yes}]}
    - {return_period: 25, nodes: [{kind: inlet, natural_channel: yes}]}
  not_checked: [{sump_or_watercourse: no}, {return_period: 25}]

subarea-area:
  passes: [{area: 70 acres, loads: [{area: 40 acres}, {area: 30 acres}]}]
  at_limit:
    - {area: 70 acres, loads: [{area: 77 acres}]}
    - {area: 10 acres, loads: [{area: 7 acres}]}
  fails: [{area: 70 acres, loads: [{area: 62 acres}]}]
  not_checked: [{area: 70 acres, loads: [{}]}]
