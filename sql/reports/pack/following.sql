select clredp_months.* exclude (result_id) from clredp_months semi join months using (month) order by month, resource
