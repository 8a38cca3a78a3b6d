# The paper's third joining rule, which reaches 0 at 34 in the system.
horizon: 100
joined: 100
arrival_rate: 1.5
service: {mean: 1, cv: 1}
join_probability: max((1 - 0.03*n) * exp(0.017*n), 0)
