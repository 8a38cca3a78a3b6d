# The launcher solves this once, to record which classes a run needs. Each engine takes one of the three counts.
periods:
  - {until: 10, arrival_rate: 1}
  - {until: 10210, arrival_rate: 2}
counts: {until: [10, 210, 10210], joined: [8, 200, 10000]}
service: {mean: 1, cv: 1}
join_probability: max(1 - n/10, 0)
times: [0, 5, 10210]
