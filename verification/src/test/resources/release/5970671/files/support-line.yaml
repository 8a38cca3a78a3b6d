# A support line on a usual morning. All the numbers are invented.
# Nothing was counted, so this is a forecast. See each hour with: balkline solve support-line.yaml --by period
# Plan the staff with: balkline staff support-line.yaml --service-level 0.8
time_unit: minute
clock_start: "08:00"
service: {mean: 6}
patience: 4                           # callers on hold hang up after four minutes, on average
wait_target: 0:00:30                  # a call should be answered within 30 seconds
periods:
  - {until: 60, arrival_rate: 0.8, servers: 6}
  - {until: 120, arrival_rate: 1.9, servers: 11}
  - {until: 180, arrival_rate: 2.4, servers: 14}
  - {until: 240, arrival_rate: 1.4, servers: 11}
times: {step: 30}
