max-depth:
  given: {existing: no}
  passes: [{max_invert_depth: 12 ft}]
  at_limit: [{max_invert_depth: 20 ft}]
  fails: [{max_invert_depth: 21 ft}]
  not_checked: [{}]
