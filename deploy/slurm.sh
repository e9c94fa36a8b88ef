#!/bin/bash
#SBATCH --job-name=thalweg
#SBATCH --ntasks-per-node=1
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --signal=B:TERM@300
#
# Runs a case with one JVM for each task of the job:
#   sbatch --nodes 8 --cpus-per-task 32 --mem 60G --time 24:00:00 slurm.sh CASE [OPTION]...
# Five minutes before the time limit the run writes a checkpoint and ends. The same command continues it.
# THALWEG is the command, if it is not on the PATH. THALWEG_HOST and THALWEG_PORT are where the first node listens.
set -euo pipefail

thalweg=${THALWEG:-thalweg}
address=${THALWEG_HOST:-$(hostname)}:${THALWEG_PORT:-$((20000 + SLURM_JOB_ID % 10000))}
threads=${SLURM_CPUS_PER_TASK:-1}
tasks=${SLURM_NTASKS:-$SLURM_JOB_NUM_NODES}
export JAVA_OPTS=${JAVA_OPTS:--XX:MaxRAMPercentage=70}

secret=$(head -c 32 /dev/urandom | base64)

"$thalweg" run "$@" --resume --threads "$threads" --listen "$address" --wait-for "$tasks" \
    --secret-file /dev/stdin <<<"$secret" &
coordinator=$!
trap 'kill -TERM "$coordinator"' TERM

# Every task gets the secret on its standard input. Task 0 stands for the coordinator, and has nothing to do.
# shellcheck disable=SC2016
srun --cpus-per-task "$threads" --input all --no-kill --kill-on-bad-exit=0 --wait 0 sh -c \
    '[ "$SLURM_PROCID" = 0 ] || exec "$0" node --join "$1" --threads "$2" --secret-file /dev/stdin' \
    "$thalweg" "$address" "$threads" <<<"$secret" &

# A signal ends the wait, but not yet the coordinator.
while kill -0 "$coordinator" 2>/dev/null; do
    wait "$coordinator" || true
done
wait "$coordinator"
