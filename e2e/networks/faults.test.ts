import { pad } from 'viem'
import { describe, expect, test } from 'vitest'
import { diagnoseHalt } from '../../app/wording/diagnoses/halts.ts'
import { callTo } from '../harness/anvil.ts'
import { BARE_NODE, enquire, outline, truthOf } from '../market/enquire.ts'
import { witnessing } from '../market/market.ts'
import { latestOnly, native, oddTransaction } from '../mocks/networks/faults.ts'
import { BOOTLOADER, zksync } from '../mocks/networks/zksync.ts'
import { useBench } from './bench.ts'

const bench = useBench(['--chain-id', '8453'])
const send = async (transaction) => (await bench.anvil.send(transaction)).transactionHash
const overdraft = () => callTo(bench.market.coin, 'transfer', [BOOTLOADER, 10n ** 30n])

describe('a node that ignores the block number', () => {
  const reading = () => witnessing(bench.market, bench.market.gauge, 'level')
  const change = () => callTo(bench.market.gauge, 'add', [35])

  test.each([
    ['everywhere', latestOnly()],
    ['in all but nonces', latestOnly(/^(?!eth_getTransactionCount)/)],
  ])('%s gives only a call, with a warning', async (_, intercept) => {
    const hash = await send(reading())
    await send(change())
    const { method, fidelity, caveats } = await bench.ask(hash, intercept)
    expect([method, fidelity, caveats[0]]).toEqual(['call', 'approximate', expect.stringContaining('latest state')])
  })

  test('is noticed in its newest block too, and without eth_call', async () => {
    const [{ transactionHash }] = await bench.anvil.mine([reading(), change()])
    expect((await bench.ask(transactionHash, latestOnly(), { refuse: undefined })).fidelity).toBe('approximate')
    expect(await bench.ask(transactionHash, latestOnly(), BARE_NODE)).toMatchObject({
      tree: [],
      problem: { nextStep: expect.stringContaining('archive node') },
    })
  })

  test('is noticed without eth_call where it does know old nonces', async () => {
    const hash = await send(reading())
    await send(change())
    expect(await bench.ask(hash, latestOnly(/^(?!eth_getTransactionCount)/), BARE_NODE)).toMatchObject({
      tree: [],
      problem: { message: expect.stringContaining('latest state') },
    })
  })

  test('is not asked to simulate on an old block', async () => {
    const { blockNumber } = await bench.anvil.send(change())
    const query = { kind: 'call', call: { ...reading(), block: String(Number(blockNumber) - 1) } }
    const { evidence } = await enquire(bench.anvil, query, { intercept: latestOnly() })
    expect(evidence).toMatchObject({ status: 'unavailable', problem: { message: expect.stringContaining('latest') } })
  })
})

describe('a native token, whose code is 0xef', () => {
  const b20 = () => native([bench.market.coin.address], '0xef')

  test('running out of gas in it is not an invalid opcode', async () => {
    const hash = await send({ ...callTo(bench.market.coin, 'transfer', [BOOTLOADER, 1]), gas: 25_000n })
    expect((await bench.expectReplay(hash, b20(), 'approximate')).tree[0].halt).toBe('out-of-gas')
  })

  test('a revert in it keeps its call tree', async () => {
    const hash = await send(callTo(bench.market.witness, 'ask', [overdraft().to, overdraft().data]))
    expect((await bench.expectReplay(hash, b20(), 'approximate')).tree[1].halt).toBe('revert')
  })

  test('its transfers and failures earlier in the block spoil nothing', async () => {
    const { coin, witness } = bench.market
    const earlier = [
      callTo(coin, 'transfer', [BOOTLOADER, 1]),
      callTo(witness, 'ask', [coin.address, overdraft().data]),
    ]
    await bench.expectReplay((await bench.sandwich(earlier)).hash, b20())
  })

  test('a failure that it may have decided is not made up', async () => {
    const { coin, pool } = bench.market
    const [, { transactionHash }] = await bench.anvil.mine([
      callTo(pool, 'swap', [10n ** 9n, 0]),
      callTo(pool, 'swap', [1000, 900]),
      callTo(coin, 'mint', [BOOTLOADER, 1]),
    ])
    expect((await bench.ask(transactionHash, b20())).fidelity).toBe('approximate')
  })
})

describe.each(['tempo', 'base'])('a transaction of %s’s own type', (chain) => {
  test('later in the block changes nothing', async () => {
    const { hash, hashes } = await bench.sandwich()
    await bench.expectReplay(hash, oddTransaction(hashes[2], chain))
  })

  test('earlier in the block leaves the replay approximate, unless it failed', async () => {
    const { transactionHash: alone } = await bench.anvil.send(overdraft())
    const receipts = await bench.anvil.mine([callTo(bench.market.otherGauge, 'add', [1]), overdraft(), overdraft()])
    const [succeeded, failed, hash] = receipts.map(({ transactionHash }) => transactionHash)
    await bench.expectReplay(hash, oddTransaction(succeeded, chain), 'approximate')
    await bench.expectReplay(hash, oddTransaction(failed, chain))
    expect(await bench.ask(alone, oddTransaction(alone, chain))).toMatchObject({
      status: 'failed',
      problem: { message: expect.stringContaining('cannot be replayed') },
    })
    expect((await bench.ask(alone, oddTransaction(alone, chain), { tracing: true })).fidelity).toBe('exact')
  })
})

describe('ZKsync’s trace', () => {
  const REASON = pad('0xc0de00', { size: 20 })
  const REVERTS_WITH_HI = '0x6308c379a060e01b5f526020600452600260245261686960f01b60445260645ffd'

  test.each([
    ['a custom error', overdraft],
    ['an error in an inner call', () => callTo(bench.market.witness, 'ask', [overdraft().to, overdraft().data])],
    ['an empty revert', () => ({ to: bench.market.coin.address, data: '0xdeadbeef' })],
    ['a call with ether', () => ({ ...callTo(bench.market.workshop, 'pay', [bench.market.coin.address]), value: 5n })],
    ['a success', () => callTo(bench.market.farRelay, 'add', [0])],
    ['a reason', () => ({ to: REASON })],
  ])('gives the user’s own call for %s', async (_, transaction) => {
    await bench.anvil.rpc('anvil_setCode', [REASON, REVERTS_WITH_HI])
    const hash = await send(transaction())
    const evidence = await bench.ask(hash, zksync(), { tracing: true })
    expect(evidence).toMatchObject({ method: 'trace', fidelity: 'exact', caveats: [] })
    expect(outline(evidence.tree)).toEqual(await truthOf(bench.anvil, hash))
  })

  test('its “Panic” is a halt, for which more gas is the first advice', async () => {
    const hash = await send({ ...callTo(bench.market.orders, 'place', [1]), gas: 30_000n })
    const { tree } = await bench.ask(hash, zksync(), { tracing: true })
    expect(diagnoseHalt(tree, tree[0], tree[0].halt).advice).toMatch(/^Try a higher gas limit/)
    expect(tree).toMatchObject([
      { to: bench.market.orders.address, halt: 'other', haltText: expect.not.stringContaining('Panic') },
    ])
  })
})
