import subprocess
import sys

import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from wirecoder.errors import WirecoderError
from wirecoder.pipelines.output import read_accounting, read_table


def test_it_loads_without_beam():
    check = "import sys, wirecoder.pipelines.output; sys.exit('apache_beam' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], check=True)


def test_a_folder_that_is_no_output_is_named(tmp_path):
    assert read_accounting(tmp_path) is None
    with pytest.raises(WirecoderError, match="has no table `events`"):
        list(read_table(tmp_path, "events"))


@pytest.mark.parametrize(
    ("metadata", "message"),
    [({}, "not written by wirecoder"), ({"wirecoder.schema_version": "99"}, "upgrade wirecoder")],
)
def test_foreign_and_later_files_are_refused(tmp_path, metadata, message):
    (tmp_path / "events/month=unknown").mkdir(parents=True)
    pq.write_table(pa.table({"a": [1]}, metadata=metadata), tmp_path / "events/month=unknown/a.parquet")
    with pytest.raises(WirecoderError, match=message):
        list(read_table(tmp_path, "events"))
