import gzip
import json
import subprocess
from collections import Counter

import pyarrow.parquet as pq
import pytest

from tests.kafka.brokers import mock_broker, read_topic
from tests.pipelines import archives
from tests.pipelines.archives import all_rows, count_in_every_reader, rows, story, write_stories
from tests.pipelines.object_store import url_of
from wirecoder.pipelines.backfill import local, steps
from wirecoder.pipelines.output import read_accounting, read_table
from wirecoder.schemas.tables import TABLES

RUNNERS = pytest.mark.parametrize("runner", [[], archives.AS_ON_A_CLUSTER], ids=["local", "cluster"])


@RUNNERS
def test_the_summary_accounts_for_every_story_and_the_rows_are_the_same(
    backfill, mixed, mixed_output, tmp_path, capsys, runner
):
    assert backfill([mixed], tmp_path / "out", "--one-a-day", *runner) == 0
    printed = capsys.readouterr()
    lines = printed.out.splitlines()
    assert lines[0].startswith("Read 17 stories")
    assert [line.strip() for line in lines[1:5]] == [
        "7 coded",
        "1 without events",
        "1 discarded",
        "8 rejected  (bad_date 1, malformed 2, repeat 2, superseded 1, withdrawn 2)",
    ]
    assert lines[5].startswith("Undated stories: 1.")
    assert f"1 story has the id of another with other text, as at {mixed}:10" in printed.err
    assert all_rows(tmp_path / "out") == all_rows(mixed_output)


def test_tables_open_in_every_reader_with_one_file_a_month(mixed_output):
    counts = {table: count_in_every_reader(mixed_output, table) for table in TABLES}
    assert counts == {"events": 7, "issues": 5, "extractions": 0, "rejected": 9, "incidents": 6}
    months = Counter(path.parent.name for path in mixed_output.glob("events/*/backfill-*"))
    assert months == {f"month={month}": 1 for month in ("2021-01", "2021-02", "2021-03", "unknown")}
    for path in mixed_output.rglob("*.parquet"):
        assert pq.read_schema(path).metadata[b"wirecoder.schema_version"] == b"1"
    for table in TABLES:
        assert len({record[0] for record in read_table(mixed_output, table)}) == counts[table]
    assert read_accounting(mixed_output).stories == 17


@RUNNERS
def test_the_same_command_again_changes_no_row(backfill, mixed, mixed_output, used, capsys, runner):
    assert backfill([mixed], used, "--one-a-day", *runner) == 0
    assert "17 already held" in capsys.readouterr().out
    assert all_rows(used) == all_rows(mixed_output)


@RUNNERS
def test_new_input_is_added_and_joins_its_incidents(backfill, used, tmp_path, capsys, runner):
    more = write_stories(tmp_path / "more.jsonl", [story(0), story(30), story(31, date="2022-07-01")])
    assert backfill([more], used, *runner) == 0
    printed = capsys.readouterr().out
    assert "1 already held" in printed
    assert "now holds 9 events" in printed
    assert len(rows(used, "events")) == 9
    incidents = [row["story_ids"] for row in rows(used, "incidents")]
    assert len(incidents) == 7
    assert ["story-0", "story-3", "story-30"] in incidents


def test_rounds_and_workers_change_no_row(backfill, mixed, mixed_output, tmp_path, monkeypatch):
    monkeypatch.setattr(steps, "_CHUNK_RECORDS", 3)
    monkeypatch.setattr(local, "FIRST_ROUND_STORIES", 9)
    assert backfill([mixed], tmp_path / "out", "--one-a-day", "--workers", "2") == 0
    assert len(list((tmp_path / "out/_wirecoder/ledger").iterdir())) == 2
    assert all_rows(tmp_path / "out") == all_rows(mixed_output)


@RUNNERS
def test_inputs_and_output_may_be_on_an_object_store(backfill, tmp_path, runner):
    (tmp_path / "in/2021").mkdir(parents=True)
    write_stories(tmp_path / "in/2021/a.jsonl", map(story, range(3)))
    (tmp_path / "in/_SUCCESS").write_text("not a story")
    for _ in range(2):
        assert backfill([url_of(tmp_path / "in")], url_of(tmp_path / "out"), *runner) == 0
    assert count_in_every_reader(tmp_path / "out", "events") == 3
    assert rows(tmp_path / "out", "rejected") == []
    assert list(tmp_path.rglob("*.tmp")) == []


def test_a_file_system_that_beam_lacks_is_named(backfill, mixed, tmp_path, capsys):
    assert backfill([mixed], "nowhere://bucket/out") == backfill(["nowhere://bucket/in"], tmp_path) == 1
    assert capsys.readouterr().err.count("cannot be reached") == 2


def test_output_inside_an_input_folder_is_not_read(backfill, used, tmp_path, capsys):
    write_stories(tmp_path / "a.jsonl", [story(40)])
    assert backfill([tmp_path], used) == 0
    assert "Read 1 story" in capsys.readouterr().out


