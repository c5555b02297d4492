"""Print the events of a backfill: `python examples/print_events.py OUT`."""

import sys

import pyarrow.parquet as pq

events = pq.read_table(f"{sys.argv[1]}/events")
for event in events.sort_by([("story_id", "ascending"), ("sentence_index", "ascending")]).to_pylist():
    source, target = event["source_code"] or "?", event["target_code"] or "?"
    words = " / ".join(event[f"{part}_text"] or "-" for part in ("source", "trigger", "target"))
    print(f"{event['event_date']}  {source:<12} {event['cameo']:<4} {target:<12} {words}")
