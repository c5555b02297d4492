import pyarrow as pa
from hypothesis import given
from hypothesis import strategies as st

from wirecoder.results.spill import distinct, in_order

TEXT = st.text(st.sampled_from("\0\1ab\xffé\uffff😀"), max_size=3)


@given(st.lists(st.tuples(TEXT, st.integers(-(2**63), 2**63 - 1), TEXT, st.integers())))
def test_sorts_as_python_does_and_keeps_the_order_of_equals(items):
    assert list(in_order(items, lambda item: item[:3])) == sorted(items, key=lambda item: item[:3])


@given(st.lists(st.lists(st.sampled_from(["1", "01", "1.0", "a", "A"]))))
def test_each_id_passes_once(groups):
    batches = [pa.record_batch([pa.array(ids, pa.string())], ["id"]) for ids in groups]
    passed = [key for batch in distinct(batches) for key in batch.column(0).to_pylist()]
    assert passed == list(dict.fromkeys(key for ids in groups for key in ids))