def test_a_truncated_file_keeps_its_stories_and_fails_each_time(backfill, tmp_path, capsys):
    whole = gzip.compress(write_stories(tmp_path / "a.jsonl", map(story, range(300))).read_bytes())
    (tmp_path / "cut.jsonl.gz").write_bytes(whole[: len(whole) // 2])
    for _ in range(2):
        assert backfill([tmp_path / "cut.jsonl.gz"], tmp_path / "out") == 1
        assert f"wirecoder: {tmp_path}/cut.jsonl.gz" in capsys.readouterr().err
        assert 50 < len(rows(tmp_path / "out", "events")) < 300
        assert [row["reason"] for row in rows(tmp_path / "out", "rejected")].count("unreadable_file") == 1


def test_a_run_that_reads_nothing_fails_and_can_be_mended_by_a_flag(backfill, tmp_path, capsys):
    odd = write_stories(tmp_path / "odd.jsonl", [{"prose": "France criticized Germany."}])
    assert backfill([odd], tmp_path / "out") == 1
    printed = capsys.readouterr().err
    assert "no story could be read" in printed
    assert f"rejected as no_text, such as {odd}:1" in printed
    assert "--text-column" in printed
    assert count_in_every_reader(tmp_path / "out", "events") == 0
    assert backfill([odd], tmp_path / "out", "--text-column", "prose") == 0
    assert len(rows(tmp_path / "out", "events")) == 1


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--one-a-dya"], "knows the flag --one-a-dya"),
        (["--streaming"], "a backfill is a batch job"),
        (["--runner=FlinkRunner", "--workers", "2"], "--parallelism"),
    ],
)
def test_a_wrong_flag_is_refused_before_anything_is_written(
    backfill, mixed, tmp_path, capsys, flags, message
):
    assert backfill([mixed], tmp_path / "out", *flags) == 1
    assert message in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_a_flag_that_the_job_server_does_not_know_is_refused(backfill, mixed, tmp_path, capsys):
    assert backfill([mixed], tmp_path / "out", *archives.AS_ON_A_CLUSTER, "--paralelism=2") == 1
    assert "knows the flag --paralelism" in capsys.readouterr().err


def test_reports_in_other_words_are_one_incident_and_stay_readable(backfill, tmp_path):
    texts = [
        "Nigerian rebels abducted Cameroonian farmers.",
        "Cameroonian farmers were kidnapped by Nigerian rebels.",
        "Rebels from Nigeria seized three Cameroonian farmers.",
    ]
    reports = [
        {"text": text, "date": "2021-03-04", "source": f"Outlet {n}", "url": f"https://example.org/{n}"}
        for n, text in enumerate(texts)
    ]
    wire = write_stories(tmp_path / "wire.jsonl", [*reports, reports[0]])
    assert backfill([wire], tmp_path / "out", "--one-a-day") == 0
    (incident,) = rows(tmp_path / "out", "incidents")
    assert incident["cameo_root"] == "18"
    assert len(incident["story_ids"]) == len(incident["publishers"]) == len(incident["urls"]) == 3
    assert sorted(incident["event_ids"]) == [row["event_id"] for row in rows(tmp_path / "out", "events")]


def test_ids_belong_to_one_event_and_are_the_same_in_every_run(backfill, tmp_path):
    def ids(day, out):
        stories = [{"text": "France criticized Germany.", "date": day}]
        assert backfill([write_stories(tmp_path / "day.jsonl", stories)], tmp_path / out) == 0
        return {row["event_id"] for row in rows(tmp_path / out, "events")}

    first = ids("2021-03-04", "a")
    assert len(first) == 1
    assert first.isdisjoint(ids("2021-03-05", "b"))
    assert ids("2021-03-04", "c") == first


def test_kafka_gets_the_rows_that_parquet_gets(dictionary_flags, mixed, used, tmp_path):
    more = write_stories(tmp_path / "more.jsonl", [story(30), story(31), "{broken"])
    with mock_broker() as servers:
        flags = ["--out", used, "--kafka", servers, "--events-topic", "acts", *dictionary_flags]
        subprocess.run([*archives.COMMAND, more, *flags], check=True, capture_output=True)
        events, rejected = read_topic(servers, "acts"), read_topic(servers, "rejected")
    stored = {row["event_id"]: row["story_id"] for row in rows(used, "events")}
    assert sorted(stored[message.key().decode()] for message in events) == ["story-30", "story-31"]
    assert [json.loads(message.value())["reason"] for message in rejected] == ["malformed"]


def test_real_news_is_accounted_for_and_opens(public_data, tmp_path):
    with gzip.open(public_data / "news/world-2012-2020.jsonl.gz", "rt", encoding="utf-8") as corpus:
        news = write_stories(tmp_path / "news.jsonl", [next(corpus).strip() for _ in range(100)])
    assert archives.backfill(news, "--out", tmp_path / "out") == 0
    totals = read_accounting(tmp_path / "out")
    assert totals.stories == 100
    assert count_in_every_reader(tmp_path / "out", "events") == totals.counts["events"] > 100
