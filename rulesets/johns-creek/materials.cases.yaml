material:
  site: &pipe
    pipes: [{id: P1, from: A, to: B, diameter: 18, material: RCP, extra: {right_of_way: yes, live_stream: yes}}]
  given: {kind: gravity}
  passes: [{material: HDPE}, {material: aluminized CMP}, {material: BCCMP}, {element: P1}]
  fails: [{material: PVC}, {material: unreinforced concrete}, {element: P1, change: {P1.material: galvanized CMP}}]
  not_checked: [{}, {material: concrete}, {material: wood}, {element: P1, change: {P1.material: CMP}, says: coating}]
  sweeps: [{element: P1, vary: P1.material, over: [RCP, VCP]}]

right-of-way-material:
  site: *pipe
  given: {kind: gravity}
  passes: [{material: RCP}, {material: HDPE, right_of_way: no}, {element: P1}]
  fails:
    - {material: CMP, right_of_way: yes}
    - {element: P1, change: {P1.material: HDPE}}
    - {element: P1, change: {P1.material: HDPE, P1.extra: {right_of_way: no, road_class: arterial}}}
  not_checked: [{material: HDPE}, {material: concrete, right_of_way: yes}]
  sweeps: &metal [{element: P1, vary: P1.material, over: [RCP, BCCMP, PVC]}]

live-stream-material:
  site: *pipe
  given: {kind: gravity}
  passes: [{material: RCP}, {material: CMP, live_stream: no}, {element: P1}]
  fails: [{material: PVC, live_stream: yes}, {element: P1, change: {P1.material: CMP}}]
  advises: [{material: HDPE, live_stream: yes}]
  not_checked: [{material: CMP}]
  sweeps: *metal
