// Only depth is kept. Define LEAVES for a cut-out.
#include "tree_spray.glsl"

void main()
{
#ifdef LEAVES
    if (spray_cover(tree_texel()) < SPRAY_CUTOUT) {
        discard;
    }
#endif
}
