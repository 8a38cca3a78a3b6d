# Staff planned by balkline staff, so that in every period
#   at least 80% reach a server within 0.5 minutes
# No period can spare a server. That is the promise; the plan is not a proven optimum.
# It takes 48 server-hours. Steady-state Erlang staff would take 49 server-hours.
time_unit: minute
clock_start: "08:00"
service: {mean: 6, cv: 1}
patience: 4
wait_target: 0.5
times: {step: 30}
periods:
  - {until: 60, arrival_rate: 0.8, servers: 7}
  - {until: 120, arrival_rate: 1.9, servers: 13}
  - {until: 180, arrival_rate: 2.4, servers: 17}
  - {until: 240, arrival_rate: 1.4, servers: 11}
