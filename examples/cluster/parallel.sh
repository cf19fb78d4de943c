#!/bin/sh
# Solves a problem in shards with GNU parallel, and combines the results.
#   parallel.sh FILE SHARDS FOLDER [FLAG...]
# Run it again after a failure: it repeats only the shards that did not finish,
# each from its checkpoint. To use other machines that share FOLDER, set
# PARALLEL='--sshloginfile hosts --workdir .'.
set -eu
file=$1 shards=$2 folder=$3
shift 3
mkdir -p "$folder"

# shellcheck disable=SC2016 # the inner shell expands these
seq "$shards" | parallel --joblog "$folder/joblog" --resume-failed --quote \
  sh -c 'shard=$1 shards=$2 folder=$3; shift 3
    exec zeroone solve "$@" --json --threads 1 --shard "$shard/$shards" \
      --checkpoint "$folder/$shard.checkpoint" > "$folder/$shard.json"' \
  sh {} "$shards" "$folder" "$file" "$@" || true

zeroone combine "$folder"/*.json
