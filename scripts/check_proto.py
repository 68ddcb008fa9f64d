#!/usr/bin/python3
"""Holds the .proto files to the promises listed in proto/contract.txt.

Each line of the contract is a fact on which a client may rely: a field's name, number and type, an
enum's value, a method's shape. A fact that no longer holds is an incompatible change. New facts are
fine, and `--record` adds them. Every field and method must also have a comment.
"""

import argparse
import pathlib
import subprocess
import sys
import tempfile
from collections.abc import Iterator

from google.protobuf import descriptor_pb2 as pb

PROTO_FOLDER = pathlib.Path(__file__).parent.parent / "proto"

Place = tuple[int, ...]  # In a file, as protoc's source information gives it.
Fact = tuple[str, Place]


def enum_facts(scope: str, enum: pb.EnumDescriptorProto, place: Place) -> Iterator[Fact]:
    for i, value in enumerate(enum.value):
        yield f"enum {scope}.{enum.name}.{value.name} = {value.number}", (*place, 2, i)


def message_facts(scope: str, message: pb.DescriptorProto, place: Place) -> Iterator[Fact]:
    name = f"{scope}.{message.name}"
    yield f"message {name}", place
    for i, field in enumerate(message.field):
        kind = field.type_name[1:] or pb.FieldDescriptorProto.Type.Name(field.type)[5:].lower()
        if field.label == field.LABEL_REPEATED:
            kind = f"repeated {kind}"
        if field.HasField("oneof_index"):
            kind += f" in {message.oneof_decl[field.oneof_index].name}"
        yield f"field {name}.{field.name} = {field.number}: {kind}", (*place, 2, i)
    for i, nested in enumerate(message.nested_type):
        for fact, where in message_facts(name, nested, (*place, 3, i)):
            # protoc makes up a map's entry, which so has no comment of its own.
            yield fact, place if nested.options.map_entry else where
    for i, enum in enumerate(message.enum_type):
        yield from enum_facts(name, enum, (*place, 4, i))


def file_facts(file: pb.FileDescriptorProto) -> Iterator[Fact]:
    for i, message in enumerate(file.message_type):
        yield from message_facts(file.package, message, (4, i))
    for i, enum in enumerate(file.enum_type):
        yield from enum_facts(file.package, enum, (5, i))
    for i, service in enumerate(file.service):
        for j, method in enumerate(service.method):
            takes = "stream " * method.client_streaming + method.input_type[1:]
            gives = "stream " * method.server_streaming + method.output_type[1:]
            yield f"rpc {file.package}.{service.name}.{method.name}({takes}): {gives}", (6, i, 2, j)


def read_facts(folder: pathlib.Path) -> dict[str, bool]:
    """Every fact of the folder's files, and whether it has a comment."""
    files = sorted(str(path.relative_to(folder)) for path in folder.glob("**/*.proto"))
    with tempfile.NamedTemporaryFile() as out:
        command = ["protoc", "--include_source_info", "-o", out.name, *files]
        subprocess.run(command, cwd=folder, check=True)
        described = pb.FileDescriptorSet.FromString(out.read())
    facts = {}
    for file in described.file:
        places = file.source_code_info.location
        commented = {tuple(place.path) for place in places if place.leading_comments}
        facts.update({fact: place in commented for fact, place in file_facts(file)})
    return facts


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--record", action="store_true", help="add new facts to the contract")
    parser.add_argument("--folder", type=pathlib.Path, default=PROTO_FOLDER)
    arguments = parser.parse_args()
    contract = arguments.folder / "contract.txt"
    promised = set(contract.read_text().splitlines())
    facts = read_facts(arguments.folder)

    faults = [f"incompatible change to: {fact}" for fact in promised - set(facts)]
    faults += [f"no comment on: {fact}" for fact, commented in facts.items() if not commented]
    if arguments.record:
        contract.write_text("".join(f"{fact}\n" for fact in sorted(promised | set(facts))))
    else:
        faults += [f"run {parser.prog} --record for: {fact}" for fact in set(facts) - promised]
    for fault in sorted(faults):
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
