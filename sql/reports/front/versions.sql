select statements.*, finished_at as made_at from statements join runs using (run_id)
