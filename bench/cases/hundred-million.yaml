# The paper's main example, with a hundred million customers.
horizon: 100000000
joined: 100000000
arrival_rate: 1.5
service: {mean: 1, cv: 1}
join_probability: max(1 - n/50, 0)
times: [100000000]
tolerance: 1e-8
