// Pulls a vertex from the mesh store by gl_VertexID. view/mesh/quad.h describes the bits.
// Define BOXES if the quads may be those of shaped blocks.
#include "frame.glsl"
#include "hash.glsl"

uniform usamplerBuffer u_quads;
uniform isamplerBuffer u_pages;
uniform sampler2D u_face_info;

struct Vertex {
    vec3 position;
    vec3 in_chunk;
    ivec4 page; // the chunk's x and z, and the corner of its tints in u_tints
    vec3 normal;
    vec3 across; // the way u runs
    vec3 along;  // the way v runs
    vec2 corner; // u and v: 0 or 1
    vec2 side;   // the same, but on a box, the fraction of the way across its block
    vec2 size;   // blocks
    int face;
    int block;
    int shape;
    float occlusion; // 0..1
    vec2 light;      // sky and lamp, 0..1
};

struct FaceInfo {
    float layer;
    float lay; // see view/render/face_info.h
    float emissive;
};

int bits(uint word, int first, int end)
{
    return int((word >> first) & ((1u << (end - first)) - 1u));
}

// Whether corners 0, 1, 3, 2 run clockwise on a face.
bool runs_clockwise(int face)
{
    return ((0x1A >> face) & 1) == 1;
}

// The index buffer cuts from its first vertex to its third.
int corner_of(int vertex, int face, int flip)
{
    int turn = ((runs_clockwise(face) ? 4 - vertex : vertex) + flip) & 3;
    return turn ^ (turn >> 1);
}

// A block's coordinates for hashing. They repeat after 256 blocks, so floats hold them exactly.
vec3 block_number(Vertex vertex, vec3 in_chunk)
{
    return in_chunk + vec3(vertex.page.x & 15, 0, vertex.page.y & 15) * float(CHUNK_SIDE);
}

// Whole numbers are added first, so that chunks agree exactly on the vertices they share.
vec3 from_camera(Vertex vertex)
{
    vec2 chunk = vec2((vertex.page.xy - frame.camera_chunk) * CHUNK_SIDE);
    return (vertex.in_chunk + vec3(chunk.x, 0.0, chunk.y)) - frame.camera_in_chunk;
}

// `box` counts from 1; it is 0 for a face of whole blocks.
void place_on_face(inout Vertex vertex, int shape, int box)
{
    int axis = vertex.face >> 1;
    vec3 unit = vec3(equal(ivec3(axis), ivec3(0, 1, 2)));
    float outer = float(vertex.face & 1);
    vertex.normal = unit * (2.0 * outer - 1.0);
    vertex.across = axis == 0 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0);
    vertex.along = axis == 1 ? vec3(0.0, 0.0, 1.0) : UP;
    if (box > 0) {
        ivec2 texel = ivec2(2 * (FACE_COUNT + box - 1), vertex.block);
        vec3 low = texelFetch(u_face_info, texel, 0).xyz;
        vec3 high = texelFetch(u_face_info, texel + ivec2(1, 0), 0).xyz;
        vec3 far = unit * outer + vertex.across * vertex.side.x + vertex.along * vertex.side.y;
        vec3 point = mix(low, high, far);
        vertex.side = vec2(dot(point, vertex.across), dot(point, vertex.along));
        outer = dot(point, unit);
    }
    vec2 extent = vertex.side * vertex.size;
    vertex.in_chunk += unit * outer + vertex.across * extent.x + vertex.along * extent.y;

    if (shape == SHAPE_LOWERED && (axis == 1 || vertex.side.y == 1.0)) {
        vertex.in_chunk.y -= WATER_DROP;
    } else if (shape == SHAPE_LIP && vertex.side.y == 0.0) {
        vertex.in_chunk.y += 1.0 - WATER_DROP;
    }
}

