# Neither Atlanta nor Washington limits a sewer's depth. This invented district adds such a limit.
format: 1
id: district
title: An invented district's addition to Atlanta's criteria
extends: atlanta

documents:
  standards: {title: Standards of an invented district, issuer: The district}

rules:
  - id: max-depth
    title: Greatest depth of a sewer
    topic: depth
    severity: violation
    cite: {document: standards, section: "1"}
    for: pipe
    new_only: yes
    check: max_invert_depth
    at_most: 20 ft
    fix: Raise the pipe, or cut the ground over it.

ledger:
  - {document: standards, section: "1", about: Depth, rules: max-depth}
