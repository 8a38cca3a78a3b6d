# The paper's fifth joining rule, which tends to 0.6.
horizon: 100
joined: 100
arrival_rate: 1.5
service: {mean: 1, cv: 1}
join_probability: 0.6 + 0.4 * (1 - 0.015*n) * exp(-0.09*n)
