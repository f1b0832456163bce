# Section 113-164(4) and (5): materials, bedding and backfill.

definitions:
  reinforced_concrete: city_materials.reinforced(material)

rules:
  - id: material
    title: The pipe is of a material that the code names
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(4)a and e}
    reading: HDPE is taken as accepted, since (4)c and 113-165 provide for it. GDOT's own list was not at hand.
    for: pipe
    where: gravity
    check: >
      reinforced_concrete or pipe_family == "hdpe"
      or only(known(city_materials.coated(material)) or not known(pipe_family), city_materials.coated(material),
              "its coating in the material, as 'aluminized CMP' or 'bituminous coated CMP'")
    message: >
      The pipe is {material}. The code names reinforced concrete, HDPE, and corrugated metal that is
      aluminized or fully bituminous coated.
    fix: Use one of those. If GDOT approves another material, record that as a waiver.

  - id: right-of-way-material
    title: A pipe in the right-of-way is reinforced concrete
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(4)a.1 and b}
    reading: A pipe under an arterial or a collector is taken to be in the right-of-way.
    for: pipe
    where: gravity
    check: reinforced_concrete or not in_right_of_way
    message: The pipe is {material}, and is in the right-of-way, where it must be reinforced concrete.
    fix: Use reinforced concrete.

  - id: live-stream-material
    title: A pipe that carries a live stream is reinforced concrete or HDPE
    severity: violation
    new_only: yes
    cite: {document: johns-creek-code, section: 113-164(4)a.1 and c}
    reading: Item a.1 requires concrete and item c allows HDPE too, so HDPE gives an advisory.
    for: pipe
    where: gravity
    check: reinforced_concrete or not live_stream
    advisory_when: pipe_family == "hdpe"
    message: >
      The pipe is {material}, and carries a live stream. Item a.1 requires reinforced concrete, and item c
      that or HDPE.
    fix: Use reinforced concrete, or ask the city whether it accepts HDPE.

ledger:
  - {document: johns-creek-code, section: 113-164(4)a and e, about: Accepted materials, rules: material}
  - {document: johns-creek-code, section: 113-164(4)b, about: Pipe in the right-of-way, rules: right-of-way-material}
  - {document: johns-creek-code, section: 113-164(4)c, about: Live streams, rules: live-stream-material}
  - {document: johns-creek-code, section: 113-164(4)b to d, about: Concrete and HDPE pipe, for: pipe,
     review: "Specify GDOT's class and standards, and for concrete, lengths of 8 ft or more with gasketed bell and spigot joints."}
  - {document: johns-creek-code, section: "113-164(4)e and g to j", about: Metal pipe, for: pipe,
     review: "Specify any metal pipe's gauge, re-rolled ends, coupling bands and bolts as these items require."}
  - {document: johns-creek-code, section: "113-164(4)f, k and l", about: Workmanship,
     no_criterion: "They govern the rejection, laying and protection of pipe on the job."}
  - {document: johns-creek-code, section: 113-164(5)a to c, about: Bedding and backfill, for: pipe,
     review: "Specify the bedding, with 6 in of stone in a live stream, rock or poor ground, and GDOT backfill compacted in 6 in lifts."}
