# The launcher solves this once, to record which classes a run needs. Each engine takes one of the two counts.
periods:
  - {until: 10, arrival_rate: 1}
  - {until: 1010, arrival_rate: 2}
counts: {joined: [8, 1000]}
service: {mean: 1, cv: 2}
join_probability: max(1 - n/10, 0)
times: [0, 5, 1010]
