// The heightfield in a shadow map. Only depth is kept.
#define VARYING in
#include "far_inputs.glsl"

void main()
{
    if (v_patch.y > 0.0 && is_among_blocks(v_position)) {
        discard;
    }
}