// Each plant stands a little off centre, has its own height, and sways. With distance it
// sinks away, or if it must meet another block, it narrows.
void place_on_cross(inout Vertex vertex, int shape)
{
    vec3 number = block_number(vertex, vertex.in_chunk);
    vec4 random = hash4(ivec3(number.x, 0, number.z));
    vertex.normal = UP;
    vertex.across = vec3(0.8, 0.0, vertex.face == FACE_CROSS_A ? 0.8 : -0.8);
    vertex.along = vertex.normal;

    float reach = float(DETAIL == 1 ? PLANT_REACH : PLAIN_PLANT_REACH);
    float grown = 1.0 - smoothstep(0.6, 1.0, length(from_camera(vertex)) / reach);
    float height = (vertex.size.y - 0.25 * random.z) * grown;
    float gust = sin(2.0 * PI * (0.3 * frame.seconds + (number.x + number.z) / 16.0) + random.w);
    float width = 1.0;

    if (shape == SHAPE_STALK || shape == SHAPE_TIP) {
        height = shape == SHAPE_TIP ? 1.0 - WATER_DROP : 1.0; // so kelp stays under water
        width = grown;
        gust *= float(shape == SHAPE_TIP);
    }
    vertex.in_chunk += vertex.across * (vertex.side.x - 0.5) * width;
    vertex.in_chunk.xz += 0.35 + 0.3 * random.xy + vertex.side.y * gust * vec2(0.05, 0.03);
    vertex.in_chunk.y += vertex.side.y * height;
}

// Sky light, lamp light and occlusion.
vec3 shading_at(int corner, uint look, uint light)
{
    light >>= 8 * corner;
    return vec3(bits(light, 0, QUAD_LAMP_SHIFT), bits(light, QUAD_LAMP_SHIFT, 8),
                bits(look >> (QUAD_OCCLUSION_SHIFT + 2 * corner), 0, 2)) /
           vec3(LIGHT_MAX, LIGHT_MAX, OCCLUSION_MAX + 1);
}

Vertex pull_vertex()
{
    int quad = gl_VertexID >> 2;
    uint position = texelFetch(u_quads, 3 * quad).x;
    uint look = texelFetch(u_quads, 3 * quad + 1).x;
    uint light = texelFetch(u_quads, 3 * quad + 2).x;

    Vertex vertex;
    vertex.page = texelFetch(u_pages, quad / PAGE_QUADS);
    vertex.face = bits(position, QUAD_FACE_SHIFT, QUAD_FLIP_SHIFT);
    vertex.block = bits(look, 0, QUAD_OCCLUSION_SHIFT);
    vertex.in_chunk =
        vec3(bits(position, 0, QUAD_Z_SHIFT), bits(position, QUAD_Y_SHIFT, QUAD_WIDTH_SHIFT),
             bits(position, QUAD_Z_SHIFT, QUAD_Y_SHIFT));
    vertex.size = 1.0 + vec2(bits(position, QUAD_WIDTH_SHIFT, QUAD_HEIGHT_SHIFT),
                             bits(position, QUAD_HEIGHT_SHIFT, QUAD_FACE_SHIFT));

    int corner = corner_of(gl_VertexID & 3, vertex.face, int(position >> QUAD_FLIP_SHIFT));
    vertex.shape = bits(look, QUAD_SHAPE_SHIFT, QUAD_BOX_SHIFT);
    vec3 shading = shading_at(corner, look, light);
    vertex.corner = vec2(corner & 1, corner >> 1);
    vertex.side = vertex.corner;

#ifdef PLANTS
    place_on_cross(vertex, vertex.shape);
#else
#if defined(BOXES) || defined(BOX_CUTOUT) || defined(GLASS)
    int box = int(look >> QUAD_BOX_SHIFT);
#else
    const int box = 0;
#endif
    place_on_face(vertex, vertex.shape, box);
    if (box > 0) {
        shading = mix(mix(shading_at(0, look, light), shading_at(1, look, light), vertex.side.x),
                      mix(shading_at(2, look, light), shading_at(3, look, light), vertex.side.x),
                      vertex.side.y);
    }
#endif
    vertex.light = shading.xy;
    vertex.occlusion = shading.z;
    vertex.position = from_camera(vertex);
    return vertex;
}

FaceInfo face_info_of(Vertex vertex)
{
    int face = min(vertex.face, FACE_SOUTH); // a cross shows a side
    vec4 picture = texelFetch(u_face_info, ivec2(2 * face, vertex.block), 0);
    vec4 traits = texelFetch(u_face_info, ivec2(2 * face + 1, vertex.block), 0);
    float shown = floor(mod(floor(frame.seconds * picture.z) + 0.5, picture.y));
    return FaceInfo(picture.x + shown, picture.w, traits.x);
}

// Where the vertex falls on the texture, in blocks from the quad's top left, seen from outside.
vec2 texture_point(Vertex vertex, vec2 side)
{
    if (vertex.face == FACE_UP) {
        return side * vertex.size;
    }
    return vec2(runs_clockwise(vertex.face) ? 1.0 - side.x : side.x, 1.0 - side.y) * vertex.size;
}
