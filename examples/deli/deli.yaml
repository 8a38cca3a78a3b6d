# An invented deli. till.csv is six weeks of its till, simulated customer by customer. See docs/tutorial.md.
time_unit: minute
service: {mean: 2.5}
join_probability: max(1 - waiting/4, 0)
periods: staff.csv
history:
  file: till.csv
