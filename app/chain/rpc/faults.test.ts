import { type Hex, pad, toHex } from 'viem'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { type Anvil, callTo, startAnvil } from '../../../e2e/harness/anvil.ts'
import { startRpcProxy } from '../../../e2e/harness/rpcProxy.ts'
import { startServer } from '../../../e2e/harness/server.ts'
import { BARE_NODE, chainAt, enquire, type Outline, outline, truthOf } from '../../../e2e/market/enquire.ts'
import { deployMarket, witnessing } from '../../../e2e/market/market.ts'
import { LIMITS } from '../../core/limits.ts'
import { MAIN_CHAINS } from '../../networks/mainChains.ts'
import { createChain } from '../createChain.ts'

let anvil: Anvil
let hash: Hex
let truth: Outline

const PAGE = '<html>Just a moment</html>'
const error = (code, message) => ({ error: { code, message } })
const gather = (chain, extra = {}) => chain.gather({ kind: 'tx', hash, ...extra }, false, () => {})

beforeAll(async () => {
  anvil = await startAnvil(['--chain-id', '8453'])
  const market = await deployMarket(anvil)
  const earlier = anvil.accounts.map((from, index) => ({
    ...callTo(market.coin, 'transfer', [pad(toHex(0x900 + index), { size: 20 }), 1]),
    from,
  }))
  const receipts = await anvil.mine([...earlier, witnessing(market, market.coin, 'balanceOf', [anvil.accounts[3]])])
  hash = receipts.at(-1).transactionHash
  truth = await truthOf(anvil, hash)
})
afterAll(() => anvil.stop())

function onEvery(period, reply) {
  return (index) => (index % period === period - 1 ? reply() : undefined)
}

describe('an endpoint that misbehaves still gives the exact answer', () => {
  let seen = 0
  let nulls = 0
  const bulk = (answer) => (call, forward) =>
    call.method === 'eth_call' && call.params.length === 3 ? answer(call, forward) : undefined
  test.each([
    ['batches of 1', { ...BARE_NODE, batchLimit: 1 }],
    ['batches of 3', { ...BARE_NODE, batchLimit: 3 }],
    ['HTTP 429', { fault: onEvery(5, () => ({ status: 429, body: 'slow down' })) }],
    [
      'a limit inside a batch',
      { ...BARE_NODE, intercept: () => (++seen % 40 === 0 ? error(429, 'compute units exceeded') : undefined) },
    ],
    [
      'a read that is null once',
      {
        ...BARE_NODE,
        intercept: ({ method }) => (method === 'eth_getStorageAt' && nulls++ === 0 ? { result: null } : undefined),
      },
    ],
    ['web pages', { fault: onEvery(4, () => ({ status: 502, body: PAGE })) }],
    ['dropped connections', { ...BARE_NODE, fault: onEvery(6, () => Promise.reject(new Error('dropped'))) }],
    ['overrides that are ignored', { intercept: bulk(() => ({ result: '0x' })) }],
    ['overrides that are refused', { intercept: bulk(() => error(-32602, 'too many arguments, want at most 2')) }],
    [
      'a cap on returned data',
      { intercept: bulk(({ params }) => (params[0].data.length > 600 ? error(-32000, 'result too long') : undefined)) },
    ],
    [
      'overrides that drop storage',
      {
        intercept: bulk(async ({ params: [call, block, codes] }) => {
          const wiped = Object.entries(codes).map(([address, override]) => [address, { ...override, state: {} }])
          return { result: await anvil.rpc('eth_call', [call, block, Object.fromEntries(wiped)]) }
        }),
      },
    ],
    [
      'calls on the wrong block',
      { intercept: bulk(async ({ params }) => ({ result: await anvil.rpc('eth_call', params.with(1, 'latest')) })) },
    ],
  ])('%s', async (_, options) => {
    const { evidence } = await enquire(anvil, hash, options)
    expect(evidence.fidelity).toBe('exact')
    expect(outline(evidence.tree)).toEqual(truth)
  })
})

test.each([error(-32603, 'Internal error'), { result: null }, { result: '0x' }])(
  'a failed read is not zero: %j',
  async (answer) => {
    const intercept = ({ method }) => (method === 'eth_getStorageAt' ? answer : undefined)
    expect((await enquire(anvil, hash, { ...BARE_NODE, intercept })).evidence).toMatchObject({
      status: 'failed',
      tree: [],
    })
  },
)

const pruned = ({ method }) =>
  /^eth_(?:call|simulate|create|getBal|getCode|getStor)/.test(method)
    ? error(-32000, 'missing trie node 1f')
    : undefined

test.each(['0x2105', '0xa4b1'])('pruned state calls for an archive node, on chain %s', async (chainId) => {
  const intercept = (call) => (call.method === 'eth_chainId' ? { result: chainId } : pruned(call))
  const { evidence } = await enquire(anvil, hash, { intercept })
  expect(evidence).toMatchObject({
    status: 'failed',
    tree: [],
    problem: { nextStep: expect.stringContaining('archive node') },
  })
})

