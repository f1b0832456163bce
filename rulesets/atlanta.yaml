format: 1
id: atlanta
title: City of Atlanta, Georgia, sanitary sewers
system: sanitary
extends: basic
notice: >
  The City's standard details and its rules and regulations add to this section, and are not checked. The
  code's "lateral sewer" is a public sewer; here the role lateral means a house connection.

documents:
  code:
    title: Atlanta Code of Ordinances, Chapter 154
    issuer: Atlanta
    date: October 2023

definitions:
  house_connection: role == "lateral" and diameter < 8 in
  public_sewer: gravity and not house_connection
  by_a_sewer: has_lateral and lateral_diameter >= 8 in

include:
  - atlanta/flows.yaml
  - atlanta/sewers.yaml
  - atlanta/manholes.yaml
  - atlanta/location.yaml

rules:
  - id: basic.storm-inlet-on-sewer
    severity: violation
    cite: {document: code, section: 154-152}
    reading: An existing inlet may be on one of the City's combined sewers, so it is an advisory.
    advisory_when: first(status, "proposed") == "existing"
    message: The node takes surface water, which may not drain to a sanitary sewer.
    fix: Take it to a storm drain. If it is a manhole, correct its kind.

ledger:
  - {document: code, section: 154-147(a), about: Variances,
     review: "A departure from these criteria needs an engineering study and the commissioner's approval.
       Record an approved one as a waiver."}
  - {document: code, section: 154-147(c), about: Materials,
     review: "Materials must follow the City's rules and regulations, and should suit the waste, the loads and
       the ground."}
  - {document: code, section: 154-147(e), about: Cross-connections,
     review: Nothing may connect a potable water system to a sewer in a way that could let sewage in.}
  - {document: code, section: 154-147(i), about: Inverted siphons,
     review: "A siphon is not analyzed. It needs the commissioner's approval, two or more barrels of at least
       6 in, room to flush and rod it, and a way to shut off either barrel. Normal flow goes to one barrel,
       and should reach 3 ft/s at average flow."}
  - {document: code, section: 154-147(l)(1), about: Ends of house connections,
     review: "In a new development each must reach 3 ft past the back of the sidewalk, have a City cleanout at
       the property line, and be sealed before it is buried."}
  - {document: code, section: 154-147(l)(2), about: Record of house connections,
     no_criterion: It calls for a field survey and a plat of the connections as they are built.}
  - {document: code, section: 154-147(l)(3), about: Use of house connections,
     no_criterion: It applies the plumbing code before a connection is put to use.}
  - {document: code, section: 154-152, about: Surface water, rules: basic.storm-inlet-on-sewer}
