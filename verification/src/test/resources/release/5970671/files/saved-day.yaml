# Fitted by balkline estimate to 12 days, from 2025-03-03 to 2025-03-15.
# The rates rest on the staff, the service and the customers' behaviour below.
time_unit: minute
clock_start: "08:00"
service: {mean: 2.5, cv: 1}
join_probability: "max(1 - waiting/4, 0)"
demand_cv: 0.097179262
interval_cv: 0.14332667
periods:
  - {until: 60, arrival_rate: 0.23838866, servers: 1}
  - {until: 120, arrival_rate: 0.15605322, servers: 1}
  - {until: 180, arrival_rate: 0.14358549, servers: 1}
  - {until: 240, arrival_rate: 0.30663404, servers: 1}
  - {until: 300, arrival_rate: 0.68641272, servers: 2}
  - {until: 360, arrival_rate: 0.56884741, servers: 2}
  - {until: 420, arrival_rate: 0.14820917, servers: 1}
