# A call centre whose staff changes by the hour. All the numbers here and in call-centre.csv are invented.
# Callers hear their place in the queue, and some hang up at once. 2,330 stayed today. How many did not?
time_unit: minute
joined: 2330
periods:
  file: call-centre.csv
  columns: {start: Hour, arrivals: Calls offered, servers: Agents}
service: {mean: 4}                    # minutes a call; staff can change only when cv is 1, the default
# Everyone stays if an agent is free. Each further place in the queue puts off 5% more, and nobody waits behind 30.
join_probability: min(1, 0.95^(n - servers + 1), max(30 - waiting, 0))
times: {step: 30}
