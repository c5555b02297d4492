"""The batch job: `run.run_backfill` opens the folder, and hands the work to `local` or `cluster`."""
