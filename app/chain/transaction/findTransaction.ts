import * as v from 'valibot'
import type { TxQuery } from '../../core/query/query.ts'
import type { Evidence } from '../../core/run/evidence.ts'
import { MAIN_CHAINS } from '../../networks/mainChains.ts'
import { Receipt, Transaction } from '../../networks/records.ts'
import type { Nodes } from '../nodes.ts'
import { ask, type Rpc } from '../rpc/ask.ts'
import { inBackground, RpcError } from '../rpc/rpcError.ts'
import { callOf, subjectOf, withoutTree } from '../toEvidence.ts'
import { type Mined, toMined } from './mined.ts'
import { searchChains } from './searchChains.ts'

function notOnMainChains(query: TxQuery, silent: string[]): Evidence {
  if (silent.length === MAIN_CHAINS.length) {
    const problem = {
      message: 'No public endpoint could be reached.',
      nextStep: 'Check your connection, or enter an RPC URL.',
    }
    return withoutTree('unavailable', subjectOf(query), problem)
  }
  if (silent.length > 0) {
    return withoutTree('unavailable', subjectOf(query), {
      message: `The transaction was not found on the main chains that answered. These could not be asked: ${silent.join(', ')}.`,
      nextStep: 'Check the hash. If it is right, try again in a minute, or enter an RPC URL for its chain.',
    })
  }
  return withoutTree('not-found', subjectOf(query), {
    message: 'The transaction was not found on the main chains.',
    nextStep: 'Check the hash, then choose its chain or enter an RPC URL.',
  })
}

/** The last that each set of nodes found. What is fetched about a transaction is kept with it, so it is used again. */
const lastFound = new WeakMap<Nodes, Mined>()

/** The mined transaction, or the whole answer where there is none. `onRpc` hears as soon as it is known whom to ask. */
export async function findTransaction(
  nodes: Nodes,
  query: TxQuery,
  onRpc?: (rpc: Rpc) => void,
): Promise<Mined | Evidence> {
  const { hash } = query
  let chainId = query.chainId ?? null
  const known = lastFound.get(nodes)
  if (known?.hash === hash && (chainId ?? known.chainId) === known.chainId) {
    // A wallet may have changed its chain since.
    await nodes.connect(known.chainId)
    onRpc?.(known.rpc)
    return known
  }
  if (chainId === null && !nodes.own()) {
    const search = await searchChains(nodes, hash)
    if (search.chainId === null) return notOnMainChains(query, search.silent)
    chainId = search.chainId
  }
  // The user's node is asked for the transaction while its chain is being checked.
  const connecting = inBackground(nodes.connect(chainId))
  const rpc = nodes.own() ?? (await connecting).rpc
  const findingTransaction = inBackground(ask(rpc, v.nullable(Transaction), 'eth_getTransactionByHash', [hash]))
  const findingReceipt = inBackground(ask(rpc, v.nullable(Receipt), 'eth_getTransactionReceipt', [hash]))
  onRpc?.(rpc)
  const node = await connecting
  const subject = subjectOf(query, node.chainId)
  const transaction = await findingTransaction
  if (!transaction) {
    return withoutTree('not-found', subject, {
      message: `The node for chain ${node.chainId} does not know this transaction.`,
      nextStep:
        'Check the hash and the chain. A dropped transaction leaves no record, and an old one may need an archive node.',
    })
  }
  if (transaction.blockNumber === null) return withoutTree('pending', { ...subject, call: callOf(transaction) }, null)
  // It may have been mined between the two questions.
  const receipt = (await findingReceipt) ?? (await ask(rpc, v.nullable(Receipt), 'eth_getTransactionReceipt', [hash]))
  if (!receipt) throw new RpcError('other', 'The transaction is mined, but the node does not have its receipt.')
  const mined = toMined(node, hash, { transaction, receipt })
  lastFound.set(nodes, mined)
  return mined
}
