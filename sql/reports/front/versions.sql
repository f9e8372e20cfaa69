-- Every version of every statement, and when it was made.
select statements.*, finished_at as made_at from statements join runs using (run_id)
