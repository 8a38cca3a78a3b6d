# The paper's main example, with ten million customers.
horizon: 10000000
joined: 10000000
arrival_rate: 1.5
service: {mean: 1, cv: 1}
join_probability: max(1 - n/50, 0)
times: [0, 2500000, 5000000, 9999990, 10000000]
tolerance: 1e-8
