# The paper's second joining rule, which reaches 0 at 25 in the system.
horizon: 100
joined: 100
arrival_rate: 1.5
service: {mean: 1, cv: 1}
join_probability: max((1 - 0.04*n) * exp(0.04*n), 0)
