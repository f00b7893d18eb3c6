# What a bare `snakemake` uses. A flag on the command line wins.
cores: all
keep-going: true         # one case's error does not stop the others
rerun-incomplete: true   # redo the jobs that a kill cut short
show-failed-logs: true
scheduler: greedy
