"""Live coding of a Kafka topic: a loop of small batches here, or one unbounded job on a cluster."""
