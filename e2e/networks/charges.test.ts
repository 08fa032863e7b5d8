// Avalanche, BSC, Scroll, Monad and chains without a profile: the code runs much as on Ethereum, and the bill differs.

import { pad, toHex } from 'viem'
import { describe, expect, test } from 'vitest'
import { describeFailureKind } from '../../app/wording/summary/failureKind.ts'
import { callTo } from '../harness/anvil.ts'
import { startRpcProxy } from '../harness/rpcProxy.ts'
import { chainAt } from '../market/enquire.ts'
import { witnessing } from '../market/market.ts'
import { native } from '../mocks/networks/faults.ts'
import { charging, imitate, together } from '../mocks/networks/imitate.ts'
import { avalanche, monad, unknownPrices } from '../mocks/networks/repriced.ts'
import { SHOW, useBench } from './bench.ts'

// After Helicon.
const bench = useBench(['--timestamp', '1795000000'])
const send = async (transaction) => (await bench.anvil.send(transaction)).transactionHash
const natureOf = ({ subject }) => describeFailureKind({ kind: 'custom' }, [false], subject)

describe('Avalanche', () => {
  test('a sandwich is exact, with half of each limit charged', async () => {
    const evidence = await bench.expectReplay((await bench.sandwich()).hash, avalanche(bench.anvil))
    expect(natureOf(evidence)).toContain('Half the gas limit was charged')
  })

  test('clearing a slot earns no refund', async () => {
    const to = pad('0xc0de', { size: 20 })
    await bench.anvil.rpc('anvil_setCode', [to, '0x5f5f5500'])
    await bench.anvil.rpc('anvil_setStorageAt', [to, pad('0x00'), pad('0x01')])
    await bench.anvil.rpc('evm_mine')
    await bench.expectReplay(await send({ to, gas: 30_000n }), avalanche(bench.anvil, 4800n))
  })

  test('the header’s base fee is only a bound', async () => {
    const bounded = imitate({ block: (real) => ({ ...real, baseFeePerGas: toHex(BigInt(real.baseFeePerGas) + 99n) }) })
    const helicon = together(avalanche(bench.anvil), bounded)
    await bench.expectReplay(await send({ data: `0x3a${SHOW}` }), helicon)
    expect((await bench.ask(await send({ data: `0x48${SHOW}` }), helicon)).fidelity).toBe('approximate')
  })
})

describe('BSC', () => {
  test('a sandwich is exact', async () => {
    await bench.expectReplay((await bench.sandwich()).hash, imitate({ chainId: 56 }))
  })

  test('its precompiles are warm, and the node is asked what they do', async () => {
    const warm = charging(bench.anvil, 56, (used) => used - 2500n)
    await bench.expectReplay(await send({ data: `0x606631${SHOW}` }), warm)
    const precompile = pad('0x66', { size: 20 })
    await bench.anvil.rpc('anvil_setCode', [precompile, '0x602a5f5260205ff3'])
    await bench.anvil.rpc('evm_mine')
    const hash = await send(callTo(bench.market.witness, 'ask', [precompile, '0x01']))
    await bench.expectReplay(hash, together(native([precompile], '0x'), warm), 'approximate')
  })

  test('a validator’s system call is not replayed', async () => {
    const [miner] = bench.anvil.accounts
    const hash = await send({ to: pad('0x1000', { size: 20 }), data: '0xf340fa01' })
    const parlia = imitate({
      chainId: 56,
      block: (real) => ({ ...real, miner }),
      transaction: (real) => ({ ...real, gasPrice: '0x0' }),
    })
    expect(await bench.ask(hash, parlia)).toMatchObject({ method: 'call', fidelity: 'approximate' })
  })
})

