import { createBlock } from '@ethereumjs/block'
import { bytesToHex, hexToBytes, pad, toHex } from 'viem'
import { privateKeyToAccount } from 'viem/accounts'
import { beforeAll, expect, test } from 'vitest'
import { probeEvm } from '../../app/chain/node/probeEvm.ts'
import { callTo } from '../harness/anvil.ts'
import { createLocalEvm } from '../harness/localEvm.ts'
import { amsterdam, runOnAmsterdam, SLOT_NUMBER } from '../mocks/networks/amsterdam.ts'
import { SHOW, useBench } from './bench.ts'

const bench = useBench(['--chain-id', '11155111', '--gas-limit', '60000000'])
const signer = privateKeyToAccount(pad('0x01'))
let strangers = 0xabc000
const stranger = () => pad(toHex(strangers++), { size: 20 })

beforeAll(() => bench.anvil.rpc('anvil_setBalance', [signer.address, toHex(10n ** 20n)]))

/** anvil's own outcome may differ, so the other runner has the last word. */
async function expectExact(hash) {
  const { anvil } = bench
  const { status, returned } = await runOnAmsterdam(anvil, await anvil.rpc('eth_getTransactionReceipt', [hash]))
  const evidence = await bench.ask(hash, amsterdam(anvil))
  expect(evidence).toMatchObject({ fidelity: 'exact', status: status === '0x1' ? 'succeeded' : 'failed' })
  expect(evidence.tree[0].output).toBe(returned)
  return evidence
}

test('a sandwich is exact, after transactions that move ether, make state and destroy it', async () => {
  const { workshop, orders, pool } = bench.market
  const { hash } = await bench.sandwich([
    { to: stranger(), value: 1n },
    { to: bench.anvil.accounts[1], value: 1n },
    { to: bench.anvil.accounts[0], value: 1n },
    { to: stranger(), data: `0x${'00ff'.repeat(300)}` },
    { ...callTo(workshop, 'pay', [stranger()]), value: 5n },
    { ...callTo(workshop, 'bequeath', [stranger()]), value: 5n },
    { data: '0x60015ff3', value: 3n },
    callTo(workshop, 'make'),
    callTo(orders, 'place', [1]),
    callTo(pool, 'swap', [1000, 0]),
  ])
  await bench.expectReplay(hash, amsterdam(bench.anvil))
})

test('a factory’s later contracts pay for their accounts, as its first did', async () => {
  const make = callTo(bench.market.workshop, 'make')
  await bench.anvil.send(make)
  await bench.expectReplay((await bench.sandwich([make])).hash, amsterdam(bench.anvil))
})

test('a limit that was enough before the fork runs out on new state', async () => {
  const { transactionHash, status } = await bench.anvil.send({
    ...callTo(bench.market.orders, 'place', [1]),
    gas: 80_000n,
  })
  expect([status, (await expectExact(transactionHash)).tree[0].halt]).toEqual(['0x1', 'out-of-gas'])
})

test.each([
  [
    'an access list',
    () => ({
      ...callTo(bench.market.gauge, 'add', [1]),
      accessList: [{ address: bench.market.gauge.address, storageKeys: [pad('0x00')] }],
    }),
  ],
  ['gas beyond the cap, which pays for state', () => ({ ...callTo(bench.market.workshop, 'make'), gas: 20_000_000n })],
  ['the gas that code sees under the cap', () => ({ data: `0x5a${SHOW}`, gas: 20_000_000n })],
  ['a contract that destroys itself into itself', () => ({ data: '0x30ff', value: 9n })],
])('%s', async (_, transaction) => {
  await expectExact((await bench.anvil.send(transaction())).transactionHash)
})

test('the probe tells Amsterdam from Osaka', async () => {
  const probeOn = async (fork) => {
    const evm = await createLocalEvm({}, fork)
    const block = createBlock({}, { common: evm.common.copy() })
    const rpc = async (_, [{ data }]) =>
      bytesToHex((await evm.runCall({ data: hexToBytes(data), block })).execResult.returnValue)
    return probeEvm(rpc, 1n)
  }
  expect(await probeOn('amsterdam')).toMatchObject({ generation: 7, coldSloadGas: 2100n, coldAccountGas: 3000n })
  expect(await probeOn('osaka')).toMatchObject({ generation: 6, coldSloadGas: 2100n, coldAccountGas: 2600n })
})

test('SLOTNUM', async () => {
  const { transactionHash } = await bench.anvil.send({ data: `0x4b${SHOW}` })
  expect((await expectExact(transactionHash)).tree[0].output).toBe(pad(toHex(SLOT_NUMBER)))
})

test.each([500_000n, 100_000n])('delegations, with %i gas', async (gas) => {
  const { anvil, market } = bench
  const nonce = Number(await anvil.rpc('eth_getTransactionCount', [signer.address, 'latest']))
  const fresh = privateKeyToAccount(pad(toHex(gas)))
  const delegation = { address: market.witness.address, chainId: 0 }
  const authorizationList = [
    await signer.signAuthorization({ ...delegation, nonce: nonce + 1 }),
    await fresh.signAuthorization({ ...delegation, nonce: 0 }),
  ]
  const fees = { chainId: 11155111, gas, maxFeePerGas: 10n ** 10n, maxPriorityFeePerGas: 7n }
  const { data } = callTo(market.witness, 'before', [0])
  const raw = await signer.signTransaction({ ...fees, nonce, to: fresh.address, data, authorizationList })
  const hash = await anvil.rpc('eth_sendRawTransaction', [raw])
  await anvil.rpc('evm_mine')
  expect((await expectExact(hash)).tree[0].halt).toBe(gas > 200_000n ? 'revert' : 'out-of-gas')
})

test('a call that costs exactly 21,000 gas is not taken for a transfer', async () => {
  const { anvil } = bench
  const to = stranger()
  await anvil.rpc('anvil_setCode', [to, `0x${'5b'.repeat(6000)}`])
  await anvil.rpc('evm_mine')
  const evidence = await expectExact((await anvil.send({ to })).transactionHash)
  expect(evidence).toMatchObject({ method: 'replay', subject: { gasUsed: '21000' } })
})
