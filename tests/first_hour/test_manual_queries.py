import re
from pathlib import Path

# Not a charge's file, which opens with its header, nor a named query, which has parameters.
QUERY = re.compile(r'settle sql "((?:from|select)[^"$]+)"|```sql\n(?!/\*)([^`$]+)```')


def test_every_query_that_the_manual_shows_runs(workspace):
    pages = (Path(__file__).parents[2] / "docs").glob("*.md")
    queries = [inline or block for page in pages for inline, block in QUERY.findall(page.read_text(encoding="utf-8"))]
    assert len(queries) > 15
    for query in queries:
        workspace.sql(query)
