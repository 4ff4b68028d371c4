#!/usr/bin/env bash
# The paper's study as a job array: 5 nodes, each running 5 instances side by side on 4 cores each.
# This example has not been run on a cluster. Run `npm run build` once, submit from the checkout, then:
#   node dist/cli/main.js bench --merge study-*.jsonl
#SBATCH --job-name=freshlot
#SBATCH --array=1-5
#SBATCH --cpus-per-task=20
#SBATCH --mem=8G
#SBATCH --time=00:15:00
#SBATCH --requeue

# A requeued task resumes from its own results file.
srun node dist/cli/main.js bench --jobs 5 --threads 4 --time-limit 60 \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" -o "study-$SLURM_ARRAY_TASK_ID.jsonl"
