"""The job and its command line. Only running the job imports Beam."""
