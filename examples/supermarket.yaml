# A Saturday morning at a supermarket whose tills open and close. All the numbers are invented.
# The tills record each sale when it is finished. How many put their basket down and left?
time_unit: minute
clock_start: "08:00"
service: {mean: 2.5, cv: 0.75}        # minutes at a till
initial_in_system: 2                  # already at the tills at 08:00
join_probability: max(1 - waiting/8, 0)
patience: 12                          # on average, someone in line gives up after this many minutes
demand_cv: 0.15                       # one Saturday differs from the next by about 15%
periods:                              # a usual Saturday, and today's roster
  - {until: 60, arrival_rate: 0.5, servers: 2}
  - {until: 120, arrival_rate: 1.0, servers: 3}
  - {until: 180, arrival_rate: 1.5, servers: 4}
  - {until: 240, arrival_rate: 1.3, servers: 3}
counts: {served: [36, 61, null, 70]}  # sales in each hour; the third hour's roll was lost
times: {step: 30}
