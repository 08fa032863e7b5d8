import type { Frame } from '../../core/run/evidence.ts'
import { isCreation } from '../../core/run/frames.ts'
import { count } from '../../core/text.ts'
import { withTopGas } from '../callTrees.ts'
import type { Mined, TreeEvidence } from '../transaction/mined.ts'
import { GUESSED_NATIVE } from './footprint.ts'
import type { Replay } from './replayBlock.ts'

export type ReplayEvidence = TreeEvidence & {
  /** The target has its receipt's status, gas and logs, and any revert bytes that the receipt holds. */
  matches: boolean
  /** So has every transaction that ran, which confirms the rules. */
  allMatch: boolean
  /** Every transaction up to the target ran, and has its receipt's status and logs. Their gas may differ. */
  allAgree: boolean
}

export function withCaveat(evidence: ReplayEvidence, caveat: string): ReplayEvidence {
  return { ...evidence, fidelity: 'approximate', caveats: [...evidence.caveats, caveat] }
}

const ONLY_GAS =
  'The replay has the status and logs of the receipts, but not their gas. This chain may price gas in a way that is not known here.'

/** A call to an address without code may have reached a precompile that only this chain has. */
function callsNothing({ target: { tree, footprint } }: Replay): boolean {
  const isPrecompile = ({ execution }: Frame): boolean => execution === null
  const created = new Set(tree.filter(isCreation).map(({ to }) => to))
  const isEmpty = ({ to }: Frame): boolean => to !== null && footprint.codeless.has(to) && !created.has(to)
  return tree.some((frame) => isEmpty(frame) && frame.input !== '0x' && !isPrecompile(frame))
}

function mismatchesOf({ target, mismatches, coverage }: Replay, matches: boolean): string[] {
  // A guessed call has no gas or logs of its own, and its doubt says as much.
  const caveats =
    matches || target.footprint.doubts.has(GUESSED_NATIVE)
      ? []
      : ['The local replay does not match the receipt’s gas or logs, so it may have taken another path.']
  if (coverage === 'none') {
    caveats.push(
      'The earlier transactions of the block were not replayed, and one of them may have changed what this one read.',
    )
  } else if (mismatches > 0) {
    caveats.push(`The replay of ${count(mismatches, 'earlier transaction')} does not match the receipts.`)
  } else if (target.wasShort) {
    caveats.push('The replay could not account for the sender’s balance.')
  }
  return caveats
}

/** Any caveat makes the answer approximate. */
export function judgeReplay(replay: Replay, { transaction, receipt }: Mined): ReplayEvidence {
  const { target, mismatches, strays, coverage, machine } = replay
  const hasBytes = (receipt.revertReason ?? '0x') === '0x' || receipt.revertReason === target.tree[0]?.output
  const matches = target.matches && hasBytes
  const allMatch = matches && mismatches === 0
  const agrees = matches || (target.agrees && hasBytes && !callsNothing(replay))
  const allAgree = agrees && strays === 0 && coverage !== 'none' && !target.wasShort
  const caveats = [...replay.doubts, ...(allAgree && !allMatch ? [ONLY_GAS] : mismatchesOf(replay, matches))]
  if (allMatch && machine.rules.header.blockAccessListHash && machine.rules.fork !== 'amsterdam')
    caveats.push('The block’s header is from a later hard fork than its receipts fit.')
  const earned = coverage === 'whole' ? 'exact' : 'checked'
  return {
    tree: withTopGas(target.tree, transaction.gas, receipt.gasUsed),
    hasSubcalls: true,
    method: coverage === 'whole' ? 'replay' : 'partial-replay',
    fidelity: caveats.length > 0 ? 'approximate' : earned,
    caveats,
    matches,
    allMatch,
    allAgree,
  }
}
