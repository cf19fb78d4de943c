#!/bin/sh
# Solves a problem in shards as a Slurm job array, in a folder that all nodes share.
#   sbatch --array=1-16 slurm.sh FILE 16 FOLDER
#   zeroone combine FOLDER/*.json
# If combine names missing shards, submit those again, as in --array=3,7: each
# resumes from its checkpoint. Slurm's SIGTERM at the time limit saves one too.
#SBATCH --job-name=zeroone
#SBATCH --cpus-per-task=1
#SBATCH --requeue
set -eu
file=$1 shards=$2 folder=$3 shard=$SLURM_ARRAY_TASK_ID
shift 3
mkdir -p "$folder"
exec zeroone solve "$file" "$@" --json --threads "${SLURM_CPUS_PER_TASK:-1}" --shard "$shard/$shards" \
  --checkpoint "$folder/$shard.checkpoint" > "$folder/$shard.json"
