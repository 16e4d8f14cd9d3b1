"""What people see of the results: drawings, reports, searches, audits and exports."""
