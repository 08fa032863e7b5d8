import fc from 'fast-check'
import { pad, toHex } from 'viem'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { type Anvil, callTo, startAnvil } from '../../../e2e/harness/anvil.ts'
import { fuzzRuns } from '../../../e2e/harness/fuzz.ts'
import { BARE_NODE, enquire, outline, truthOf } from '../../../e2e/market/enquire.ts'
import { deployMarket, type Market, witnessing } from '../../../e2e/market/market.ts'
import { amsterdam } from '../../../e2e/mocks/networks/amsterdam.ts'
import { arbitrum } from '../../../e2e/mocks/networks/arbitrum.ts'
import { ganacheSlots, latestOnly, native, oddTransaction } from '../../../e2e/mocks/networks/faults.ts'
import { imitate } from '../../../e2e/mocks/networks/imitate.ts'
import { avalanche, monad, POLYGON_CHICAGO, polygon, unknownPrices } from '../../../e2e/mocks/networks/repriced.ts'
import { zksync } from '../../../e2e/mocks/networks/zksync.ts'

let anvil: Anvil
let market: Market
let round = 0

beforeAll(async () => {
  anvil = await startAnvil(['--gas-limit', '200000000', '--steps-tracing', '--number', String(POLYGON_CHICAGO)])
  market = await deployMarket(anvil)
  await anvil.rpc('anvil_setCoinbase', [COINBASE])
})
afterAll(() => anvil.stop())

const COINBASE = pad('0xc01b', { size: 20 })
const stranger = (n) => pad(toHex(0xabc000 + round * 4 + (n % 2)), { size: 20 })
const account = (n) => anvil.accounts[n % 4]
const salt = (n) => round * 4 + (n % 2)

// Each gives the transactions that come before the target, and those that undo them after it.
const MOVES = {
  direct: (n) => [callTo(market.gauge, 'add', [n]), callTo(market.gauge, 'add', [-n])],
  relayed: (n) => [callTo(market.relay, 'add', [n]), callTo(market.relay, 'add', [-n])],
  relayedTwice: (n) => [callTo(market.farRelay, 'add', [n]), callTo(market.farRelay, 'add', [-n])],
  elsewhere: (n) => [callTo(market.otherGauge, 'add', [n]), callTo(market.otherGauge, 'add', [-n])],
  mirrored: () => [callTo(market.farRelay, 'mirror', [market.otherGauge.address])],
  minted: (n) => [callTo(market.coin, 'mint', [account(n), n])],
  transferred: (n) => [callTo(market.otherCoin, 'transfer', [stranger(n), n])],
  failed: (n) => [{ ...callTo(market.coin, 'transfer', [stranger(n), 10n ** 30n]), value: BigInt(n % 2) }],
  swapped: (n) => [callTo(market.pool, 'swap', [n * 1000, 0])],
  ordered: (n) => [callTo(market.orders, 'place', [n])],
  sent: (n) => [{ to: stranger(n), value: BigInt(n) }],
  sentWithNote: (n) => [{ to: stranger(n), value: BigInt(n), data: '0x1234' }],
  paid: (n) => [{ ...callTo(market.workshop, 'pay', [stranger(n)]), value: BigInt(n) }],
  bequeathed: (n) => [{ ...callTo(market.workshop, 'bequeath', [stranger(n)]), value: BigInt(n) }],
  made: () => [callTo(market.workshop, 'make')],
  madeAt: (n) => [callTo(market.workshop, 'makeAt', [pad(toHex(salt(n)))])],
}

const TARGETS = {
  gauge: () => witnessing(market, market.gauge, 'level'),
  coins: (n) => witnessing(market, market.coin, 'balanceOf', [account(n)]),
  otherCoins: (n) => witnessing(market, market.otherCoin, 'balanceOf', [stranger(n)]),
  orders: () => witnessing(market, market.orders, 'count'),
  nonce: () => witnessing(market, market.workshop, 'make'),
  collision: (n) => witnessing(market, market.workshop, 'makeAt', [pad(toHex(salt(n)))]),
  slippage: () => callTo(market.pool, 'swap', [1_000_000, 10n ** 18n]),
  balance: (n) => callTo(market.witness, 'weigh', [stranger(n)]),
  senderBalance: (n) => callTo(market.witness, 'weigh', [account(n)]),
  coinbase: () => callTo(market.witness, 'weigh', [COINBASE]),
  code: (n) => callTo(market.witness, 'weigh', [market.childAt(salt(n))]),
  context: () => callTo(market.witness, 'look'),
}

const numbered = (table) => fc.tuple(fc.constantFrom(...Object.keys(table)), fc.integer({ min: 1, max: 99 }))

const blocks = fc.record({
  // Above a dozen, the node is asked to run them.
  moves: fc.oneof(
    { weight: 1, arbitrary: fc.array(numbered(MOVES), { maxLength: 6 }) },
    { weight: 4, arbitrary: fc.array(numbered(MOVES), { minLength: 13, maxLength: 24 }) },
  ),
  targets: fc.array(fc.tuple(numbered(TARGETS), fc.boolean()), { minLength: 2, maxLength: 2 }),
  node: fc.constantFrom({}, {}, { refuse: /simulate/ }, BARE_NODE),
})

