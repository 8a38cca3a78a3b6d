# An invented walk-in clinic, with a morning and an afternoon rush. A visit takes half an hour.
# The staff are what Erlang C gives for each hour, to see 80% of patients within 10 minutes.
time_unit: minute
clock_start: "08:00"
service: {mean: 30}
wait_target: 10
periods:
  - {until: 60, arrival_rate: 0.4, servers: 15}
  - {until: 120, arrival_rate: 0.7, servers: 24}
  - {until: 180, arrival_rate: 0.5, servers: 18}
  - {until: 240, arrival_rate: 0.25, servers: 10}
  - {until: 300, arrival_rate: 0.15, servers: 7}
  - {until: 360, arrival_rate: 0.3, servers: 12}
  - {until: 420, arrival_rate: 0.55, servers: 19}
  - {until: 480, arrival_rate: 0.3, servers: 12}
  - {until: 540, arrival_rate: 0.1, servers: 5}
