#!/usr/bin/env python3
"""Checks, from the root of the tree, the rules of layout that docs/architecture.md describes."""
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

# From the top down. A file may include its own layer and those below it. Its layer is the longest
# entry that its path starts with, and every source file must have one.
LAYERS = """
    view/app/ view/render/ view/ui/ view/scenery/ view/sim/ view/stream/ view/render/art/
    view/render/scene/ view/mesh/
    gen/cli/ gen/cli/shared/ gen/api/ include/
    gen/tools/search/ gen/tools/export/ gen/tools/lock/ gen/tools/diff/ gen/tools/map/
    gen/tools/import/ gen/tools/places/
    gen/tools/portrait/ gen/tools/tree_mesh/
    gen/world/merge/ gen/world/repair/ gen/world/edit/ gen/world/generate/ gen/world/source/
    gen/engine/generator gen/engine/structures/
    gen/engine/terrain/ gen/engine/hydrology/ gen/engine/config/
    gen/engine/levels/ gen/engine/trees/ gen/engine/expr/ gen/engine/noise/ gen/engine/simd/
    common/args/ common/store/ common/schematic/ common/image/ common/voxel/
    common/os/ common/base/
""".split()

# System headers, and the only files that may include them.
CONFINED = {
    r"glad/.*": ("view/render/",),
    r"(GLFW|EGL)/.*": ("view/app/", "view/ui/settings/controls.c"),
    r"sys/.*|(alloca|byteswap|dirent|dlfcn|endian|fcntl|features|ftw|io|malloc|psapi|pthread|sched"
    r"|shellapi|signal|strings|threads|unistd|windows|xlocale)\.h": ("common/os/",),
}

# A build takes one of these folders, so they define the same names.
SYSTEMS = ("common/os/posix/", "common/os/windows/")

INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])(.*?)[">]', re.M)
# The end of a typedef's body, a tagged body, a function pointer, or an alias or function type.
TYPE = re.compile(r"^(?:\} |(?:struct|union) (?=\w+ \{)|typedef [^(;{]*\(\*"
                  r"|typedef (?!struct|union)[^(;{]*[ *](?=\w+(?:[;[]|\((?!\*)| __attr)))"
                  r"([A-Z]\w*[a-z]\w*)", re.M)
FUNCTION = re.compile(r"^(?!static)\w[^(;=\n]*\b([a-z]+_\w+)\([^;{]*\)\n\{", re.M)
COMMENT = re.compile(r"/\*.*?\*/", re.S)

Sources = dict[str, str]


def layer_of(path: str) -> int | None:
    matches = [layer for layer in LAYERS if path.startswith(layer) and ".." not in path]
    return LAYERS.index(max(matches, key=len)) if matches else None


def own_includes(text: str) -> list[str]:
    return [name for quote, name in INCLUDE.findall(text)
            if quote == '"' or name.startswith(("common/", "gen/", "view/"))]


def check_layers(sources: Sources) -> Iterator[str]:
    for path, text in sources.items():
        layer = layer_of(path)
        if layer is None:
            yield f"{path}: is in no layer; move it, or list its folder in {sys.argv[0]}"
            continue
        for name in own_includes(text):
            other = layer_of(name)
            if other is None or other < layer:
                yield f"{path}: {name} is not in a layer below {LAYERS[layer]}"
        for _, name in INCLUDE.findall(text):
            for pattern, places in CONFINED.items():
                if re.fullmatch(pattern, name) and not path.startswith(places):
                    yield f"{path}: only {' and '.join(places)} may include <{name}>"


def check_cycles(sources: Sources) -> Iterator[str]:
    """No source file may call its own functions by way of other files."""
    code = {path: COMMENT.sub("", text) for path, text in sources.items() if path.endswith(".c")}
    homes = {name: path for path, text in code.items() for name in FUNCTION.findall(text)}
    uses = {path: {homes[word] for word in re.findall(r"(?<![.>\w])\w+", text) if word in homes}
            - {path} for path, text in code.items()}
    done: set[str] = set()

    def visit(path: str, trail: list[str]) -> Iterator[str]:
        if path in trail:
            yield "a circle of calls: " + " -> ".join([*trail[trail.index(path):], path])
        elif path not in done:
            for other in sorted(uses[path]):
                yield from visit(other, [*trail, path])
            done.add(path)

    for path in sorted(uses):
        yield from visit(path, [])


def check_types(sources: Sources) -> Iterator[str]:
    homes = defaultdict(list)
    for path, text in sources.items():
        for name in set(TYPE.findall(text)):
            homes[name].append(path)
    for name, paths in sorted(homes.items()):
        if len(paths) > 1:
            yield f"the type {name} is defined in {' and '.join(paths)}"


def check_functions(sources: Sources) -> Iterator[str]:
    """The linker silently takes the first of two functions of one name in a library."""
    homes = defaultdict(list)
    for path, text in sources.items():
        for name in set(FUNCTION.findall(COMMENT.sub("", text))):
            homes[name].append(path)
    for name, paths in sorted(homes.items()):
        if len(paths) > 1:
            yield f"the function {name} is defined in {' and '.join(paths)}"


def read_sources(*folders: str) -> Sources:
    return {str(path): path.read_text()
            for folder in folders for path in sorted(Path(folder).rglob("*.[ch]"))}


def main() -> int:
    product = read_sources("common", "gen", "view")
    tools = read_sources("scripts", "tests")
    faults = list(check_layers(product))
    for system in SYSTEMS:
        built = {path: text for path, text in product.items()
                 if path.startswith(system) or not path.startswith(SYSTEMS)}
        faults += [*check_cycles(built), *check_functions(built), *check_types(built | tools)]
    for fault in dict.fromkeys(faults):
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