test('on Scroll the coinbase is the fee vault, and SELFDESTRUCT is an invalid opcode', async () => {
  const zero = pad('0x00', { size: 20 })
  const scroll = imitate({ chainId: 534352, block: (real) => ({ ...real, miner: zero }) })
  await bench.anvil.rpc('anvil_setCoinbase', ['0x5300000000000000000000000000000000000005'])
  await bench.expectReplay(await send({ data: `0x41${SHOW}` }), scroll)
  const halting = imitate({ receipt: async (real) => ({ ...real, status: '0x0', gasUsed: toHex(90_000) }) })
  const evidence = await bench.ask(await send({ data: '0x5fff', gas: 90_000n }), together(halting, scroll))
  expect(evidence).toMatchObject({ fidelity: 'exact', tree: [{ halt: 'invalid-opcode' }] })
})

test('on Monad a sandwich has its answer, which the receipts cannot prove', async () => {
  const evidence = await bench.expectReplay((await bench.sandwich()).hash, monad(bench.anvil), 'approximate')
  expect(evidence.caveats).toEqual([expect.stringContaining('Monad')])
  expect(natureOf(evidence)).toContain('The whole gas limit was charged')
})

describe('unknown gas rules', () => {
  test('a replay with the receipts’ status and logs beats a call on the parent block', async () => {
    const evidence = await bench.expectReplay((await bench.sandwich()).hash, unknownPrices(bench.anvil), 'approximate')
    expect(evidence.caveats).toEqual([expect.stringContaining('but not their gas')])
    expect(String(evidence.tree[0].gasUsed)).toBe(evidence.subject.gasUsed)
  })

  test('also where it creates a contract, whose address was empty until then', async () => {
    const { workshop } = bench.market
    const [, { transactionHash }] = await bench.anvil.mine([
      callTo(workshop, 'make'),
      witnessing(bench.market, workshop, 'make'),
    ])
    await bench.expectReplay(transactionHash, unknownPrices(bench.anvil), 'approximate')
  })

  test('but not where it met an empty address, which may be a precompile', async () => {
    const precompile = pad('0xfd', { size: 20 })
    await bench.anvil.rpc('anvil_setCode', [precompile, '0x602a5f5260205ff3'])
    await bench.anvil.rpc('evm_mine')
    const hash = await send(callTo(bench.market.witness, 'ask', [precompile, '0x01']))
    const { method, tree } = await bench.ask(hash, together(native([precompile], '0x'), unknownPrices(bench.anvil)))
    expect([method, tree[0].output]).toEqual(['call', expect.stringMatching(/2a$/)])
  })

  /** A node on which a cold SLOAD costs 9,000. The probe's eighth word is that price, plus 7. */
  const dearSlots = async ({ method, params }, forward) => {
    if (method !== 'eth_call') return undefined
    if (params[0].to) return params[0].gas ? { error: { code: -32000, message: 'out of gas' } } : undefined
    const { result } = await forward()
    return { result: `${result.slice(0, 450)}${pad(toHex(9007)).slice(2)}${result.slice(514)}` }
  }

  test('nor where the node says that the gas ran out first', async () => {
    const starved = charging(bench.anvil, 4242, (_, limit) => limit)
    const hash = await send({ ...callTo(bench.market.pool, 'swap', [1, 10n ** 9n]), gas: 30_000n })
    expect((await bench.ask(hash, together(dearSlots, starved))).tree[0].halt).toBe('out-of-gas')
  })

  test('a halt proves nothing where the node shows other prices', async () => {
    const hash = await send({ data: '0x5f54fe', gas: 60_000n })
    await bench.expectReplay(hash, imitate({ chainId: 4242 }))
    expect((await bench.ask(hash, together(dearSlots, imitate({ chainId: 4242 })))).fidelity).toBe('approximate')
  })

  test('a trace still gains the detail of a local run', async () => {
    const query = { kind: 'tx', hash: (await bench.sandwich()).hash }
    const proxy = await startRpcProxy(bench.anvil.url, { intercept: unknownPrices(bench.anvil) })
    const chain = chainAt(proxy.url)
    const { tree, fidelity } = await chain.addExecution(query, await chain.gather(query, false, () => {}))
    await proxy.stop()
    expect([fidelity, tree[0].execution]).toEqual(['exact', expect.objectContaining({ endPc: expect.any(Number) })])
  })
})
