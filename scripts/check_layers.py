#!/usr/bin/python3
"""Holds includes to the layers, which are CMake's targets.

A file belongs to the nearest folder above it that has a CMakeLists.txt. It may include from that
folder's targets, from those that they link, and from what those pass on as PUBLIC. The compiler
cannot tell, since all headers share one include path.
"""

import argparse
import collections
import pathlib
import re
import sys
from collections.abc import Iterator

GRPC = "gRPC::grpc++"
WITHOUT_GRPC = "core/", "server/service/"  # These may not even link it.

# The targets that supply headers from outside the source tree. The first match counts.
SUPPLIERS = {
    r"cutd/v1/.*\.grpc\.pb\.h": "cutd_proto_stubs",
    r"cutd/v1/.*\.pb\.h": "cutd_proto",
    r"grpc/.*\.pb\.h": "cutd_proto_standard",
    r"(grpc|grpcpp|grpc\+\+)/.*": GRPC,
    r"google/protobuf/.*": "protobuf::libprotobuf",
}
INCLUDE = re.compile(r'\s*#\s*include\s*([<"])(.+?)[>"]')


class Layers:
    def __init__(self, root: pathlib.Path, description: str) -> None:
        self.root = root
        self.targets: dict[pathlib.Path, set[str]] = collections.defaultdict(set)
        self.linked: dict[str, list[str]] = {}
        self.passed_on: dict[str, list[str]] = {}
        for row in description.replace("cutd::", "cutd_").splitlines():
            target, folder, linked, passed_on = row.split("\t")
            self.targets[root / folder].add(target)
            self.linked[target], self.passed_on[target] = linked.split(";"), passed_on.split(";")

    def owners(self, file: pathlib.Path) -> set[str]:
        """Empty for a folder that this configuration leaves out."""
        return self.targets[next(up for up in file.parents if (up / "CMakeLists.txt").exists())]

    def usable(self, targets: set[str]) -> set[str]:
        found = set(targets)
        waiting = [library for target in targets for library in self.linked[target]]
        while waiting:
            found.add(library := waiting.pop())
            waiting += set(self.passed_on.get(library, ())) - found
        return found

    def suppliers(self, header: str, includer: pathlib.Path) -> set[str] | None:
        """None if it is no header of the project's, of gRPC's or of Protobuf's."""
        for file in includer.parent / header, self.root / header:
            if file.is_file():
                return self.owners(file.resolve())
        for pattern, target in SUPPLIERS.items():
            if re.fullmatch(pattern, header):
                return {target}
        return None

    def file_faults(self, file: pathlib.Path) -> Iterator[str]:
        if not (owners := self.owners(file)):
            return
        usable, own = self.usable(owners), " or ".join(sorted(owners))
        for number, line in enumerate(file.read_text().splitlines(), 1):
            if include := INCLUDE.match(line):
                place = f"{file.relative_to(self.root)}:{number}: {include[2]}"
                suppliers = self.suppliers(include[2], file)
                if suppliers is None and include[1] == '"':
                    yield f"{place} is no header of the project"
                elif suppliers is not None and not suppliers & usable:
                    theirs = " or ".join(sorted(suppliers)) or "no target"
                    yield f"{place} belongs to {theirs}, which {own} does not link"

    def faults(self) -> Iterator[str]:
        tops: set[str] = set()
        for folder, targets in list(self.targets.items()):
            place = folder.relative_to(self.root)
            tops.update(place.parts[:1])
            if f"{place}/".startswith(WITHOUT_GRPC) and GRPC in self.usable(targets):
                yield f"{place}/CMakeLists.txt: this layer may not link gRPC"
        for top in sorted(tops):
            for file in sorted((self.root / top).rglob("*")):
                if file.suffix in (".h", ".cc"):
                    yield from self.file_faults(file)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("layers", type=pathlib.Path, help="the layers.txt of a build folder")
    parser.add_argument("--root", type=pathlib.Path, default=pathlib.Path(__file__).parent.parent)
    arguments = parser.parse_args()
    faults = list(Layers(arguments.root.resolve(), arguments.layers.read_text()).faults())
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
