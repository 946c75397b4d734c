// Prints the blocks of a .schem file, or the models and transforms of a .vox file, as JSON.
const fs = require('fs')

async function readSchem (bytes) {
  const { Schematic } = require('prismarine-schematic')
  const schematic = await Schematic.read(bytes)
  const blocks = []
  await schematic.forEach((block, at) => {
    const { x, y, z } = at.minus(schematic.start())
    if (block.name !== 'air') blocks.push([x, y, z, block.name, block.getProperties()])
  })
  return { size: schematic.size.toArray(), blocks }
}

async function main (path) {
  const bytes = fs.readFileSync(path)
  console.log(JSON.stringify(path.endsWith('.vox') ? require('vox-reader')(bytes) : await readSchem(bytes)))
}

main(process.argv[2])
