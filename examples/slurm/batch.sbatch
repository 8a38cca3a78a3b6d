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
# A task that is killed resumes when it runs again. To rerun only some tasks, give the number of shards too:
#
#     sbatch --array=3,5 batch.sbatch scenario.yaml days.csv results 8
#
# When all have finished, join the parts, keeping one header:
#
#     awk 'FNR > 1 || NR == 1' results/part-*.csv > results.csv
set -eu

scenario=$1
rows=$2
folder=$3
shards=${4:-$SLURM_ARRAY_TASK_COUNT}

mkdir -p "$folder"
export JAVA_OPTS="${JAVA_OPTS:--Xmx3g}"
exec "${BALKLINE:-balkline}" batch "$scenario" "$rows" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" \
    --threads "${SLURM_CPUS_PER_TASK:-1}" \
    -o "$folder/part-$(printf %05d "$SLURM_ARRAY_TASK_ID").csv"