async function mineBlock(moves, targets) {
  round++
  const pairs = moves.map(([move, n]) => MOVES[move](n).map((transaction) => ({ ...transaction, from: account(n) })))
  const probes = targets.map(([[target, n], isCaught]) => {
    const call = TARGETS[target](n)
    const caught = isCaught && call.to === market.witness.address
    return { ...(caught ? callTo(market.witness, 'attempt', [call.data]) : call), from: account(n + 1) }
  })
  const receipts = await anvil.mine([
    ...pairs.map(([move]) => move),
    ...probes,
    ...pairs.flatMap((pair) => pair.slice(1)),
  ])
  const hashes = receipts.map(({ transactionHash }) => transactionHash)
  return { hashes, asked: hashes.slice(moves.length, moves.length + probes.length) }
}

test('an answer marked exact or checked equals the node’s trace, and nearly all are so marked', async () => {
  const tally = { exact: 0, checked: 0, approximate: 0 }
  const property = fc.asyncProperty(blocks, async ({ moves, targets, node }) => {
    const { asked } = await mineBlock(moves, targets)
    for (const transactionHash of asked) {
      const { evidence, early } = await enquire(anvil, transactionHash, node)
      tally[evidence.fidelity ?? 'approximate']++
      for (const { fidelity } of early) expect(fidelity).toBe('approximate')
      if (evidence.fidelity !== 'exact' && evidence.fidelity !== 'checked') continue
      expect(outline(evidence.tree)).toEqual(await truthOf(anvil, transactionHash))
    }
  })
  await fc.assert(property, { ...fuzzRuns(25), endOnFailure: true })
  expect(Math.min(tally.checked, tally.exact)).toBeGreaterThan((tally.checked + tally.exact) / 6)
  expect(tally.approximate).toBeLessThan((tally.exact + tally.checked) / 20)
}, 3_600_000)

const oneOf = (list, n) => list[n % list.length]

// Other chains, and faults of nodes. Each gets a number and the block's transactions.
const CHAINS = {
  arbitrum: () => arbitrum(anvil),
  polygon: () => polygon(anvil),
  avalanche: () => avalanche(anvil),
  bsc: () => imitate({ chainId: 56 }),
  amsterdam: () => amsterdam(anvil),
  monad: () => monad(anvil),
  unknown: () => unknownPrices(anvil),
}
const FAULTS = {
  zksync: () => zksync(),
  latestOnly: () => latestOnly(),
  latestOnlyButNonces: () => latestOnly(/^(?!eth_getTransactionCount)/),
  nativeToken: (n) => native([oneOf([market.coin, market.otherCoin, market.gauge, market.orders], n).address], '0xef'),
  stylus: (n) => native([oneOf([market.relay, market.pool, market.workshop], n).address], '0xeff00000aa'),
  odd: (n, hashes) => oddTransaction(oneOf(hashes, n), n > 50 ? 'tempo' : 'base'),
  ganache: () => ganacheSlots(anvil),
}
const NAMES = Object.keys({ ...CHAINS, ...FAULTS })
/** On another chain these would show its id, gas and fees, which anvil's trace does not have. */
const SHOW_THE_CHAIN = ['context', 'senderBalance', 'coinbase']

test.each(NAMES)(
  'and so it does behind %s',
  async (name) => {
    const isChain = name in CHAINS
    const fitting = blocks.filter(
      ({ targets }) => !isChain || targets.every(([[target]]) => !SHOW_THE_CHAIN.includes(target)),
    )
    const property = fc.asyncProperty(fitting, fc.integer({ min: 1, max: 99 }), async ({ moves, targets, node }, n) => {
      const { hashes, asked } = await mineBlock(moves, targets)
      if (name.startsWith('latest')) await anvil.send(callTo(market.gauge, 'add', [n]))
      const intercept = (CHAINS[name] ?? FAULTS[name])(n, hashes)
      for (const hash of asked) {
        const { evidence, early } = await enquire(anvil, hash, { ...node, intercept, tracing: name === 'zksync' })
        for (const { fidelity } of early) expect(fidelity).toBe('approximate')
        const isSure = evidence.fidelity === 'exact' || evidence.fidelity === 'checked'
        const truth = await truthOf(anvil, hash)
        if (isSure) expect(outline(evidence.tree)).toEqual(truth)
        if (name.startsWith('latest')) expect(evidence.method).not.toMatch(/replay/)
        // A collision burns the gas that is left, which the imitated receipts do not work out anew.
        if (targets.some(([[target]]) => target === 'collision') || moves.some(([move]) => move === 'madeAt')) continue
        if (isChain || name === 'ganache' || name === 'zksync') {
          expect(outline(evidence.tree)).toEqual(truth)
          expect(isSure).toBe(name !== 'monad' && name !== 'unknown')
        }
      }
    })
    // Each gets a share of the runs, and blocks of its own.
    const { seed, numRuns } = fuzzRuns(0.25)
    await fc.assert(property, {
      seed: seed + 1000 * NAMES.indexOf(name),
      numRuns: Math.ceil(numRuns),
      endOnFailure: true,
    })
  },
  3_600_000,
)
