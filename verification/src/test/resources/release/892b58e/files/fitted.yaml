# Arrival rates inferred by balkline fit from the mean number who joined in each period.
# They rest on the joining rule and service below, and on Poisson arrivals.
# Read 6 periods from hours.csv (header on line 1, separated by commas).
# Columns read: start, joined.
# The last period is as long as the others.
# Time 0 is 07:00, and its last period ends at 360 minutes.
time_unit: minute
clock_start: "07:00"
service: {mean: 3, cv: 0.8}
join_probability: "max(1 - n/6, 0)"
times: {step: 60}
periods:
  - {until: 60, arrival_rate: 0.09118191696347136}
  - {until: 120, arrival_rate: 0.20284264616422004}
  - {until: 180, arrival_rate: 0.32011203104219965}
  - {until: 240, arrival_rate: 0.35325583799690996}
  - {until: 300, arrival_rate: 0.2484264586100833}
  - {until: 360, arrival_rate: 0.15677837992182556}
