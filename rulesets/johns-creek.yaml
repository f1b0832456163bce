format: 1
id: johns-creek
title: City of Johns Creek, Georgia, culverts and pipe systems
system: storm
extends: hec22
design_storm: 25
notice: >
  The city's code takes its methods from the Georgia Stormwater Management Manual, which was not at hand
  when this ruleset was written. FHWA's HEC-22 and HDS-5 are used in its place, so the city's figures may
  differ. Advisories that cite HEC-22 are not the city's requirements.

documents:
  johns-creek-code:
    title: Johns Creek Code
    issuer: Johns Creek
    date: October 2023

parameters:
  pavement_depth:
    meaning: >
      From the finished surface to the level that cover is measured from: the bottom of the base, sub-base
      or subgrade. A pipe's own `pavement` comes first.
    unit: in
    signed: no

fields:
  pavement:
    subject: pipe
    meaning: The pavement_depth over this pipe, if it differs. It is 0 where the pipe is not under a road.
    unit: in
    signed: no
  right_of_way:
    subject: pipe
    meaning: Whether any of it is in the right-of-way. Needed of a culvert, and of any pipe but reinforced concrete.
    unit: flag
  live_stream:
    subject: pipe
    meaning: Whether it carries a live stream. Not needed of reinforced concrete.
    unit: flag
  special_design:
    subject: pipe
    meaning: Whether its invert and what lies below it are specially designed for flow over 10 ft/s.
    unit: flag
  end_treatment:
    subject: node
    meaning: >
      What an open end of a pipe has. An outfall that is a connection to another drain is a tie-in,
      unless it has a headwall, a dissipator or a stream bed.
    choices: [headwall, safety end section, flared end section, slope collar, grouted riprap, tie-in, none]

tables:
  city_materials:
    title: kinds of pipe
    cite: {document: johns-creek-code, section: 113-164(4)}
    columns: {material: text, family: text, reinforced: flag, coated: flag}
    rows:
      - [reinforced concrete, concrete, yes, no]
      - [concrete, concrete, "-", no]
      - [non-reinforced concrete, concrete, no, no]
      - [aluminized corrugated metal, metal, no, yes]
      - [bituminous coated corrugated metal, metal, no, yes]
      - [galvanized corrugated metal, metal, no, no]
      - [corrugated metal, metal, no, "-"]
      - [HDPE, hdpe, no, no]
      - [PVC, pvc, no, no]
      - [polypropylene, polypropylene, no, no]
      - [ductile iron, iron, no, no]
      - [vitrified clay, clay, no, no]
    aliases:
      rcp: reinforced concrete
      rcb: reinforced concrete
      rcbc: reinforced concrete
      reinforced concrete pipe: reinforced concrete
      reinforced concrete box: reinforced concrete
      class iii rcp: reinforced concrete
      rcp class iii: reinforced concrete
      rcp cl iii: reinforced concrete
      class iv rcp: reinforced concrete
      rcp class iv: reinforced concrete
      rcp cl iv: reinforced concrete
      class v rcp: reinforced concrete
      rcp class v: reinforced concrete
      rcp cl v: reinforced concrete
      hercp: reinforced concrete
      concrete pipe: concrete
      unreinforced concrete: non-reinforced concrete
      aluminized cmp: aluminized corrugated metal
      aluminized type 2: aluminized corrugated metal
      aluminized type ii: aluminized corrugated metal
      bccmp: bituminous coated corrugated metal
      bituminous coated cmp: bituminous coated corrugated metal
      galvanized cmp: galvanized corrugated metal
      cmp: corrugated metal
      csp: corrugated metal
      corrugated metal pipe: corrugated metal
      corrugated steel: corrugated metal
      corrugated steel pipe: corrugated metal
      hdpe pipe: HDPE
      corrugated hdpe: HDPE
      high density polyethylene: HDPE
      pvc pipe: PVC
      pp: polypropylene
      dip: ductile iron
      vcp: vitrified clay

definitions:
  pipe_family: city_materials.family(material)
  ends_in_the_open: >
    (kind == "outfall" or count(outlets) == 0 or any(outlets, not closed))
    and (first(end_treatment != "tie-in", true) or first(headwall, false) or first(natural_channel, false)
         or first(dissipator, false) or known(exit_velocity) or known(bed_level))
  pipe_outlet: any(inlets, closed and gravity) and ends_in_the_open
  # A culvert that runs on into a drain is a part of that system too.
  system_pipe: gravity and not (is_culvert and run_end.to.ends_in_the_open)
  lone_culvert: gravity and not system_pipe
  # A road that is classed above local is public.
  in_right_of_way: first(road_class in ["arterial", "major collector", "minor collector"], false) or right_of_way
  paving: first(pavement, pavement_depth)
  # Less than 2 in suggests a figure in feet or metres, and a road cannot have none.
  paving_is_likely: first(paving >= 2 in or paving == 0 in and not given_a_road, true)
  # The code measures to the outside of a pipe, so a pipe with no wall cannot pass. Concrete under 1 in
  # suggests a figure in feet or metres.
  thin_wall: first(pipe_family == "concrete" and wall < 1 in, false)
  wall_is_sound: only(not thin_wall, only(known(wall), true, "wall"), "wall thickness again, with its unit")
  over_the_pipe: >
    only(paving_is_likely, paving, "depth of pavement again, with its unit, as it is too thin for a road")
    + only(wall_is_sound, 0 in, "wall")

include:
  - johns-creek/culverts.yaml
  - johns-creek/materials.yaml
  - johns-creek/pipes.yaml
  - johns-creek/outlets.yaml

ledger:
  - {document: johns-creek-code, section: 113-161, about: Erosion control, no_criterion: It applies another ordinance.}
  - {document: johns-creek-code, section: 113-162, about: Earthwork, no_criterion: It sets nothing for drains.}
  - {document: johns-creek-code, section: 113-163, about: Retaining walls, no_criterion: It sets nothing for drains.}
  - {document: johns-creek-code, section: 113-164(1), about: Where drainage is required,
     no_criterion: It applies the article to any drain that serves more than one parcel. Every pipe is taken as one.}
  - {document: johns-creek-code, section: 113-164(2)a and f, about: Certification,
     review: "A registered engineer must certify the calculations, and answers for the structures' sizes and places."}
  - {document: johns-creek-code, section: "113-164(2)b, e and g", about: The state manual,
     review: "Hold the methods, Manning's n, runoff coefficients and curve numbers against the state manual, and the design against GDOT's specifications."}
  - {document: johns-creek-code, section: 113-164(2)e, about: A runoff coefficient of zero, rules: runoff-coefficient}
  - {document: johns-creek-code, section: 113-164(2)c and d, about: Choice of method,
     review: "Check peaks by the USGS method where it applies, and use one method for all areas of one size class."}
  - {document: johns-creek-code, section: "113-164(2)h, i and j", about: Pipe class and trenches, for: pipe,
     review: "Class, gauge, backfill and trenches go by GDOT's standards. The city may ask for each pipe's certificate."}
  - {document: johns-creek-code, section: 113-164(7), about: Bridges,
     no_criterion: "Bridges are not modelled. They are designed for the 100-year flood, to GDOT's specifications."}
  - {document: johns-creek-code, section: 113-166, about: Stormwater management,
     review: "Detention, water quality and the report are not checked. By (6)a, flows must take the land upstream as fully developed."}
  - {document: johns-creek-code, section: 113-167, about: Dams, no_criterion: Dams and their outlet works are not modelled.}
