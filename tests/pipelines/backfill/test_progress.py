import io

from wirecoder.pipelines.backfill.progress import Progress


class Terminal(io.StringIO):
    def isatty(self):
        return True


def show(stream):
    progress = Progress(stream)
    progress.reading(4000)
    progress.start_coding(4000)
    progress.coding(0, 0)
    progress.coding(1000, 1000)
    progress.clear()
    return stream.getvalue()


def test_a_log_gets_few_plain_lines():
    assert show(io.StringIO()) == "reading 4,000 records\ncoding 0 of 4,000 stories (0%)\n"


def test_a_terminal_gets_one_line_that_is_cleared():
    shown = show(Terminal())
    assert "\n" not in shown
    assert "coding 2,000 of 4,000 stories (50%)" in shown
    assert shown.endswith(" left\r\x1b[K")
