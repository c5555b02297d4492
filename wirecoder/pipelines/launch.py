"""From the flags that a command does not know to a checked Beam pipeline."""

import argparse
import contextlib
import difflib
import logging
import os
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any, Final

import apache_beam as beam
from apache_beam.io.filesystems import FileSystems
from apache_beam.options import pipeline_options as views
from apache_beam.runners.portability.portable_runner import PortableRunner
from apache_beam.runners.runner import create_runner

from wirecoder.errors import WirecoderError
from wirecoder.pipelines.shipping import build_wheel

# DirectRunner would download Prism, and FnApiRunner's parallel modes listen on every interface. So each of
# these names means in-memory pipelines, one to a process.
_LOCAL_RUNNERS: Final = ("", "direct", "switchingdirect", "bundlebaseddirect", "fnapi")


class _Options(views.PipelineOptions):  # type: ignore[misc]
    """Beam drops a flag that the job server does not describe. This refuses it, before the job is sent."""

    def get_all_options(self, drop_default: bool = False, add_extra_args_fn: Any = None, **rest: Any) -> Any:
        # A job sent as an uber jar has no server to ask, and Beam then keeps every flag.
        if add_extra_args_fn is not None and not rest.get("retain_unknown_options"):
            _refuse_unknown(self._flags, add_extra_args_fn)
        return super().get_all_options(drop_default, add_extra_args_fn, **rest)


def beam_options(flags: Sequence[str]) -> views.PipelineOptions:
    """Check the flags, and give Beam's file systems their settings."""
    options = _Options(list(flags))
    if is_local(options) or not isinstance(_runner(options), PortableRunner):
        _refuse_unknown(flags)
    FileSystems.set_options(options)
    return options


def runner_name(options: views.PipelineOptions) -> str:
    """The runner in lower case, without its module and suffix: `flink`, `portable`, `dataflow`, `prism`."""
    name: str = options.view_as(views.StandardOptions).runner or ""
    return name.rpartition(".")[2].lower().removesuffix("runner")


def is_local(options: views.PipelineOptions) -> bool:
    return runner_name(options) in _LOCAL_RUNNERS


def is_dry_run(options: views.PipelineOptions) -> bool:
    """Whether Beam will only build the job. The launcher must then touch no remote file either."""
    return runner_name(options) == "dataflow" and bool(options.view_as(views.TestOptions).dry_run)


@contextlib.contextmanager
def local_pipeline(flags: Sequence[str] = ()) -> Iterator[beam.Pipeline]:
    """A pipeline that runs in this process when the block ends, and opens no port."""
    options = views.PipelineOptions(
        list(flags), runner="FnApiRunner", direct_running_mode="in_memory", direct_num_workers=1
    )
    pipeline = beam.Pipeline(options=options)
    try:
        yield pipeline
        pipeline.run().wait_until_finish()
    finally:
        shutil.rmtree(pipeline.local_tempdir, ignore_errors=True)


@contextlib.contextmanager
def cluster_pipeline(options: views.PipelineOptions) -> Iterator[beam.Pipeline]:
    """A pipeline that takes this package to its workers. Call its `run` inside the block."""
    # The Java of Flink's job server would otherwise probe the cloud metadata address.
    if runner_name(options) == "flink":
        os.environ.setdefault("NO_GCE_CHECK", "true")
    with tempfile.TemporaryDirectory(prefix="wirecoder-") as folder:
        if _workers_need_package(options):
            setup = options.view_as(views.SetupOptions)
            setup.extra_packages = [*(setup.extra_packages or ()), str(build_wheel(Path(folder)))]
            logging.getLogger("apache_beam.runners.portability.stager").addFilter(_is_not_about_our_wheel)
        try:
            pipeline = beam.Pipeline(options=options)
        except ValueError as error:
            raise WirecoderError(f"Beam refuses these flags. {error}") from None
        yield pipeline


def _is_not_about_our_wheel(record: logging.LogRecord) -> bool:
    """Beam warns that any wheel must fit the workers' platform. Ours is plain Python."""
    return not re.search(r'wirecoder-[^/]*-any\.whl" provided', record.getMessage())


def _workers_need_package(options: views.PipelineOptions) -> bool:
    """Loopback workers are this process, and an image of the user's choice is taken to hold the package."""
    portable = options.view_as(views.PortableOptions)
    kind = (portable.environment_type or "DOCKER").upper()
    own_image = options.view_as(views.WorkerOptions).sdk_container_image or (
        kind == "DOCKER" and portable.environment_config
    )
    return kind != "LOOPBACK" and not own_image


def _runner(options: views.PipelineOptions) -> Any:
    name = options.view_as(views.StandardOptions).runner
    try:
        return create_runner(name)
    except (ValueError, ImportError, AttributeError) as error:
        raise WirecoderError(f"--runner={name}: {error}") from None


def _refuse_unknown(flags: Sequence[str], add_runner_flags: Callable[[Any], None] | None = None) -> None:
    parser: argparse.ArgumentParser = views._BeamArgumentParser(allow_abbrev=False)
    for view in {str(view): view for view in views.PipelineOptions.__subclasses__()}.values():
        view._add_argparse_args(parser)
    if add_runner_flags is not None:
        add_runner_flags(parser)
    unknown = parser.parse_known_args(flags)[1]
    if not unknown:
        return
    # Only the name is shown, since the value may be a secret.
    name = unknown[0].partition("=")[0]
    if not name.startswith("-"):
        raise WirecoderError(f"{name!r} belongs to no flag; put all inputs together, before the flags")
    close = difflib.get_close_matches(name, parser._option_string_actions, n=1, cutoff=0.85)
    remedy = f"did you mean {close[0]}?" if close else "see --help"
    raise WirecoderError(f"neither wirecoder nor the runner knows the flag {name}; {remedy}")
