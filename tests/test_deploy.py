"""No test runs the compose file or the manifest. They are checked against the command that they call."""

import argparse
import json
import os
import subprocess
from pathlib import Path

import pytest
import yaml

from wirecoder.cli import stream
from wirecoder.pipelines.launch import _refuse_unknown

DEPLOY = Path(__file__).parents[1] / "deploy"


def parsed(words):
    parser = argparse.ArgumentParser(allow_abbrev=False)
    stream.add_arguments(parser)
    assert words[0] == "stream"
    args, beam_flags = parser.parse_known_args(words[1:])
    _refuse_unknown(beam_flags)
    return args, dict(flag.split("=") for flag in beam_flags)


def test_the_compose_file():
    services = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
    args, beam_flags = parsed(services["stream"]["command"])
    for address in (args.kafka, beam_flags["--job_endpoint"], beam_flags["--flink_master"]):
        assert address.partition(":")[0] in services
    assert args.kafka in services["kafka"]["environment"]["KAFKA_ADVERTISED_LISTENERS"]
    assert any(volume.endswith(f":{args.out}") for volume in services["workers"]["volumes"])
    ports = [port for service in services.values() for port in service.get("ports", ())]
    assert ports and all(port.startswith("127.0.0.1:") for port in ports)


def test_the_kubernetes_manifest():
    objects = list(yaml.safe_load_all((DEPLOY / "kubernetes.yaml").read_text()))
    containers = {}
    for spec in (one["spec"] for one in objects if one["kind"] == "Deployment"):
        assert spec["selector"]["matchLabels"] == spec["template"]["metadata"]["labels"]
        pod = spec["template"]["spec"]
        for container in pod["containers"]:
            assert {mount["name"] for mount in container["volumeMounts"]} <= {
                one["name"] for one in pod["volumes"]
            }
            containers[container["name"]] = container
    args, beam_flags = parsed(containers["stream"]["args"])
    (service,) = (one for one in objects if one["kind"] == "Service")
    assert beam_flags["--flink_master"] == f"{service['metadata']['name']}:8081"
    for name in ("stream", "workers"):
        folders = tuple(mount["mountPath"] for mount in containers[name]["volumeMounts"])
        assert args.out.startswith(folders) and args.kafka_config.startswith(folders)


def test_the_flex_template_asks_for_what_the_command_requires():
    parameters = json.loads((DEPLOY / "dataflow/metadata.json").read_text())["parameters"]
    assert (
        parsed(["stream", *(f"--{one['name']}=x" for one in parameters if not one.get("isOptional"))])[1]
        == {}
    )


@pytest.mark.parametrize("component", ["flink", "prism"])
def test_servers_that_listen_everywhere_do_not_start_on_a_network(component, tmp_path):
    # Nothing has been fetched into this folder, so no server could start even if the guard failed.
    fake = tmp_path / "ip"
    fake.write_text("#!/bin/sh\necho '1: lo: <UP>'; echo '2: eth0: <UP>'\n")
    fake.chmod(0o755)
    settings = {"PATH": f"{tmp_path}:{os.environ['PATH']}", "WIRECODER_CLUSTER": str(tmp_path)}
    result = subprocess.run(
        [DEPLOY / "cluster/start.sh", component], env=settings, capture_output=True, text=True
    )
    assert result.returncode == 1
    assert "Start it inside" in result.stderr


def test_stopping_spares_a_stranger_that_has_an_old_process_id(tmp_path):
    with subprocess.Popen(["sleep", "60"]) as stranger:
        (tmp_path / "kafka.pid").write_text(str(stranger.pid))
        subprocess.run(
            [DEPLOY / "cluster/stop.sh"], env=os.environ | {"WIRECODER_RUN": str(tmp_path)}, check=True
        )
        assert stranger.poll() is None
        stranger.kill()
