import contextlib
import gzip
import http.server
import json
import subprocess
import sys
import threading

import pytest

from tests.kafka.brokers import closed_port, mock_broker, read_topic
from tests.pipelines.archives import story, write_stories
from tests.pipelines.stream.streams import Wire
from wirecoder.cli._main import main
from wirecoder.pipelines.publish.polling import Unavailable, fetch
from wirecoder.pipelines.publish.run import FolderWatcher


class Feed(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        server = self.server
        items = "".join(
            f"<item><guid isPermaLink='false'>{name}</guid><description>{text}</description></item>"
            for name, text in server.items.items()
        )
        body = server.body or f"<rss version='2.0'><channel>{items}</channel></rss>".encode()
        tag = f'"{len(body)}"'
        status = server.status or (304 if self.headers[server.validator[1]] == tag else 200)
        server.answers.append(status)
        self.send_response(status)
        self.send_header(server.validator[0], tag)
        self.send_header("Retry-After", "77")
        self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        if status == 200:
            self.wfile.write(gzip.compress(body))

    def log_message(self, *_):
        pass


@pytest.fixture
def feed():
    with http.server.HTTPServer(("127.0.0.1", 0), Feed) as server:
        server.items, server.answers = {"a": "Peru criticized Chile."}, []
        server.status, server.body, server.validator = None, None, ("ETag", "If-None-Match")
        server.url = f"http://127.0.0.1:{server.server_port}/feed"
        threading.Thread(target=server.serve_forever, args=(0.05,)).start()
        yield server
        server.shutdown()


@pytest.fixture
def wire(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    with mock_broker() as servers, contextlib.closing(Wire(servers, tmp_path)) as wire:
        yield wire


def publish(wire, *words):
    return main(["publish", *map(str, words), "--kafka", wire.servers, "--topic", wire.name])


def published(wire):
    messages = read_topic(wire.servers, wire.name)
    assert all(json.loads(message.value())["id"] == message.key().decode() for message in messages)
    return sorted(message.key().decode() for message in messages)


def test_a_file_is_sent_without_its_repeats_and_rejects(wire, tmp_path, capsys, caplog):
    path = write_stories(tmp_path / "a.jsonl", [story(0), story(1), story(0), '{"text": broken'])
    assert publish(wire, path) == 0
    assert published(wire) == ["story-0", "story-1"]
    assert "Sent 2 stories" in capsys.readouterr().out
    assert "a.jsonl:4: not sent (malformed)" in caplog.text


def test_with_a_state_file_a_second_run_sends_only_what_is_new(wire, tmp_path):
    for count in (2, 2, 3):
        path = write_stories(tmp_path / "a.jsonl", map(story, range(count)))
        assert publish(wire, path, "--state", tmp_path / "sent", "--rate", 1000) == 0
    assert published(wire) == ["story-0", "story-1", "story-2"]


def test_what_cannot_be_sent_fails_the_run_and_stops_nothing(wire, tmp_path, caplog):
    (tmp_path / "a.gz").write_bytes(gzip.compress(json.dumps(story(5)).encode() * 50)[:30])
    write_stories(tmp_path / "b.jsonl", [story(0, text="é" * 600_000), story(1)])
    assert publish(wire, tmp_path / "a.gz", tmp_path / "b.jsonl") == 1
    assert published(wire) == ["story-1"]
    assert "a.gz" in caplog.text and "too many for a Kafka message" in caplog.text


@pytest.mark.parametrize("validator", [("ETag", "If-None-Match"), ("Last-Modified", "If-Modified-Since")])
def test_a_feed_is_asked_conditionally_and_no_entry_is_sent_twice(wire, feed, validator):
    feed.validator = validator
    assert publish(wire, feed.url) == publish(wire, feed.url) == 0
    feed.items = {"b": "Chile praised Peru.", "a": "Peru sharply criticized Chile."}
    assert publish(wire, feed.url) == 0
    assert feed.answers == [200, 304, 200]
    assert published(wire) == ["a", "b"]


def test_a_page_that_is_no_feed_is_asked_for_afresh(wire, feed):
    feed.body = b"<html><body>Down for repairs.</body></html>"
    assert publish(wire, feed.url) == publish(wire, feed.url) == 1
    assert feed.answers == [200, 200]


def test_a_busy_server_sets_the_pause(feed):
    feed.status = 429
    with pytest.raises(Unavailable, match="429") as caught:
        fetch(feed.url, None)
    assert caught.value.retry_after == 77


def test_a_feeds_secrets_stay_out_of_the_log(wire, caplog):
    with closed_port() as nowhere:
        assert publish(wire, f"http://desk:hunter2@{nowhere}/feed?key=hunter2") == 1
    assert f"http://{nowhere}/feed: cannot fetch the feed: Connection refused" in caplog.text
    assert "hunter2" not in caplog.text


def test_a_watched_file_is_taken_when_it_has_stopped_growing(tmp_path):
    watcher, path = FolderWatcher([str(tmp_path)]), tmp_path / "a.jsonl"
    assert watcher.settled_files() == []
    (tmp_path / "b.jsonl.part").write_text("{")
    for count in (1, 2):
        write_stories(path, map(story, range(count)))
        assert watcher.settled_files() == []
    assert [watcher.settled_files() for _ in range(2)] == [[path], []]


def test_watching_a_folder_and_a_feed_through_a_restart(wire, feed, tmp_path):
    inbox = tmp_path / "inbox"
    inbox.mkdir()
    words = [
        "publish",
        inbox,
        feed.url,
        "--watch",
        "--interval=0.2",
        "--kafka",
        wire.servers,
        "--topic",
        wire.name,
    ]
    expected = ["a"]
    for number in range(2):
        watcher = wire.run(*words)
        write_stories(inbox / "day.jsonl", map(story, range(number + 1)))
        expected.append(f"story-{number}")
        watcher.until(lambda: len(published(wire)) >= len(expected))
        watcher.stop()
    assert published(wire) == expected


@pytest.mark.parametrize("flag", [[], ["--watch"]])
def test_a_missing_input_is_named(wire, flag, capsys):
    assert publish(wire, "no-such-folder", *flag) == 1
    assert "no-such-folder: no file is there" in capsys.readouterr().err


def test_publishing_needs_no_beam():
    code = "import sys, wirecoder.pipelines.publish.run; print('apache_beam' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
