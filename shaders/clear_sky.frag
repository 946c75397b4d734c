// The sky by day, without DETAIL or clouds.
#include "frame.glsl"
#include "hash.glsl"

noperspective in vec3 v_sky;
noperspective in vec4 v_sun;
flat in vec4 v_sun_color;
out vec4 o_color;

void main()
{
    float sun = saturate(0.5 * (1.0 - dot(v_sun.xyz, v_sun.xyz)) * v_sun_color.w + 0.5);
    vec3 color = mix(v_sky, v_sun_color.rgb, sun * saturate(v_sun.w));
    o_color = vec4(color + (dither(gl_FragCoord.xy) - 0.5) / 255.0, 1.0);
}
