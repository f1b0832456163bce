# The revised (no-drop) Sandia trunk that Albuquerque rejected in March 2018, rebuilt from the
# WSPGW deck and listing in the Manhole 47 drainage report. The report gives no ground elevations:
# every rim here is ASSUMED, at about 8 ft above the highest soffit.
format: 1
name: Juan Tabo Hills Estates, Sandia trunk (revised; ground levels assumed)
system: storm
units: us
ruleset: coa
nodes:
  - {id: MH13, kind: outfall, tailwater: 420.164, rim: 430}
  - {id: MH12, kind: junction, length: 10, rim: 434}
  - {id: MH11, kind: junction, length: 10, rim: 442}
  - {id: MH10, kind: junction, length: 9.5, rim: 448}
  - {id: J2125, kind: junction, length: 5, rim: 450}
  - {id: J2147, kind: junction, length: 10, rim: 454}
  - {id: MH47, kind: junction, length: 10, rim: 473}
  - {id: J2447, kind: junction, length: 12, rim: 475}
  - {id: S2747, kind: point, rim: 481}
  - {id: S3172, kind: point, rim: 490}
  - {id: S3290, kind: point, rim: 493}
  - {id: J3386, kind: junction, length: 8, rim: 496}
  - {id: J3432, kind: junction, length: 6, rim: 498}
  - {id: S3686, kind: point, rim: 508}
  - {id: S4086, kind: point, rim: 524}
  - {id: J4265, kind: junction, length: 6, rim: 532}
  - {id: J4482, kind: junction, length: 6, rim: 540}
  - {id: J4586, kind: junction, length: 6, rim: 544}
  - {id: S4845, kind: point, rim: 554}
  - {id: S5206, kind: point, rim: 569}
  - {id: HW, kind: inlet, rim: 583}
pipes:
  - {id: R1, from: MH12, to: MH13, diameter: 90, n: 0.013, length: 113.2, invert_up: 418.75, invert_down: 415, manholes: 1}
  - {id: R2, from: MH11, to: MH12, diameter: 84, n: 0.013, length: 257, invert_up: 427, invert_down: 419.25, manholes: 1}
  - {id: R3, from: MH10, to: MH11, diameter: 84, n: 0.013, length: 235, invert_up: 432.5, invert_down: 427.2, manholes: 1}
  - {id: R4, from: J2125, to: MH10, diameter: 84, n: 0.013, length: 132.8, invert_up: 435.3, invert_down: 432.7, manholes: 1}
  - {id: R5, from: J2147, to: J2125, diameter: 84, n: 0.013, length: 17.7, invert_up: 438.6, invert_down: 435.4, manholes: 1}
  - {id: R6, from: MH47, to: J2147, diameter: 84, n: 0.013, length: 70.95, invert_up: 457.5, invert_down: 438.7, manholes: 1}
  - {id: R7, from: J2447, to: MH47, diameter: 84, n: 0.013, length: 209, invert_up: 459.97, invert_down: 457.6, manholes: 1}
  - {id: R8, from: S2747, to: J2447, diameter: 66, n: 0.013, length: 287.25, invert_up: 467.03, invert_down: 460.07, manholes: 1, angle_points: [20]}
  - {id: R9, from: S3172, to: S2747, diameter: 66, n: 0.013, length: 425.2, invert_up: 476.46, invert_down: 467.03, manholes: 1, angle_points: [15]}
  - {id: R10, from: S3290, to: S3172, diameter: 66, n: 0.013, length: 117.7, invert_up: 479.24, invert_down: 476.46, manholes: 1}
  - {id: R11, from: J3386, to: S3290, diameter: 66, n: 0.013, length: 96.26, invert_up: 482.94, invert_down: 479.24, manholes: 1}
  - {id: R12, from: J3432, to: J3386, diameter: 54, n: 0.013, length: 37.74, invert_up: 485.57, invert_down: 483.04, manholes: 1}
  - {id: R13, from: S3686, to: J3432, diameter: 54, n: 0.013, length: 248.5, invert_up: 495.22, invert_down: 485.67, manholes: 1, angle_points: [10]}
  - {id: R14, from: S4086, to: S3686, diameter: 54, n: 0.013, length: 399.6, invert_up: 511.15, invert_down: 495.22, manholes: 1, angle_points: [10]}
  - {id: R15, from: J4265, to: S4086, diameter: 54, n: 0.013, length: 179.3, invert_up: 519.01, invert_down: 511.15, manholes: 1, angle_points: [5]}
  - {id: R16, from: J4482, to: J4265, diameter: 54, n: 0.013, length: 210.8, invert_up: 527.09, invert_down: 519.11, manholes: 1}
  - {id: R17, from: J4586, to: J4482, diameter: 54, n: 0.013, length: 98.15, invert_up: 531.8, invert_down: 527.19, manholes: 1, angle_points: [30]}
  - {id: R18, from: S4845, to: J4586, diameter: 54, n: 0.013, length: 253.35, invert_up: 541.58, invert_down: 531.9, manholes: 1, angle_points: [40]}
  - {id: R19, from: S5206, to: S4845, diameter: 54, n: 0.013, length: 360.4, invert_up: 556.33, invert_down: 541.58, manholes: 1}
  - {id: R20, from: HW, to: S5206, diameter: 54, n: 0.013, length: 356.4, invert_up: 570.75, invert_down: 556.33, manholes: 1}
loads:
  - {node: MH12, flow: 17.88, lateral: {diameter: 24, invert: 423, angle: 90}}
  - {node: MH12, flow: 24.44, lateral: {diameter: 24, invert: 426.7, angle: 90}}
  - {node: MH11, flow: 19.99, lateral: {diameter: 24, invert: 435.5, angle: 90}}
  - {node: MH10, flow: 25.62, lateral: {diameter: 24, invert: 442.1, angle: 90}}
  - {node: J2125, flow: 41.95, lateral: {diameter: 30, invert: 437.4, angle: 70}}
  - {node: J2447, flow: 67.44, lateral: {diameter: 42, invert: 459.97, angle: 45}}
  - {node: J2447, flow: 259.12, lateral: {diameter: 72, invert: 459.97, angle: 45}}
  - {node: J3386, flow: 46.04, lateral: {diameter: 24, invert: 489, angle: 90}}
  - {node: J3386, flow: 51.2, lateral: {diameter: 36, invert: 489, angle: 90}}
  - {node: J3432, flow: 7.33, lateral: {diameter: 18, invert: 492, angle: 45}}
  - {node: J4265, flow: 15.2, lateral: {diameter: 24, invert: 529, angle: 70}}
  - {node: J4482, flow: 6.99, lateral: {diameter: 18, invert: 535.02, angle: 50}}
  - {node: J4482, flow: 31.6, lateral: {diameter: 30, invert: 534.39, angle: 30}}
  - {node: J4586, flow: 26.83, lateral: {diameter: 24, invert: 540, angle: 90}}
  - {node: HW, flow: 276.66}
