"""Prints the events of the topic `events` as they arrive, until they stop: show_events.py HOST:PORT"""

import json
import sys
import time

from confluent_kafka import Consumer

FIRST_EVENT_SECONDS = 180
QUIET_SECONDS = 6

consumer = Consumer(
    {
        "bootstrap.servers": sys.argv[1],
        "group.id": "show-events",
        "auto.offset.reset": "earliest",
        "topic.metadata.refresh.interval.ms": 500,
    }
)
consumer.subscribe(["events"])
shown = 0
deadline = time.monotonic() + FIRST_EVENT_SECONDS
while time.monotonic() < deadline:
    message = consumer.poll(0.5)
    if message is not None and not message.error():
        event = json.loads(message.value())
        source, target = event["source_code"] or "-", event["target_code"] or "-"
        print(f"{event['event_date']}  {source:<9} {event['cameo']:<4} {target:<9} {event['sentence'][:80]}")
        shown += 1
        deadline = time.monotonic() + QUIET_SECONDS
consumer.close()
if not shown:
    sys.exit("No event arrived.")
