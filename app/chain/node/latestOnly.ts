// Some nodes, such as HyperEVM's public one, answer for any block from their latest state, and say nothing of it.
import { once } from '../../core/once.ts'
import type { Probe } from '../../networks/forks.ts'
import { Quantity } from '../../networks/hexSchemas.ts'
import type { Header } from '../../networks/records.ts'
import { ask, quantity, type Rpc, word } from '../rpc/ask.ts'
import { inBackground, optional, RpcError } from '../rpc/rpcError.ts'
import type { Mined } from '../transaction/mined.ts'
import { probeEvm } from './probeEvm.ts'

/** Types after these may count their nonces in another way. */
const LAST_ETHEREUM_TYPE = 4n

export function latestOnlyError(): RpcError {
  return new RpcError(
    'missing-state',
    'The node ignores the block that it is asked about, and has only its latest state.',
  )
}

/** Whether a call ran later than its block. Some nodes run each call one block on, so another block is tried too. */
export async function ranOnLatest(rpc: Rpc, header: Header, probe: Probe | null): Promise<boolean> {
  if (!probe || probe.number === header.number || probe.timestamp < header.timestamp) return false
  if (probe.number === header.l1BlockNumber && probe.timestamp === header.timestamp) return false
  const other = await probeEvm(rpc, header.number > 0n ? header.number - 1n : 1n)
  return other !== null && other.number >= probe.number && other.timestamp >= probe.timestamp
}

/** Before its block, the sender cannot have spent the transaction's nonce. */
async function hasSpentNonce({ rpc, transaction, receipt }: Mined): Promise<boolean> {
  if (transaction.type > LAST_ETHEREUM_TYPE || transaction.isOpaque) return false
  const params = [transaction.from, quantity(receipt.blockNumber - 1n)]
  return ((await optional(ask(rpc, Quantity, 'eth_getTransactionCount', params))) ?? 0n) > transaction.nonce
}

/** Further ahead than any chain will get. */
const UNMINED_BLOCK = 2n ** 48n

/** A node that heeds block numbers has no storage for a block that does not exist. */
async function readsUnminedBlock({ rpc, transaction }: Mined): Promise<boolean> {
  const params = [transaction.to ?? transaction.from, word(0), quantity(UNMINED_BLOCK)]
  return (await optional(ask(rpc, Quantity, 'eth_getStorageAt', params))) !== null
}

type Examination = { probe: Probe | null; isLatestOnly: boolean }

async function examine(mined: Mined): Promise<Examination> {
  const probing = inBackground(probeEvm(mined.rpc, mined.receipt.blockNumber))
  const [isSpent, { header }, probe] = await Promise.all([hasSpentNonce(mined), mined.place(), probing])
  const isLatestOnly = isSpent || (await (probe ? ranOnLatest(mined.rpc, header, probe) : readsUnminedBlock(mined)))
  return { probe, isLatestOnly }
}

const examinations = new WeakMap<Mined, () => Promise<Examination>>()

/** What the node's EVM does at the transaction's block, and whether the node heeds block numbers at all. Asked once. */
export function examineNode(mined: Mined): Promise<Examination> {
  const examination = examinations.get(mined) ?? once(() => examine(mined))
  examinations.set(mined, examination)
  return examination()
}
