# An invented call centre that never closes, with about 50 agents at its peak. Days with equal demand are planned once,
# so the events make all seven differ.
time_unit: minute
clock_start: "00:00"
service: {mean: 4}
patience: 5
wait_target: 0:00:20
demand_cv: 0.12
interval_cv: 0.12
shifts:
  lengths: [180, 240, 360, 480]
  start_every: 30
  break: {in_shifts_over: 300, lasts: 30}
events:
  - {dates: 2025-05-27, demand: 0.95}
  - {dates: 2025-05-28, demand: 1.03}
  - {dates: 2025-05-29, demand: 0.98}
  - {dates: 2025-05-30, demand: 0.92}
  - {dates: 2025-05-31, demand: 0.88}
  - {dates: 2025-06-01, demand: 0.85}
periods:
  - {until: 30, arrival_rate: 3.39}
  - {until: 60, arrival_rate: 3.45}
  - {until: 90, arrival_rate: 3.54}
  - {until: 120, arrival_rate: 3.68}
  - {until: 150, arrival_rate: 3.89}
  - {until: 180, arrival_rate: 4.18}
  - {until: 210, arrival_rate: 4.57}
  - {until: 240, arrival_rate: 5.08}
  - {until: 270, arrival_rate: 5.69}
  - {until: 300, arrival_rate: 6.42}
  - {until: 330, arrival_rate: 7.23}
  - {until: 360, arrival_rate: 8.08}
  - {until: 390, arrival_rate: 8.93}
  - {until: 420, arrival_rate: 9.70}
  - {until: 450, arrival_rate: 10.34}
  - {until: 480, arrival_rate: 10.78}
  - {until: 510, arrival_rate: 10.99}
  - {until: 540, arrival_rate: 10.94}
  - {until: 570, arrival_rate: 10.63}
  - {until: 600, arrival_rate: 10.11}
  - {until: 630, arrival_rate: 9.41}
  - {until: 660, arrival_rate: 8.60}
  - {until: 690, arrival_rate: 7.76}
  - {until: 720, arrival_rate: 6.94}
  - {until: 750, arrival_rate: 6.21}
  - {until: 780, arrival_rate: 5.61}
  - {until: 810, arrival_rate: 5.19}
  - {until: 840, arrival_rate: 4.97}
  - {until: 870, arrival_rate: 4.96}
  - {until: 900, arrival_rate: 5.19}
  - {until: 930, arrival_rate: 5.61}
  - {until: 960, arrival_rate: 6.19}
  - {until: 990, arrival_rate: 6.84}
  - {until: 1020, arrival_rate: 7.47}
  - {until: 1050, arrival_rate: 7.96}
  - {until: 1080, arrival_rate: 8.23}
  - {until: 1110, arrival_rate: 8.22}
  - {until: 1140, arrival_rate: 7.93}
  - {until: 1170, arrival_rate: 7.40}
  - {until: 1200, arrival_rate: 6.72}
  - {until: 1230, arrival_rate: 5.99}
  - {until: 1260, arrival_rate: 5.29}
  - {until: 1290, arrival_rate: 4.69}
  - {until: 1320, arrival_rate: 4.21}
  - {until: 1350, arrival_rate: 3.86}
  - {until: 1380, arrival_rate: 3.63}
  - {until: 1410, arrival_rate: 3.48}
  - {until: 1440, arrival_rate: 3.39}
