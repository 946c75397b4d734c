#include "view/sim/hotbar.h"

#include <math.h>

#include "common/base/number.h"

#define STEP_SLACK 1e-6 /* ten steps of 0.1 fall just short of 1 */

void hotbar_init(Hotbar *hotbar)
{
    *hotbar = (Hotbar){
        .slots = {BLOCK_STONE, BLOCK_GRASS, BLOCK_COBBLESTONE, BLOCK_PLANKS, BLOCK_BRICKS,
                  BLOCK_OAK_LOG, BLOCK_GLASS, BLOCK_GLOWSTONE, BLOCK_POPPY},
    };
}

void hotbar_scroll(Hotbar *hotbar, double steps)
{
    hotbar->scrolled += steps;
    double whole = trunc(hotbar->scrolled + copysign(STEP_SLACK, hotbar->scrolled));
    hotbar->scrolled -= whole;
    int left = (int)fmod(whole, HOTBAR_SLOTS);
    hotbar->selected = floor_mod(hotbar->selected - left, HOTBAR_SLOTS);
}

void hotbar_take(Hotbar *hotbar, BlockId block)
{
    for (int slot = 0; slot < HOTBAR_SLOTS && hotbar_held(hotbar) != block; slot++) {
        if (hotbar->slots[slot] == block) {
            hotbar->selected = slot;
        }
    }
    hotbar->slots[hotbar->selected] = block;
}
