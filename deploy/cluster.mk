# Targets on a real Kafka broker, Flink and Prism. docs/clusters.md says what they need.
.PHONY: test-cluster stream-demo

test-cluster: $(INSTALLED)
	deploy/cluster/test.sh $(BIN)/pytest

stream-demo: $(INSTALLED)
	deploy/cluster/demo.sh $(BIN)/python
