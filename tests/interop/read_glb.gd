# Prints each surface of the imported model.glb: its material, and its distinct vertex colours.
extends SceneTree


func _init():
	var scene = load("res://model.glb").instance()
	var surfaces = []
	for node in scene.get_children():
		for i in node.mesh.get_surface_count():
			var material = node.mesh.surface_get_material(i)
			var colors = {}
			for color in node.mesh.surface_get_arrays(i)[Mesh.ARRAY_COLOR]:
				colors[color] = [color.r, color.g, color.b, color.a]
			surfaces.append({
				"material": material.resource_name,
				"textured": material.albedo_texture != null,
				"colors": colors.values(),
			})
	print("SURFACES ", JSON.print(surfaces))
	scene.free()
	quit()
