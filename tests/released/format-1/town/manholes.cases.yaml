manhole-depth:
  fails: [{kind: manhole, rim: 110 ft, outlets: [{invert_up: 100 ft}, {invert_up: 104 ft}]}]
