# A lunch counter with two tills. All the numbers here and in lunch-counter.csv are invented.
# The till roll shows 186 sales today. How many more came, saw the line and left?
time_unit: minute                     # for the service time, and for times in the results
joined: 186                           # today's sales
periods:
  file: lunch-counter.csv             # everyone who comes on a usual day, those who leave included
  rate_per: hour
servers: 2
service: {mean: 1.5, cv: 0.7}         # minutes at the till: steadier than exponential
# By the number at the counter, being served or waiting, from 0. Nobody joins behind 9.
join_probability: [1, 1, 1, 0.95, 0.85, 0.7, 0.5, 0.3, 0.1, 0]
times: {step: 15}
