# The main example of Hayashi, Inoue and Takine, "Computing transient probabilities in Markovian queues with balking
# conditional on a fixed number of joined customers".
horizon: 100                          # T
joined: 100                           # K; leave it out for the law without the condition
arrival_rate: 1.5                     # everyone who comes, those who balk included
service: {mean: 1, cv: 1}             # exponential
join_probability: max(1 - n/50, 0)    # n is the number in the system
times: [0, 25, 50, 100]
