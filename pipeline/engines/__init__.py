"""An engine runs the steps of the job in one kind of place."""
