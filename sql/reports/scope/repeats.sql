-- Findings that only repeat another, which areas add. A pack leaves each out, and adds `note` to the one that it `repeats`.
select qse, code, message, message as repeats, message as note from raised where false
