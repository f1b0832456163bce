format: 1
id: drop-manholes
title: Circular drop manholes, by Granata et al.
extends: basic
notice: >
  The drop-manhole rules come from a research paper on models with 200 mm pipes, not from an agency.
  A figure outside its tested range is shown, and marked as an extrapolation.

parameters:
  choking_safety_factor:
    meaning: The margin against choking; the paper's design example takes 1.2.
    default: 1.2

rules:
  - id: pool-below-rim
    title: A drop manhole's pool stays below its rim
    severity: violation
    cite: {document: granata, section: "Manhole Pool Height, Eqs. 11 and 12"}
    reading: >
      The paper gives the pool's height. That it must stay in the manhole is taken as plain. Below a
      drowned outlet the pool is from Water 9, 752 (2017), Eq. 11.
    for: drop
    where: sets_pool
    check: pool_height
    at_most: {value: node.rim - outlet.invert_up, because: to stay below the rim}
    label: The pool's height
    note: "{pool_caveat}"
    fix: Enlarge the outlet or the manhole, or use another kind of structure.

  - id: pool-below-inlet
    title: The pool stays below the inlet
    severity: violation
    cite: {document: granata, section: Manhole Pool Height}
    for: drop
    check: pool_height
    at_most: {value: height, because: to leave the inlet free}
    label: The pool's height
    note: "{pool_caveat}"
    fix: Increase the drop, or enlarge the manhole or its outlet.

  - id: choking
    title: The outlet does not choke
    severity: violation
    cite: {document: granata, section: "Flow Choking, Eq. 13"}
    reading: >
      Where the limit is negative, the safety factor raises it by the same proportion. An approach
      that is subcritical, is shallower than any tested, or brings under half the outlet's flow gives
      only an advisory.
    for: drop
    check: choking
    at_least:
      value: choking_limit + (choking_safety_factor - 1) * abs(choking_limit)
      because: with its safety factor
    advisory_when: filling < 0.3 or not supercritical_approach or pipe.flow < 50 % * outlet.flow
    label: The choking parameter
    note: "{choking_caveat}"
    fix: Enlarge the manhole or its outlet, to lower the pool.

  - id: regime-r2
    title: The jet does not shoot into the outlet
    severity: advisory
    cite: {document: granata, section: Effect of Regime; Conclusions}
    for: drop
    check: regime != "R2"
    message: >
      At an impact number of {impact_number} the jet lands at the outlet (regime R2), where the paper
      finds that a drop dissipates least.
    note: "{pool_caveat}"
    fix: Change the drop or the manhole's diameter, so that the jet lands in the pool or on the wall.

  - id: unvented
    title: A drop manhole has an air supply
    severity: advisory
    cite: {document: granata, section: Absence of Aeration}
    for: drop
    new_only: yes
    where: falls and sets_pool
    check: first(node.vented, false)
    message: >
      The manhole is not marked as vented. Without air its pool stands higher than computed, and it
      chokes sooner.[[ It may draw {air_demand} times its water flow in air. {air_caveat}]]
    fix: "Vent it, and add 'vented: yes'."

  - id: extrapolation
    title: A drop lies within the tested range
    severity: advisory
    cite: {document: granata, section: "Experimental Setup; the ranges of Eqs. 5 and 13 to 15"}
    for: drop
    check: not extrapolated
    message: "{extrapolation}"
    fix: Treat its figures as a guide; a model test or another method may be needed.

ledger:
  - {document: granata, section: Experimental Setup, about: The tested range, rules: extrapolation}
  - {document: granata, section: Flow Patterns; Energy Dissipation, about: Regimes and loss, rules: regime-r2}
  - {document: granata, section: Manhole Pool Height, about: The pool, rules: [pool-below-rim, pool-below-inlet]}
  - {document: granata, section: Flow Choking, about: Choking, rules: choking}
  - {document: granata, section: Absence of Aeration, about: Air supply, rules: unvented}
  - document: granata
    section: Air Entrainment
    about: Size of the vent
    for: drop
    review: A vent must pass the air demand in the table of drops. The paper gives no way to size one.
