"""Runs a reader on texts, each one a layer above the last."""

from wirecoder.dictionaries.faults import SourceFile
from wirecoder.dictionaries.readers.verbs import read_verbs


def read(reader, *texts):
    files = [SourceFile(f"f{layer}", f"dir/f{layer}", text, layer) for layer, text in enumerate(texts)]
    faults = []
    return reader(files, faults.append), faults


def read_clean(reader, *texts):
    entries, faults = read(reader, *texts)
    assert faults == []
    return entries


def verbs_reader(files, report):
    return read_verbs(files, {"WEAPON", "ARMED_GROUP"}, report)


def places(faults):
    return [(fault.line, fault.severity) for fault in faults]
