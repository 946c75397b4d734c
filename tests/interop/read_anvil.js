// Reads a save folder's level.dat, and the columns at the [x, z] pairs on standard input.
const fs = require('fs')
const nbt = require('prismarine-nbt')
const data = require('minecraft-data')('1.20.4')
const Anvil = require('prismarine-provider-anvil').Anvil('1.20.4')

async function main (folder) {
  const anvil = new Anvil(`${folder}/region`)
  const chunks = new Map()
  const columns = []
  const states = {}
  for (const [x, z] of JSON.parse(fs.readFileSync(0, 'utf8'))) {
    const key = `${x >> 4},${z >> 4}`
    if (!chunks.has(key)) chunks.set(key, await anvil.load(x >> 4, z >> 4))
    const chunk = chunks.get(key)
    const blocks = []
    for (let y = -64; y < 320; y++) {
      const pos = { x: x & 15, y, z: z & 15 }
      const { name } = data.blocksByStateId[chunk.getBlockStateId(pos)]
      states[name] ??= chunk.getBlock(pos).getProperties()
      blocks.push(name)
    }
    columns.push({ blocks, biome: data.biomes[chunk.getBiome({ x: x & 15, y: 70, z: z & 15 })].name })
  }
  await anvil.close()
  const { parsed } = await nbt.parse(fs.readFileSync(`${folder}/level.dat`))
  console.log(JSON.stringify({ columns, states, level: nbt.simplify(parsed).Data }))
}

main(process.argv[2])
