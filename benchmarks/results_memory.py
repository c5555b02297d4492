"""Peak memory and time of `export` and `report`, on an output folder enlarged with copies under new ids."""

import argparse
import itertools
import multiprocessing
import os
import subprocess
import sys
import tempfile

COMMANDS = (("export", "--format", "csv"), ("export", "--format", "petrarch"), ("report",))


def enlarge(source: str, folder: str, size: int) -> None:
    from wirecoder.pipelines.output import read_table
    from wirecoder.schemas.records import Event, record_id
    from wirecoder.transforms.parquet import ensure_tables, write_rows

    events = list(read_table(source, "events"))
    copies = (
        event._replace(event_id=record_id(event.event_id, copy), story_id=f"{event.story_id}-{copy}")
        for copy in itertools.count()
        for event in events
    )
    ensure_tables(folder)
    write_rows(f"{folder}/events/month=unknown/copies.parquet", Event, itertools.islice(copies, size))


def measure(folder: str, command: tuple[str, ...]) -> tuple[float, float]:
    """Megabytes and CPU seconds."""
    words = [sys.executable, "-m", "wirecoder", *command, folder, "--out", os.devnull]
    _, status, usage = os.wait4(subprocess.Popen(words, stdout=subprocess.DEVNULL).pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_maxrss / 1024, usage.ru_utime + usage.ru_stime


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("folder", help="a small output folder with events")
    flags.add_argument(
        "--events", type=int, default=50_000, help="the smaller size; the larger is 10 times it"
    )
    args = flags.parse_args()
    with tempfile.TemporaryDirectory() as small, tempfile.TemporaryDirectory() as large:
        for folder, size in ((small, args.events), (large, 10 * args.events)):
            # In a process of its own, because a child's peak starts at its parent's.
            writer = multiprocessing.Process(target=enlarge, args=(args.folder, folder, size))
            writer.start()
            writer.join()
        for command in COMMANDS:
            (memory, seconds), (more, longer) = measure(small, command), measure(large, command)
            print(
                f"{' '.join(command)}: 10 times the events take {more / memory:.2f} times the memory "
                f"({more:.0f} MB) and {longer / seconds:.1f} times the CPU time ({longer:.0f} s)"
            )


if __name__ == "__main__":
    main()
