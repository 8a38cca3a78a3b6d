# The paper's baseline: the chance of joining falls in a straight line, to 0 at 50 in the system.
horizon: 100
joined: 100
arrival_rate: 1.5
service: {mean: 1, cv: 1}
join_probability: max(1 - n/50, 0)
