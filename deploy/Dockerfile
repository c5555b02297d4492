# Build from the repository's root: docker build -f deploy/Dockerfile -t wirecoder .
# The image is a Beam worker, and has the `wirecoder` command.

ARG BEAM_VERSION=2.78.0
# For --target flex-template: Google's python311-template-launcher-base image.
ARG LAUNCHER_IMAGE=scratch

FROM ${LAUNCHER_IMAGE} AS launcher

FROM apache/beam_python3.11_sdk:${BEAM_VERSION} AS installed
ARG BEAM_VERSION
COPY . /opt/wirecoder
# The launcher's Beam must be the one whose `boot` starts the workers.
RUN pip install --no-cache-dir "apache-beam==${BEAM_VERSION}" "/opt/wirecoder[gcp]"

FROM installed AS flex-template
COPY --from=launcher /opt/google/dataflow/python_template_launcher /opt/google/dataflow/python_template_launcher
ENV FLEX_TEMPLATE_PYTHON_PY_FILE=/opt/wirecoder/deploy/dataflow/stream_template.py
ENTRYPOINT ["/opt/apache/beam/boot"]

FROM installed AS worker
ENTRYPOINT ["/opt/apache/beam/boot"]
