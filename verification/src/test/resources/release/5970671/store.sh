# shellcheck shell=sh
balkline estimate deli.yaml --no-sensitivity --save saved-day.yaml -o /dev/null
balkline staff support-line.yaml --service-level 0.8 -o staffed.yaml
balkline staff support-line.yaml --max-lost 0.1 --format json -o staffed.json
balkline batch served.yaml served-days.csv -o lost.csv
