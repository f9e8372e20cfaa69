-- A month's official interval, or until there is one its highest load.
with known as (
    select month, peak_start, 'official' as source, system_mw, citation from official_peaks
    union all by name
    select month, peak_start, 'estimated' as source, system_mw from daily_peaks
)
from known
qualify row_number() over (partition by month order by source = 'official' desc, system_mw desc, peak_start) = 1
