"""What a stream adds to the shared transforms: its Kafka source, and Parquet that rolls."""
