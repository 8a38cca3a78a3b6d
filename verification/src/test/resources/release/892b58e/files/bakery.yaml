# A bakery's Saturday, for `balkline fit`. All figures here and in the two tables are invented.
time_unit: minute
periods: hours.csv                  # the mean number of buyers in each hour
service: {mean: 3, cv: 0.8}
join_probability: max(1 - n/6, 0)   # an assumption: the till cannot show it
times: {step: 60}
