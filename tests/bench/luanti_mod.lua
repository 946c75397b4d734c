-- Generates a box of mapchunks, records the seconds and the count, and stops the server.
local low = minetest.string_to_pos(minetest.settings:get("bench_low"))
local high = minetest.string_to_pos(minetest.settings:get("bench_high"))
local generated = 0

minetest.register_on_generated(function()
    generated = generated + 1
end)

minetest.after(0, function()
    local start = minetest.get_us_time()
    minetest.emerge_area(low, high, function(_, _, blocks_left)
        if blocks_left == 0 then
            local report = {seconds = (minetest.get_us_time() - start) / 1e6, mapchunks = generated}
            minetest.safe_file_write(minetest.get_worldpath() .. "/report.json",
                minetest.write_json(report))
            minetest.request_shutdown()
        end
    end)
end)
