# Two invented call centres.
time_unit: minute
service: {mean: 4}
patience: 5
history: {file: sites.csv, profiles: all}
