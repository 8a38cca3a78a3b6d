# The launcher solves this once, to record which classes a run needs.
horizon: 20
joined: 20
periods:
  - {until: 10, arrival_rate: 1}
  - {until: 20, arrival_rate: 2}
service: {mean: 1, cv: 2}
join_probability: max(1 - n/10, 0)
