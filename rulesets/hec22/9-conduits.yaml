# Chapter 9: conduits.

tables:
  enlargement:
    title: loss coefficients for a gradual enlargement
    cite: {document: hec22, section: Table 9.3}
    columns: {cone: deg, at_1_5: number, at_3: number}
    between: linear
    below: nearest
    rows:
      - [10, 0.17, 0.17]
      - [20, 0.40, 0.40]
      - [45, 1.06, 0.86]
      - [60, 1.21, 1.02]
      - [90, 1.14, 1.06]
      - [120, 1.07, 1.04]
      - [180, 1.00, 1.00]

definitions:
  cone_angle: 2 * min(first(wall_angle, 90 deg), 90 deg)
  enlargement_ratio: >
    min(max(first(highest(outlets, equivalent_diameter) / main_inflow.equivalent_diameter, 1), 1.5), 3)

methods:
  losses:
    cite: {document: hec22, section: "9.1.6 and 9.4"}
    summary: >
      An access hole or inlet has one energy level, by FHWA's method: the higher of outlet and inlet
      control, adjusted for benching, angled inflow and plunging inflow. That level is taken as its
      water level. A pipe's ends follow Tables 9.6 and 9.7, or its computed profile where that is
      higher. A bend loses 0.0033 velocity heads a degree, and an access hole along a pipe its
      entrance and exit losses. At a junction with no access, a transition or a channel, the
      momentum and energy equations are both solved, and the higher level governs.
    structure: '"hec22"'
    own_k: no
    entrance: 0.2
    bend: 0.0033 * (if(closed, bend_angle, 0 deg) + angle_point_total) / 1 deg
    angle_points: 0
    manholes: (0.2 + 0.4) * manholes
    expansion: >
      if(size_changes,
         interpolate(enlargement_ratio, 1.5, enlargement.at_1_5(cone_angle), 3, enlargement.at_3(cone_angle)),
         0)

rules: []
