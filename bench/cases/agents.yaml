# Eight hours of five-minute calls. The benchmark sets the servers, and the arrivals and the count in proportion.
horizon: 480
servers: 1
arrival_rate: 0.21
joined: 94
service: {mean: 5}
join_probability: max(1 - waiting/20, 0)
times: [0, 120, 240, 360, 480]
