time_unit: minute
periods: gaps.tsv
servers: 2
service: {mean: 4, cv: 1.5}
join_probability: max(1 - n/8, 0)
moments: 1
times: [60, 180]
