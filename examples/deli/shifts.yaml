# The invented deli of deli.yaml, with what a plan of its shifts needs. See docs/plan.md.
time_unit: minute
service: {mean: 2.5}
join_probability: max(1 - waiting/4, 0)
periods: staff.csv
history:
  file: till.csv
shifts:
  lengths: [180, 240, 420]
  start_every: 60
  break: {in_shifts_over: 300, lasts: 30}
money: {per_customer: 6.5, per_server_hour: 14, currency: £}
events:
  - {name: Good Friday, dates: 2025-04-18, closed: true}
  - {name: Easter market, dates: 2025-04-19, demand: 1.3}
