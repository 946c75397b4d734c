-- Loads the box in request.json, writes its nodes and light to report.json, and stops the server.
local folder = minetest.get_worldpath()
local file = assert(io.open(folder .. "/request.json"))
local box = minetest.parse_json(file:read("*a"))
file:close()

local function read_box()
	local map = VoxelManip(box.low, box.high)
	local low, high = map:get_emerged_area()
	local area = VoxelArea:new({MinEdge = low, MaxEdge = high})
	local ids, light, param2 = map:get_data(), map:get_light_data(), map:get_param2_data()
	local report = {names = {}, unknown = {}}
	local seen, rows = {}, {}
	for i in area:iterp(box.low, box.high) do
		seen[ids[i]] = true
		rows[#rows + 1] = ids[i] .. " " .. light[i] .. " " .. param2[i]
	end
	for id in pairs(seen) do
		local name = minetest.get_name_from_content_id(id)
		report.names[tostring(id)] = name
		if name == "ignore" or not minetest.registered_nodes[name] then
			table.insert(report.unknown, name)
		end
	end
	report.nodes = table.concat(rows, " ")
	return report
end

-- Where the world's own mod would put a new player.
local function find_spawn()
	local spawn
	local player = {
		get_player_name = function() return "new" end,
		set_pos = function(_, pos) spawn = pos end,
	}
	for _, callback in ipairs(minetest.registered_on_newplayers) do
		if minetest.callback_origins[callback].mod == "orogen_spawn" then
			callback(player)
		end
	end
	return spawn
end

-- Whether the engine finds each point inside a node's boxes, as "0" or "1".
local function probe(points)
	local found = {}
	for i, point in ipairs(points) do
		found[i] = minetest.raycast(point, vector.add(point, 0.01), false, false)() and "1" or "0"
	end
	return table.concat(found)
end

minetest.after(0, function()
	local report = read_box()
	report.inside = probe(box.probes or {})
	report.spawn = find_spawn()
	minetest.safe_file_write(folder .. "/report.json", minetest.write_json(report))
	minetest.request_shutdown()
end)
