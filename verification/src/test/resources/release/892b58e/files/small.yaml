horizon: 4
joined: 4
arrival_rate: 1.5
service: {initial: [0.8, 0.2], generator: [[-3, 1.5], [0, -0.9]]}
join_probability: [1, 0.5, 0]
times: [4, 0, 2, 2]
