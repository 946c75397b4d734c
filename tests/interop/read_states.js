// Reads the block and biome at each [x, y, z] on standard input, and checks every palette entry of
// those chunks against the game's list of blocks and their properties.
const fs = require('fs')
const nbt = require('prismarine-nbt')
const data = require('minecraft-data')('1.20.4')
const Anvil = require('prismarine-provider-anvil').Anvil('1.20.4')

function isComplete ({ Name, Properties = {} }) {
  const states = data.blocksByName[Name.replace('minecraft:', '')]?.states
  return states?.length === Object.keys(Properties).length && states.every(
    ({ name, values = ['true', 'false'] }) => values.includes(Properties[name]))
}

async function main (folder) {
  const anvil = new Anvil(`${folder}/region`)
  const chunks = new Map()
  const blocks = []
  const wrong = []
  for (const [x, y, z] of JSON.parse(fs.readFileSync(0, 'utf8'))) {
    const key = `${x >> 4},${z >> 4}`
    if (!chunks.has(key)) {
      for (const section of nbt.simplify(await anvil.loadRaw(x >> 4, z >> 4)).sections) {
        wrong.push(...section.block_states.palette.filter(entry => !isComplete(entry)))
      }
      chunks.set(key, await anvil.load(x >> 4, z >> 4))
    }
    const pos = { x: x & 15, y, z: z & 15 }
    const block = chunks.get(key).getBlock(pos)
    const biome = data.biomes[chunks.get(key).getBiome(pos)].name
    blocks.push({ name: block.name, properties: block.getProperties(), shapes: block.shapes, biome })
  }
  await anvil.close()
  console.log(JSON.stringify({ blocks, wrong }))
}

main(process.argv[2])
