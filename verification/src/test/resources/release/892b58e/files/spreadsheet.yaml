time_unit: minute
joined: 70
periods:
  file: spreadsheet.csv
  columns: {start: Début, arrivals: Clients, servers: Caisses}
service: {mean: 2.5}
join_probability: exp(-waiting/3)
times: {step: 30}
