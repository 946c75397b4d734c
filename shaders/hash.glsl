// Random bits for a cell of a grid.

uint hash(ivec3 cell)
{
    uvec3 spread = uvec3(cell) * uvec3(0x9E3779B1u, 0x85EBCA77u, 0xC2B2AE3Du);
    uint bits = spread.x + spread.y + spread.z;
    bits = (bits ^ (bits >> 15)) * 0x2C1B3C6Du;
    bits = (bits ^ (bits >> 13)) * 0x297A2D39u;
    return bits ^ (bits >> 16);
}

// 0..1, evenly spread among neighbouring pixels. As a march's first step it turns bands into grain.
float dither(vec2 pixel)
{
    return fract(dot(pixel, vec2(0.7548777, 0.5698403)));
}

// Four numbers in 0..1.
vec4 hash4(ivec3 cell)
{
    return vec4((uvec4(hash(cell)) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
}
