#!/bin/bash
# Submits a Slurm job array with a task for each shard, and a job that merges once all have ended.
# Prints the two job ids. Run it again to resume.
#
#   slurm.sh WORLD SHARDS [GENERATE OPTION...]
#
# OROGEN and PARTS are as for parallel.sh. CPUS is the processors for each task, by default 1, and
# ONLY the shards to run, such as 2,5-7. sbatch reads the rest from SBATCH_PARTITION and its like.
set -euo pipefail

[[ $# -ge 2 && $2 =~ ^[1-9][0-9]*$ ]] ||
    { echo "usage: $0 WORLD SHARDS [GENERATE OPTION...]" >&2 && exit 2; }
orogen=${OROGEN:-orogen} world=$1 shards=$2 cpus=${CPUS:-1}
shift 2

# submit COMMAND SBATCH_OPTION... prints the job's id.
submit() {
    printf '#!/bin/bash\n%s\n' "$1" |
        sbatch --parsable --cpus-per-task "$cpus" "${@:2}" | cut -d ';' -f 1
}

# The task's number is left for the job's own shell to fill in.
task=\$SLURM_ARRAY_TASK_ID
printf -v generate '%q ' "$orogen" generate --threads "$cpus" "$@"
printf -v merge '%q ' "$orogen" merge --threads "$cpus"
for option; do
    if [[ $option == --no-preview ]]; then merge+="$option "; fi
done
printf -v folder %q "$world"
merge+="-- $folder"
if [[ -n ${PARTS:-} ]]; then
    printf -v parts %q "$PARTS"
    folder=$parts/$task
    # Only those that were begun, so that merge can name the rest.
    merge="shopt -s nullglob; worlds=($parts/*/job.json); $merge \"\${worlds[@]%/job.json}\""
fi

array=$(submit "$generate --shard $task/$shards -- $folder" --job-name orogen \
    --array "${ONLY:-1-$shards}")
echo "$array"
submit "$merge" --job-name orogen-merge --dependency "afterany:$array"
