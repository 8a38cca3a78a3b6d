#!/bin/sh
#SBATCH --job-name=balkline
#SBATCH --array=1-8
#SBATCH --cpus-per-task=4
#SBATCH --mem=4G
#SBATCH --time=01:00:00
#SBATCH --requeue

# Splits a batch over a Slurm job array:
#
#     sbatch batch.sbatch scenario.yaml days.csv results
#
# The first submission must be a whole array, 1-N. It notes N in results/shards, so any tasks can be submitted again,
# and each does the same part as before. One that was killed resumes.
#
#     sbatch --array=3,5 batch.sbatch scenario.yaml days.csv results
#
# To start with only some of the tasks, give N as a fourth argument. When all have finished, join the parts, keeping
# one header:
#
#     awk 'FNR > 1 || NR == 1' results/part-*.csv > results.csv
set -eu

refuse() {
    echo "batch.sbatch: $1" >&2
    exit 2
}

[ $# -ge 3 ] || refuse "give a scenario, a table of rows, and a folder for the results"
[ -n "${SLURM_ARRAY_TASK_ID:-}" ] || refuse "submit this with sbatch, as a job array"
scenario=$1
rows=$2
folder=$3
shards=${4:-}

mkdir -p "$folder"
# Look for parts first: a task of this same array writes its note before its part.
set -- "$folder"/part-*
if [ -e "$folder/shards" ]; then
    read -r noted <"$folder/shards"
    if [ "${shards:-$noted}" != "$noted" ] || [ "${SLURM_ARRAY_TASK_MAX:-$SLURM_ARRAY_TASK_ID}" -gt "$noted" ]; then
        refuse "$folder holds a batch in $noted parts; choose another folder to split it differently"
    fi
    shards=$noted
else
    if [ -z "$shards" ]; then
        [ ! -e "$1" ] || refuse "$folder holds parts, but no note of how many; give their number as a fourth argument"
        shards=$SLURM_ARRAY_TASK_COUNT
        if [ "${SLURM_ARRAY_TASK_MIN:-1}" != 1 ] || [ "${SLURM_ARRAY_TASK_MAX:-$shards}" != "$shards" ]; then
            refuse "submit the array as 1-N, or give the number of parts as a fourth argument"
        fi
    fi
    case $shards in
        *[!0-9]* | 0*) refuse "the number of parts must be a whole number above 0, but is '$shards'" ;;
    esac
    echo "$shards" >"$folder/shards.$SLURM_ARRAY_TASK_ID"
    mv -f "$folder/shards.$SLURM_ARRAY_TASK_ID" "$folder/shards"
fi

export JAVA_OPTS="${JAVA_OPTS:--Xmx3g}"
exec "${BALKLINE:-balkline}" batch "$scenario" "$rows" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    -o "$folder/part-$(printf %05d "$SLURM_ARRAY_TASK_ID").csv"
