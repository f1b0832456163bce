rules:
  - id: manhole-depth
    title: Depth of a manhole
    severity: violation
    cite: {document: standards, section: "5.1"}
    for: node
    where: kind == "manhole" and count(outlets) > 0
    check: rim - lowest(outlets, invert_up)
    at_most: 9 ft
    label: The manhole's depth
