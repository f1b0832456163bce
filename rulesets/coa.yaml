format: 1
id: coa
title: City of Albuquerque, energy in storm drains
system: storm
extends: drop-manholes
notice: >
  This is not the City's design manual. It rests on one letter about one project, which sets no
  number; each rule that cites the letter is this ruleset's own reading of it.

documents:
  letter:
    title: City of Albuquerque review letter, Juan Tabo Hills Estates, file M21D018
    date: 5 March 2018

parameters:
  egl_allowance:
    meaning: How far the energy line may stand above a pressure cover. The letter gives no figure.
    unit: ft

rules:
  - id: hydraulic-jump
    title: No hazardous hydraulic jump
    severity: violation
    cite: {document: letter, section: Comment 1}
    reading: >
      The letter rejects a jump at one junction box. A jump that would seal the conduit or lands at a
      structure is taken as a violation, and any other as an advisory.
    for: stretch
    check: not has_jump
    advisory_when: not (jump_seals or jump_at_structure)
    message: >
      {if(is_node, "Supercritical flow runs into higher water here, and jumps", "A jump forms")}[[
      {jump_position} from the downstream end]].{if(jump_seals, " It seals the conduit.", "")}
    fix: Slow the flow upstream, or hold the jump in a structure built for it.

  - id: egl-above-ground
    title: The energy line stays below the ground
    severity: violation
    cite: {document: letter, section: Comment 2}
    reading: >
      The letter rejects an energy line too far above the ground even for pressure manholes. Without
      one it is held to the ground, and with one to the parameter egl_allowance.
    for: stretch
    where: closed
    check: egl_above_ground
    at_most:
      - {value: 0 ft, when: not pressure_cover}
      - value: egl_allowance
        when: pressure_cover and egl_above_ground > 0 ft
        because: over a pressure cover
    label: The energy line's height above the ground
    note: "{level_basis}"
    fix: Dissipate energy upstream, flatten the drain, or lay it deeper.

  - id: sequent-above-ground
    title: An unforeseen jump would stay below the ground
    severity: violation
    cite: {document: letter, section: Comment 2}
    reading: >
      The letter fears the harm of a jump that nobody foresaw. The level that supercritical flow
      would jump to is held to the ground.
    for: pipe
    where: gravity and supercritical
    check: sequent_above_ground
    at_most: 0 ft
    label: The sequent level's height above the ground
    fix: Slow the flow, or lay the pipe deeper.

  - id: undissipated-energy
    title: A drop dissipates the energy that it receives
    severity: violation
    cite: {document: letter, section: Comment 3}
    reading: >
      The letter wants the excess energy spent at the drop. Energy beyond the outlet's critical head
      is taken as excess: a violation if it reaches above the rim, and otherwise an advisory.
    for: drop
    where: not drowned
    check: residual_energy
    at_most: {value: least_energy, because: for the flow to leave at critical depth}
    advisory_when: outlet.invert_up + residual_energy <= node.rim
    label: The energy head left below the drop
    note: "{loss_caveat}"
    fix: Slow the approach, or use a stilling chamber.

  - id: regime-r2
    cite: {document: granata, section: Effect of Regime; Conclusions}
    note: >
      The City's letter (Comment 3) suggests forcing this regime in a longer chamber; the two
      disagree. {pool_caveat}

ledger:
  - {document: letter, section: Comment 1, about: A jump at a structure, rules: hydraulic-jump}
  - {document: letter, section: Comment 2, about: Energy above the ground, rules: [egl-above-ground, sequent-above-ground]}
  - {document: letter, section: Comment 3, about: Dissipation at the drop, rules: undissipated-energy}
  - document: letter
    section: Comment 3
    about: A chamber that forces regime R2
    for: drop
    review: >
      The letter offers this as one way to dissipate energy, but Granata et al. find that R2
      dissipates least and advise against it. Settle it with the City.
