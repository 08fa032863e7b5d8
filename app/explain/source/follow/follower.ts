import { isAssertion } from '../flow/canFail.ts'
import type { Step } from '../flow/step.ts'
import { isEvidence, type Mapped, type MappedProgram } from '../map/mappedProgram.ts'
import { isShuffle, OP } from '../map/sourceMap.ts'
import { createMatcher } from './matchMark.ts'
import type { ReachableSteps, StepWithCallers } from './reachableSteps.ts'
import { targetOf } from './untakenBranch.ts'

const MAX_PLACES = 32
const MAX_CHECKS = 100

/** What the instructions so far say of where the run is. */
export type Position = {
  /** The places that the last mark may stand for. */
  marked: StepWithCallers[]
  /** Where the run was before a mark that may belong to other, merged code. It has moved on from there unseen. */
  unseen: StepWithCallers[]
  /** The last mark, whether or not it fits the flow graph. */
  mark: { step: Step; token: number } | 'missing' | null
  /** Code has run since then that may belong to a later statement. */
  hasDrifted: boolean
  /** The conditional jumps that have run since then without a mark of their own. */
  checks: Mapped[]
  /** The last mark was on a conditional jump or a call, so that its statement's test may be over. */
  wasChecked: boolean
  /** Statements whose marks came out of turn. */
  hoisted: Set<Step>
  /** Places were dropped to keep the work bounded. */
  isCut: boolean
}

