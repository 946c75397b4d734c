-- Holds the player still, with the eyes at bench_eye, looking level towards bench_yaw degrees.
local eye = minetest.string_to_pos(minetest.settings:get("bench_eye"))

minetest.register_on_joinplayer(function(player)
    player:set_physics_override({gravity = 0, speed = 0})
    -- The game changes the height of the eyes once the player has joined.
    for _, delay in ipairs({0, 1}) do
        minetest.after(delay, function()
            player:set_pos(vector.offset(eye, 0, -player:get_properties().eye_height, 0))
        end)
    end
    player:set_look_horizontal(math.rad(tonumber(minetest.settings:get("bench_yaw"))))
    player:set_look_vertical(0)
    minetest.set_timeofday(tonumber(minetest.settings:get("bench_time")))
end)
