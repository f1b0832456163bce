basic.storm-inlet-on-sewer:
  site:
    nodes: [{id: A}, {id: B}]
    pipes: [{id: P1, from: A, to: B, diameter: 8}]
  passes: [{element: A}]
  fails: [{element: A, change: {A.kind: catch_basin}, says: surface water}]
  advises: [{element: A, change: {A: {kind: inlet, status: existing}}}]
  not_checked: [{}]
  sweeps: [{element: A, vary: A.kind, over: [manhole, inlet]}]