/** Follows the marks of a run through the source's flow graph, keeping every place that fits them. */
export function createFollower(
  program: MappedProgram,
  places: ReachableSteps,
): { position: Position; visit(instruction: Mapped): void } {
  const matcher = createMatcher(program, places)
  const position: Position = {
    marked: [],
    unseen: places.starts,
    mark: null,
    hasDrifted: true,
    checks: [],
    wasChecked: false,
    hoisted: new Set(),
    isCut: false,
  }
  /** How deep the run is in the compiler's functions that the last mark called. */
  let helperDepth = 0
  let isEntering = false
  let lastCalled: number | null = null
  let isReturning = false
  let isJumping = false
  /** No other jump has landed since a return. The optimiser shares such code between calls. */
  let hasReturned = false
  /** Several calls return to this code, so its marks may be those of any of them. */
  let isShared = false
  /** No test has run since a jump to code that others reach too. Statements that end alike may share their ending. */
  let hasJoined = false
  /** The depth at which the place was last certain. */
  let settledDepth = 1
  /** Where the run was before a jump into a function moved it. Via-IR often gives that jump another statement's mark. */
  let beforeCall: StepWithCallers[] = []
  /** Where the run was before the last mark moved it. */
  let beforeMark: StepWithCallers[] = []

  function matches(
    from: StepWithCallers[],
    find: (place: StepWithCallers, step: Step) => StepWithCallers[],
    step: Step,
  ): StepWithCallers[] {
    const [only] = from
    const found =
      only && from.length === 1 ? find(only, step) : [...new Set(from.flatMap((place) => find(place, step)))]
    position.isCut ||= found.length > MAX_PLACES
    return found.length > MAX_PLACES ? found.slice(0, MAX_PLACES) : found
  }

  /** Via-IR leaves stray marks in the dispatcher, so a first mark that fits only a twin proves nothing. */
  function mayBeStray(step: Step, expected: StepWithCallers[]): boolean {
    return position.marked.length === 0 && !expected.some((place) => place.step === step)
  }

  function mayBeBorrowed(step: Step, from: StepWithCallers[]): boolean {
    const isMidway = position.marked.some((place) => place.step.kind === 'statement')
    if (isShared || (hasJoined && isMidway)) return true
    // A check that called a function still has to test the result, perhaps under another's mark.
    return hasReturned && from.some(({ caller }) => caller && caller.step !== step && isAssertion(caller.step))
  }

  /** Where an unexpected mark can still be reached, the mark before it may as well have been the one out of turn. */
  function outOfTurn(from: StepWithCallers[], step: Step): StepWithCallers[] {
    const later = matches(from, matcher.later, step)
    return later.length > 0 ? [...new Set([...later, ...matches(beforeMark, matcher.next, step)])] : []
  }

  const callsRoutine = ({ step }: StepWithCallers): boolean => program.callsIn(step).length > 0

  function move(step: Step, { pc, jump }: Mapped, isCall: boolean): void {
    const { marked, unseen } = position
    const from = unseen.length > 0 ? [...new Set([...marked, ...unseen])] : marked
    const callees = isCall && helperDepth > 0 ? matches(marked, matcher.called, step) : []
    // Code with one caller cannot stand in for a twin.
    const own = program.ways.get(pc) === 1 ? callees.filter((place) => place.step === step) : []
    const entered = own.length > 0 ? own : callees
    const onward = entered.length > 0 ? entered : matches(from, matcher.next, step)
    const expected = isCall ? [...new Set([...matches(beforeCall, matcher.next, step), ...onward])] : onward
    beforeCall = jump === 'i' ? from : []
    // Functions that the optimiser makes equal share one header, so the jump may be the call that its mark says.
    const mayBeOtherCallee = helperDepth > 0 && entered.length === 0 && marked.some(callsRoutine)
    const mayMislead = isCall ? mayBeOtherCallee : mayBeBorrowed(step, from)
    const isTrusted = expected.length > 0 && !mayBeStray(step, expected) && !mayMislead
    position.marked = expected.length > 0 ? expected : outOfTurn(from, step)
    beforeMark = from
    position.unseen = isTrusted ? [] : from.slice(0, MAX_PLACES)
    if (expected.length === 0) position.hoisted.add(step)
    // Whatever was dropped lay deeper, so it no longer matters once the run is back at that depth.
    const depth = expected.length === 1 ? expected[0]?.depth : undefined
    if (depth && (!position.isCut || depth <= settledDepth)) [position.isCut, settledDepth] = [false, depth]
  }

  /** The optimiser works out a condition before a loop and tests it inside, where it then leaves no mark. */
  function notePostponed(): void {
    const { mark, wasChecked, checks, hoisted } = position
    if (mark && mark !== 'missing' && isAssertion(mark.step) && !wasChecked && checks.length === 0)
      hoisted.add(mark.step)
  }

  function noteCheck(instruction: Mapped): void {
    if (instruction.opcode === OP.JUMPI && position.checks.length < MAX_CHECKS) position.checks.push(instruction)
  }

  function visit(instruction: Mapped): void {
    const { mark, opcode, jump } = instruction
    const isCall = isEntering && typeof mark !== 'string' && mark.step.kind === 'header'
    if (opcode === OP.JUMPDEST) {
      hasReturned = isReturning
      const hasManyWays = (program.ways.get(instruction.pc) ?? 0) > 1
      isShared = isReturning && hasManyWays
      hasJoined = isJumping && hasManyWays
    }
    isEntering = jump === 'i'
    isReturning = jump === 'o'
    const step = typeof mark === 'string' ? null : mark.step
    // The sides of an `if` meet between statements, and the parts of one statement under its own mark.
    isJumping = opcode === OP.JUMP && jump === '-' && step?.kind !== 'branch'
    if (position.mark !== 'missing' && step === position.mark?.step) hasJoined = false
    if (typeof mark !== 'string' && (isCall || isEvidence(instruction, mark.step))) {
      const isRepeat = typeof position.mark !== 'string' && position.mark?.step === mark.step
      if (!isRepeat) notePostponed()
      if (isCall || !isRepeat) move(mark.step, instruction, isCall)
      else beforeCall = []
      position.mark = mark
      // Equal statements in a row may all call their helper under the first one's mark.
      const called = isEntering ? targetOf(program, instruction) : null
      position.hasDrifted = isShared || (isRepeat && called !== null && called === lastCalled)
      lastCalled = called
      position.wasChecked = opcode === OP.JUMPI || isEntering
      // Via-IR maps a whole assembly block to its keyword, so its checks add up.
      if (position.checks.length > 0 && !(isRepeat && mark.step.kind === 'assembly')) position.checks = []
      if (mark.step.kind === 'assembly') noteCheck(instruction)
      helperDepth = Number(isEntering)
    } else if (!isShuffle(instruction)) {
      if (mark === 'missing') position.mark = mark
      if (mark !== 'helper' && helperDepth === 0) position.hasDrifted = true
      noteCheck(instruction)
      if (helperDepth > 0) helperDepth += Number(isEntering) - Number(jump === 'o')
    }
    if (opcode === OP.JUMPI) hasJoined = false
  }

  return { position, visit }
}
