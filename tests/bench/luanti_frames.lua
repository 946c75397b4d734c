-- A client mod. The client steps it once per frame, and it logs the count about once per second.
local frames, start = 0, nil

minetest.register_globalstep(function()
    if not minetest.camera then
        return -- still connecting
    end
    local now = minetest.get_us_time() / 1e6
    if not start then
        start = now
        return
    end
    frames = frames + 1
    if now - start >= 1 then
        local eye = minetest.camera:get_pos()
        minetest.log("action", ("BENCH %d %f %f %f %f"):format(frames, now - start, eye.x, eye.y, eye.z))
        frames, start = 0, now
    end
end)
