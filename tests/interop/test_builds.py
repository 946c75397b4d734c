"""Other people's readers find the blocks where the .schem and .vox exports should have put them."""
import builds

FLAT = {"world": {"height": 16}, "terrain": {"height": 0}, "biomes": [{"name": "plains"}]}


def export(orogen, file, area, at):
    """Pastes the file, and exports the layers above the ground in the same format."""
    orogen("generate", "w", "--config", orogen.write_config(FLAT), "--area", area, "--no-preview")
    orogen("paste", "w", file, at)
    orogen("export", "w", "--format", file.suffix[1:], "--area", area, "--y-range", "1,2",
           "-o", "out" + file.suffix)
    return orogen.folder / ("out" + file.suffix)


def test_prismarine_reads_the_schematic(orogen, node):
    file = orogen.folder / "in.schem"
    file.write_bytes(builds.schem(builds.HOOK_SIZE, {
        **builds.HOOK, (1, 0, 0): "oak_stairs[facing=east,half=top]",
        (2, 0, 0): "furnace[facing=west,lit=true]"}))
    read = node("read_build.js", export(orogen, file, "-2,7,5,3", "-2,1,7"))
    stairs = {"facing": "east", "half": "top", "shape": "straight", "waterlogged": False}
    assert read["size"] == [5, 2, 3]
    assert {(x, y, z): (name, state) for x, y, z, name, state in read["blocks"]} == {
        **{at: (name, {}) for at, name in builds.HOOK.items()},
        (1, 0, 0): ("oak_stairs", stairs), (2, 0, 0): ("furnace", {"facing": "west", "lit": True})}


def test_vox_reader_finds_the_hook_across_two_models(orogen, node):
    file = orogen.folder / "in.vox"
    file.write_bytes(builds.hook_files()["a.vox"])
    read = node("read_build.js", export(orogen, file, "0,0,260,3", "254,1,0"))
    found = {}
    for size, model, transform in zip(read["size"], read["xyzi"], read["ntrn"][1:], strict=True):
        middle = dict(zip("xyz", map(int, transform["frames"][0]["_t"].split())))
        for voxel in model["values"]:
            at = tuple(voxel[axis] + middle[axis] - size[axis] // 2 for axis in "xyz")
            found[at] = "{r:02x}{g:02x}{b:02x}".format(**read["rgba"]["values"][voxel["i"] - 1])
    # The area's middle is the origin, y runs north and z up.
    assert found == {(254 + x - 130, 1 - z, y): builds.HOOK_COLORS[name]
                     for (x, y, z), name in builds.HOOK.items()}
