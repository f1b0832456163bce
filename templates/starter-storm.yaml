# A storm drain to edit. Bare diameters are inches, other lengths feet, and flows cfs.
# What you leave out is reported as not checked.
format: 1
name: My storm drain
system: storm
units: us
ruleset: hec22  # 'check-design rulesets' lists the others

nodes:
  - {id: MH1, rim: 112.0, diameter: 48}
  - {id: MH2, rim: 110.5, diameter: 48, benching: flat}
  - {id: OUT, kind: outfall, rim: 108.0, tailwater: 102.5}

pipes:
  - {id: P1, from: MH1, to: MH2, diameter: 24, n: 0.013, length: 250, invert_up: 103.0, invert_down: 102.0, angle: 0}
  - {id: P2, from: MH2, to: OUT, diameter: 30, n: 0.013, length: 250, invert_up: 101.5, invert_down: 100.5}

loads:
  - {node: MH1, flow: 10}
  - {node: MH2, flow: 6}
