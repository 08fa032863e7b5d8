import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { comparePipelines } from '../../../e2e/fixtures/contracts/comparePipelines.ts'
import { runLocally } from '../../../e2e/fixtures/contracts/runLocally.ts'
import { fuzzRuns } from '../../../e2e/harness/fuzz.ts'
import { compileFixtures, PIPELINES } from '../../../e2e/harness/solc.ts'
import type { Contract } from '../../core/abi/contract.ts'
import type { Frame } from '../../core/run/evidence.ts'
import { flowGraph } from './flow/flowGraph.ts'
import { locateSource } from './locateSource.ts'
import { readSourceMap } from './map/sourceMap.ts'
import { outline } from './parse/outline.ts'
import { readText } from './parse/sourceText.ts'

const WORDS =
  `{ } { } ( ) ( ) [ ] ; ; , . : = _ x " /* // é contract is function modifier constructor if else for while do
  try catch assembly unchecked return revert break continue switch case default let leave`.split(/\s+/)
const entry = fc.oneof(
  fc.array(fc.integer({ min: -1, max: 9000 }).map(String), { maxLength: 3 }).map((fields) => fields.join(':')),
  fc.stringMatching(/^\d{1,4}:\d{1,2}:[0-2]:[io-]$/),
  fc.constantFrom('', ':::i', ':::o', '::1', '::-1'),
)
const edits = (value) => fc.array(fc.tuple(fc.nat(), value), { maxLength: 30 })
const edited = (items, changes) => changes.reduce((list, [at, value]) => list.with(at % list.length, value), items)

let contract: Contract
const frames: Frame[] = []
beforeAll(async () => {
  const build = compileFixtures(['SourceLines.sol', 'SourceLinesBase.sol'], PIPELINES.optimized)
  const local = await runLocally(build, 'Lines', [5n])
  contract = local.contract
  for (const name of ['nested', 'calling', 'modified', 'panics', 'inAssembly']) frames.push(await local.run(name, [1n]))
})

function expectRealLines(changed, frame) {
  for (const childIndex of [null, 0]) {
    for (const { file, line, context } of locateSource(changed, frame, childIndex)) {
      const lines = changed.sources.find(({ path }) => path === file).content.split(/\r\n?|\n/)
      expect(context.lines[line - context.firstLine]).toBe(lines[line - 1])
    }
  }
}

test('any text is read as a map of no more than the code, or refused', () => {
  const map = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.array(entry).map((entries) => entries.join(';')),
  )
  fc.assert(
    fc.property(map, fc.uint8Array(), (text, code) => {
      const instructions = readSourceMap(text, `0x${Buffer.from(code).toString('hex')}`) ?? []
      expect(
        instructions.filter(({ pc, start, length, file }) => pc >= code.length || !(start + length + file >= -3)),
      ).toEqual([])
    }),
    fuzzRuns(500),
  )
})

test('a damaged map gives real lines or none', () => {
  fc.assert(
    fc.property(fc.nat(4), edits(entry), (index, changes) => {
      const sourceMap = edited(contract.runtime.sourceMap.split(';'), changes).join(';')
      expectRealLines({ ...contract, runtime: { ...contract.runtime, sourceMap } }, frames[index])
    }),
    fuzzRuns(60),
  )
})

test('damaged source that still fits its map gives real lines or none', () => {
  fc.assert(
    fc.property(fc.nat(4), edits(fc.constantFrom(...'{}();,._')), (index, changes) => {
      const damage = (content) => {
        const marks = edited(content.match(/[{}();,.]/g), changes)
        return content.replace(/[{}();,.]/g, () => marks.shift())
      }
      const sources = contract.sources.map((file) => ({ ...file, content: damage(file.content) }))
      expectRealLines({ ...contract, sources }, frames[index])
    }),
    fuzzRuns(60),
  )
})

test('a damaged path or odd revert data gives real lines or none', () => {
  const output = fc.stringMatching(/^0x(08c379a0|4e487b71)?([0f2]{2}){0,100}$/)
  fc.assert(
    fc.property(
      fc.nat(4),
      fc.array(fc.tuple(fc.nat(), fc.nat(5000)), { maxLength: 1 }),
      output,
      (index, changes, data) => {
        const { execution } = frames[index]
        const jumps = edited(execution.jumps, changes)
        expectRealLines(contract, { ...frames[index], output: data, execution: { ...execution, jumps } })
      },
    ),
    fuzzRuns(200),
  )
})

/** Counts only, since a failed assertion would try to print a whole graph. */
function stepCounts(source) {
  return outline(readText('C.sol', source)).routines.map((routine) => new Set(flowGraph(routine).stepAt.values()).size)
}

test('any run of words has a flow graph', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...WORDS), { size: 'medium' }), fc.boolean(), (words, inAssembly) => {
      const body = inAssembly ? `assembly { ${words.join(' ')} }` : words.join(' ')
      expect(Math.max(...stepCounts(`contract C { function f() { ${body} } }`))).toBeLessThan(words.length + 10)
    }),
    fuzzRuns(1000),
  )
})

test.each([
  ['deep blocks', `${'{'.repeat(50_000)}${'}'.repeat(50_000)}`],
  ['deep else-ifs', 'if (x) y(); else '.repeat(20_000)],
  ['deep assembly blocks', `assembly ${'{ if x '.repeat(20_000)}${'}'.repeat(20_000)}`],
  ['unfinished loops', `assembly { ${'{ for } '.repeat(100)} }`],
  ['statements that overrun their function', 'for } { do x } {'],
])('%s neither exhaust the stack nor hang', (_, body) => {
  expect(stepCounts(`contract C { function f() { ${body} } }`)[0]).toBeGreaterThan(1)
})

const wrongLines = async (seed) => (await comparePipelines(seed)).filter(({ verdict }) => verdict === 'wrong')

test.each([
  ['a call under the mark of the call before it', 139],
  ['a call under the mark of a later statement', 279],
  ['equal statements under one mark', 174],
  ['a stray mark in the dispatcher', 184],
  ['a return into shared code', 221],
  ['a statement whose only marks are on other code', 62],
  ['a check that was folded away', 85],
  ['a result tested under another check’s mark', 1278],
  ['a constant under the mark of a loop’s body', 1019],
  ['a condition worked out before its loop', 2214],
  ['a folded check after a mark that may be borrowed', 5025],
  ['code that two calls return to', 5064],
  ['a test that was dropped because both sides fail', 5098],
  ['a test that was dropped on the way to a certain failure', 5177],
  ['a passed check before the ending of another', 5316],
  ['a jump that fails either way', 652362],
  ['a call that ends in the code of the next one', 30046],
  ['a dropped test of what a function returned', 30489],
  ['a call into the header of an equal function', 30545],
  ['a hoisted check that ends under the mark of the one before it', 31267],
  ['a check that ends in the code of a later one', 32085],
  ['a hoisted mark that fits another caller', 32174],
  ['a jump into code that a later check runs on into', 31667],
  ['a check that ends under the mark of an equal revert', 337794],
  ['a jump into the test of an equal if', 34011],
  ['a statement after the two sides of an if', 35302],
  ['a passed check that returns into a certain failure', 35499],
])('%s gives the right line or a doubt', async (_, seed) => {
  expect(await wrongLines(seed)).toEqual([])
})

test('no optimised build names another line than the plain one without a doubt', { timeout: 0 }, async () => {
  await fc.assert(
    fc.asyncProperty(fc.noShrink(fc.nat(1_000_000)), async (seed) => {
      expect(await wrongLines(seed)).toEqual([])
    }),
    fuzzRuns(1),
  )
})
