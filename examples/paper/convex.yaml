# The paper's fourth joining rule, which tends to 0.4.
horizon: 100
joined: 100
arrival_rate: 1.5
service: {mean: 1, cv: 1}
join_probability: 0.4 + 0.6 * (1 - 0.02*n) * exp(-0.025*n)
