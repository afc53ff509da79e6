#!/bin/sh
# Normalizes every CINE below a folder as a Slurm job array: sbatch batch.sbatch IN_DIR OUT_DIR
#SBATCH --job-name=rawreel
#SBATCH --array=1-8
#SBATCH --cpus-per-task=2
#SBATCH --mem=1G
#SBATCH --output=rawreel-%A-%a.log

exec rawreel batch "$1" "$2" --normalize \
    --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
    --threads "$SLURM_CPUS_PER_TASK" \
    --report "rawreel-$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.jsonl"