describe('the user’s own node', () => {
  test('one that is down is named without its secrets, and is not swapped', async () => {
    const server = await startServer(() => ({ body: PAGE }))
    await server.stop()
    const asked = new Set()
    const spy = (url, init) => {
      asked.add(new URL(url).origin)
      return fetch(url, init)
    }
    const node = `${server.url.replace('//', '//me:SECRET1@')}/SECRET2?key=SECRET3`
    const evidence = await gather(createChain({ node, allowPublic: true, fetch: spy }), { chainId: 8453 })
    expect(evidence).toMatchObject({
      status: 'unavailable',
      problem: { message: expect.stringContaining('could not be reached'), nextStep: expect.stringContaining('CORS') },
    })
    expect(JSON.stringify(evidence)).not.toContain('SECRET')
    expect([...asked]).toEqual([server.url])
  })

  test('one that is a web page says so', async () => {
    const server = await startServer(() => ({ body: PAGE }))
    expect((await gather(chainAt(server.url))).problem.message).toContain('a web page')
    await server.stop()
  })

  test('one that stays silent times out, and is asked again', async () => {
    const proxy = await startRpcProxy(anvil.url, {
      fault: (index) => (index === 0 ? new Promise(() => {}) : undefined),
    })
    expect(await chainAt(proxy.url).detectChainId()).toBe(8453)
    await proxy.stop()
  })

  test('one that never stops sending is cut off', async () => {
    const chunk = new Uint8Array(LIMITS.replyBytes / 4).fill(0x20)
    const endless = async () => new Response(new ReadableStream({ pull: (stream) => stream.enqueue(chunk) }))
    await expect(createChain({ node: anvil.url, allowPublic: false, fetch: endless }).detectChainId()).rejects.toThrow(
      'limit of 200 MB',
    )
  })

  test('requests that are no longer needed are dropped', async () => {
    const proxy = await startRpcProxy(anvil.url, {
      intercept: ({ method }) => (method.startsWith('debug') ? new Promise(() => {}) : undefined),
    })
    const signals = []
    const spy = (url, init) => {
      if (init.body.includes('debug')) signals.push(init.signal)
      return fetch(url, init)
    }
    await gather(createChain({ node: proxy.url, allowPublic: false, fetch: spy }), { chainId: 1 })
    expect(signals).toMatchObject([{ aborted: true }])
    await proxy.stop()
  })

  test('one on another chain is reported', async () => {
    const { status, problem } = await gather(chainAt(anvil.url), { chainId: 1 })
    expect(status).toBe('unavailable')
    expect(problem.message).toBe('Your RPC URL is on Base (chain 8453), but this is for Ethereum (chain 1).')
  })
})

describe('public endpoints', () => {
  const base = MAIN_CHAINS.find(({ id }) => id === 8453).endpoints

  /** Base's endpoints are proxies with the given options; every other chain knows no transaction. */
  async function withPublic(options, run) {
    const proxies = await Promise.all(options.map((each) => startRpcProxy(anvil.url, { tracing: false, ...each })))
    const empty = await startRpcProxy(anvil.url, { intercept: () => ({ result: null }) })
    const route = (url, init) => fetch((proxies[base.indexOf(new URL(url).origin)] ?? empty).url, init)
    try {
      return await run(createChain({ node: null, allowPublic: true, fetch: route }))
    } finally {
      await Promise.all([empty, ...proxies].map((proxy) => proxy.stop()))
    }
  }

  test('the chain is found, past an endpoint that is down and one that is pruned', async () => {
    const evidence = await withPublic(
      [{ fault: () => ({ status: 503, body: PAGE }) }, { intercept: pruned }, {}],
      gather,
    )
    expect(evidence).toMatchObject({ fidelity: 'exact', subject: { chainId: 8453 } })
    expect(outline(evidence.tree)).toEqual(truth)
  })

  test('and past one that has forgotten the transaction', async () => {
    const forgetful = { intercept: ({ params }) => (params[0] === hash ? { result: null } : undefined) }
    expect((await withPublic([forgetful, {}], gather)).fidelity).toBe('exact')
  })

  test('one that lacks old state is asked for it once, and then last', async () => {
    let asked = 0
    const fault = () => {
      asked++
      return { status: 400, body: { id: 1, ...error(27, 'Unknown state. First available state is 1') } }
    }
    await withPublic([{ fault }, {}], async (chain) => {
      for (let read = 0; read < 5; read++) await chain.read(8453, 'eth_getCode', [anvil.accounts[0], '0x1'])
    })
    expect(asked).toBe(1)
  })

  test('a transaction is unknown only once the archives have said so', async () => {
    const forgetful = { intercept: () => ({ result: null }) }
    const limited = { fault: () => ({ status: 429, body: 'Too many requests' }) }
    const onBase = (chain) => gather(chain, { chainId: 8453 })
    expect(await withPublic([limited, forgetful, forgetful, forgetful], onBase)).toMatchObject({
      status: 'unavailable',
      problem: { message: expect.stringContaining('keeps old transactions could not be asked') },
    })
    expect((await withPublic([limited], gather)).problem.message).toContain('could not be asked: Base.')
    expect((await withPublic([forgetful, forgetful, limited, forgetful], onBase)).status).toBe('not-found')
  })

  test('a miss stands only once every chain has answered', async () => {
    const { status, problem } = await withPublic(
      base.map(() => ({ refuse: /./ })),
      gather,
    )
    expect(status).toBe('unavailable')
    expect(problem.message).toContain('could not be asked: Base.')
    expect((await withPublic([], gather)).status).toBe('not-found')
  })

  test('none is asked where that is not allowed', async () => {
    const evidence = await gather(createChain({ node: null, allowPublic: false, fetch: () => expect.unreachable() }))
    expect(evidence).toMatchObject({ status: 'unavailable', problem: { nextStep: expect.stringContaining('RPC URL') } })
  })
})
