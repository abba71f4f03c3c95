# %% [markdown]
# # The tables
#
# Install what these notebooks need with `pip install -r requirements.txt`.
# Rolandic's docs/tables.md explains every column.

# %%
import duckdb
from rolandic_results import Results

results = Results("..")
results.names()

# %%
results.table("subjects")

# %% [markdown]
# ## With SQL
#
# DuckDB reads the lake in place. `hive_types` keeps an id such as 007 as text.
# The lake also keeps those who were excluded or have gone, hence the join.

# %%
included = results.table("subjects", status="included")[["subject", "session"]]
kept = """
    SELECT subject, condition, count(*) AS trials, count(*) FILTER (kept) AS kept
    FROM read_parquet(?, hive_types = {'subject': VARCHAR})
    JOIN included USING (subject, session)
    GROUP BY ALL ORDER BY ALL
"""
files = [str(file) for file in results.lake.glob("trials/*/*.parquet")]
duckdb.execute(kept, [files]).df() if files else "This study has no trials."
