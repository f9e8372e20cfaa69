select statements.*, finished_at as issued_at from statements join runs using (run_id)
