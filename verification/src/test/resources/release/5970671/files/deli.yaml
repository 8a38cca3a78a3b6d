# An invented deli, with two weeks of its till.
time_unit: minute
service: {mean: 2.5}
join_probability: max(1 - waiting/4, 0)
periods: staff.csv
history:
  file: till.csv
