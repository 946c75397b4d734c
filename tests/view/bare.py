"""Settings for tests of the blocks alone: nothing beyond them, on them or changing their look."""
BARE = ["--set=far_terrain=off", "--set=animals=off", "--set=seasons=off"]
