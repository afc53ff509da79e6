#!/bin/sh
# Archives a folder into one bag as a Slurm job array: sbatch archive.sbatch SOURCE DEST
#SBATCH --job-name=rawreel
#SBATCH --array=1-8
#SBATCH --cpus-per-task=2
#SBATCH --mem=1G
#SBATCH --output=rawreel-%A-%a.log

exec rawreel archive "$1" "$2" --compress bz2 \
    --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
    --threads "$SLURM_CPUS_PER_TASK"
