"""A Beam file system, `store://`, that acts like an object store and keeps its objects in a local folder."""

import os
import shutil
from pathlib import Path

from apache_beam.io.filesystem import FileMetadata, FileSystem


def _file(url):
    return Path(url.removeprefix("store:/"))


def url_of(path):
    return f"store:/{path}"


class ObjectStore(FileSystem):
    @classmethod
    def scheme(cls):
        return "store"

    def join(self, basepath, *paths):
        return "/".join([basepath.rstrip("/"), *paths])

    def split(self, path):
        return tuple(path.rsplit("/", 1))

    def has_dirs(self):
        return False

    def _list(self, dir_or_prefix):
        for path in sorted(_file(dir_or_prefix).parent.rglob("*")):
            if path.is_file() and url_of(path).startswith(dir_or_prefix):
                yield self.metadata(url_of(path))

    def create(self, path, mime_type=None, compression_type=None):
        _file(path).parent.mkdir(parents=True, exist_ok=True)
        return _file(path).open("wb")

    def open(self, path, mime_type=None, compression_type=None):
        return _file(path).open("rb")

    def copy(self, source_file_names, destination_file_names):
        for source, destination in zip(source_file_names, destination_file_names, strict=True):
            _file(destination).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(_file(source), _file(destination))

    def rename(self, source_file_names, destination_file_names):
        self.copy(source_file_names, destination_file_names)
        self.delete(source_file_names)

    def exists(self, path):
        return _file(path).is_file()

    def metadata(self, path):
        return FileMetadata(path, _file(path).stat().st_size, _file(path).stat().st_mtime)

    def delete(self, paths):
        for path in paths:
            os.remove(_file(path))

    mkdirs = size = last_updated = checksum = None
