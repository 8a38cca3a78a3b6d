# shellcheck shell=sh
balkline fit bakery.yaml -o fitted.yaml
balkline fit bakery.yaml --format json -o fitted.json
balkline batch fitted.yaml saturdays.csv -o lost.csv
