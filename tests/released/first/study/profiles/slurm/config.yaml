# snakemake --workflow-profile slurm
# The rules state their threads, memory and time. The nodes must see this folder and this Python.
executor: slurm
jobs: 100
latency-wait: 60
keep-going: true
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
