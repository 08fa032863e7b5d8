import { alwaysFails, isAssertion } from '../flow/canFail.ts'
import { routinesCompileAlike } from '../flow/compileAlike.ts'
import { keywordOf, type Step } from '../flow/step.ts'
import type { Mapped, MappedProgram } from '../map/mappedProgram.ts'
import { isShuffle, OP } from '../map/sourceMap.ts'
import type { Position } from './follower.ts'
import { callersOf, type ReachableSteps, type StepWithCallers } from './reachableSteps.ts'
import { endsAtOwnCheck, type StatementRun } from './statementRun.ts'
import { otherSideFails, targetOf } from './untakenBranch.ts'

export const DOUBTS = {
  several: 'The compiler’s map does not tell this line from others that could have done the same.',
  merged: 'The optimiser shares this code between similar lines, so it may have been one of the others.',
  nearest: 'This is the nearest line that the compiler’s map shows. The exact line may be a later one.',
  function: 'The compiler’s map shows only the function, and not the line in it.',
  missing: 'This is the last line that ran in the source at hand. It led into a file that is missing or was changed.',
} as const

/** The places that may be the wanted one, likeliest first. */
export type Suspects = { places: StepWithCallers[]; doubt: string | null }

export type SuspectContext = {
  program: MappedProgram
  places: ReachableSteps
  /** Where the run was at the deciding instruction. */
  position: Position
  decider: Mapped | null
  /** What led up to it. */
  statementRun: StatementRun
  /** What ran after it. */
  tail: Mapped[]
  fits(step: Step): boolean
  /** It fits in one of the usual ways. This only orders the guesses. */
  isUsual(step: Step): boolean
}

function stepOf({ mark }: Mapped): Step | null {
  return typeof mark === 'string' ? null : mark.step
}

/** Whether the deciding instruction belongs to the marked statement, and not to a later one that left no mark. */
function isDecidedAt({ step }: StepWithCallers, { hasDrifted, wasChecked, checks }: Position): boolean {
  // Via-IR maps a whole assembly block to its keyword.
  if (step.kind === 'assembly') return false
  // The first conditional jump after a condition is its own.
  return !hasDrifted || (isAssertion(step) && !wasChecked && checks.length === 1 && checks[0]?.opcode === OP.JUMPI)
}

/** The tail up to its first landing on code that others jump to as well, whose marks may be theirs. */
function ownPart({ program, tail }: SuspectContext): Mapped[] {
  const shared = tail.findIndex(
    ({ pc, opcode, mark }, index) =>
      opcode === OP.JUMPDEST && mark !== 'helper' && tail[index - 1]?.jump !== 'i' && (program.ways.get(pc) ?? 0) > 1,
  )
  return shared < 0 ? tail : tail.slice(0, shared)
}

function candidatesIn(context: SuspectContext, failsEitherWay: boolean): StepWithCallers[] {
  const { program, places, position, tail, fits } = context
  const ran = new Set(tail.map(stepOf))
  const surelyRan = new Set(ownPart(context).map(stepOf))
  const canPass = (step: Step): boolean => !program.visible.has(step) || ran.has(step)
  // The optimiser moves work out of loops, so a statement may have left its marks well before its turn.
  const wasHoisted = (step: Step): boolean => position.hasDrifted && position.hoisted.has(step)
  // And where it knows that a failure must follow, it drops the tests on the way, marks and all.
  const mayBeDropped = (step: Step): boolean => failsEitherWay && (step.kind === 'branch' || isAssertion(step))
  const drifting = (place: StepWithCallers): StepWithCallers[] =>
    places.ahead(place, (step) => canPass(step) || wasHoisted(step) || mayBeDropped(step))
  // With no conditional jump to come, a later statement is the one only if it always fails, or was compiled to.
  const isUnconditional = ({ step }: StepWithCallers): boolean =>
    tail.length > 0 && (alwaysFails(step) || surelyRan.has(step))
  const decided = (place: StepWithCallers): StepWithCallers[] => {
    const ahead = places.ahead(place, canPass)
    // A check on the way that left no mark may be one that the optimiser knew would fail.
    const last = ahead.findLastIndex((next) => next !== place && isUnconditional(next) && !surelyRan.has(next.step))
    const isFolded = ({ step }: StepWithCallers, index: number): boolean =>
      index < last && isAssertion(step) && !program.visible.has(step)
    return ahead.filter((next, index) => next === place || isUnconditional(next) || isFolded(next, index))
  }
  const reached = [
    ...position.marked.flatMap((place) =>
      (isDecidedAt(place, position) && !failsEitherWay ? decided : drifting)(place),
    ),
    ...position.unseen.flatMap(drifting),
  ]
  // Arguments and value are checked only on the way in from outside.
  const isInnerHeader = ({ step, caller }: StepWithCallers): boolean => step.kind === 'header' && caller !== null
  return [...new Set(reached)].filter((place) => fits(place.step) && !(tail.length > 0 && isInnerHeader(place)))
}

/** The statement that ended the frame, where the tail's own marks show it. */
function ownEnding(context: SuspectContext): Step | null {
  const own = ownPart(context)
  const last = own.length === context.tail.length ? own.at(-1) : undefined
  const begun = own.filter((instruction) => !isShuffle(instruction)).map(stepOf)
  return (last && stepOf(last)) ?? [...new Set(begun)].find((step) => step && alwaysFails(step)) ?? null
}

/**
 * Puts first the candidates that agree with the ending, if any does. Equal endings can carry one mark, so its twins are
 * kept after them, and so are all the others where the deciding jump may have been theirs.
 */
function narrow(candidates: StepWithCallers[], ending: Step | null, hasDrifted: boolean): StepWithCallers[] {
  if (!ending) return candidates
  const isAt = ({ step }: StepWithCallers): boolean =>
    step === ending || (ending.kind === 'assembly' && step.isYul && step.routine === ending.routine)
  const agreeing = candidates.filter(isAt)
  const isTwin = ({ routine }: Step): boolean =>
    routine !== ending.routine && routinesCompileAlike(routine, ending.routine)
  const rivals = candidates.filter((place) => !isAt(place) && (hasDrifted || isTwin(place.step)))
  return agreeing.length > 0 ? [...agreeing, ...rivals] : candidates
}

/** Checks that fail alike share a target, so those that were passed say how many suspects are already cleared. */
function passedAlike({ program, position: { checks } }: SuspectContext): number {
  const decider = checks.at(-1)
  return decider ? checks.filter((check) => targetOf(program, check) === targetOf(program, decider)).length - 1 : 0
}

/** A statement whose marks never showed may owe them to other code, and be among the like checks that were passed. */
function mayBeCleared(context: SuspectContext, step: Step): boolean {
  return context.program.visible.has(step) && !context.tail.map(stepOf).includes(step) && passedAlike(context) > 0
}

/** Whether the marks, and not only the count of checks passed, put the deciding jump in this statement. */
function isConfirmed(
  { program, position, decider, statementRun, tail }: SuspectContext,
  step: Step | undefined,
): boolean {
  if (!decider || !tail[0] || position.unseen.length > 0 || statementRun.step !== step) return false
  return endsAtOwnCheck(statementRun, program)
}

/** The statements that fit, from the last mark to the next ones that would have left their own. */
function aheadOfMark({ program, places, position, fits }: SuspectContext): StepWithCallers[] {
  const ahead = position.marked.flatMap((place) => places.ahead(place, (step) => !program.visible.has(step)))
  return ahead.filter(({ step }) => step.kind !== 'header' && fits(step))
}

/** Where both sides of an `if` fail alike, the optimiser drops its test, and one ending serves for both. */
function isBehindDroppedTest({ places, position, tail }: SuspectContext, step: Step): boolean {
  const { marked, unseen } = position
  if (tail.length === 0 || unseen.length > 0 || !marked.every((place) => isDecidedAt(place, position))) return false
  const isIf = (next: Step): boolean => keywordOf(next) === 'if'
  return !marked.some((place) => {
    // An `if` that called the deciding code has yet to test the result.
    const waiting = callersOf(place).find((caller) => isIf(caller.step))
    const ahead = places.ahead(place, (next) => !isIf(next))
    return ahead.some((next) => next.step === step && (!waiting || callersOf(next).includes(waiting)))
  })
}

export function findSuspects(context: SuspectContext): Suspects {
  const { program, places, position, decider, tail } = context
  const { mark, marked, unseen } = position
  if (mark === 'missing') return { places: [...marked, ...unseen].slice(0, 1), doubt: DOUBTS.missing }
  const ending = ownEnding(context)
  const failsEitherWay = decider !== null && tail[0] !== undefined && otherSideFails(program, decider, tail[0])
  const candidates = narrow(
    candidatesIn(context, failsEitherWay),
    unseen.length === 0 && !failsEitherWay ? ending : null,
    position.hasDrifted,
  )
  const steps = [...new Set(candidates.map(({ step }) => step))]
  if (steps.length > 1) {
    const usual = steps.some(context.isUsual) ? steps.filter(context.isUsual) : steps
    const likeliest = usual[Math.min(passedAlike(context), usual.length - 1)]
    const doubt = unseen.length > 0 && mark ? DOUBTS.merged : DOUBTS.several
    // A check that was passed may lead straight into one that the optimiser knew would fail.
    const hasRivalEnding = ownPart(context)
      .map(stepOf)
      .some((step) => step && step !== likeliest && steps.includes(step))
    return {
      places: candidates.filter(({ step }) => step === likeliest),
      doubt: !failsEitherWay && !hasRivalEnding && isConfirmed(context, likeliest) ? null : doubt,
    }
  }
  const [only] = steps
  if (only) {
    // A mark that fits nowhere is merged code if it is like the suspect; if not, the flow graph may have missed a call.
    const isUnexplained =
      mark && marked.length === 0 && !position.hasDrifted && keywordOf(mark.step) !== keywordOf(only)
    // A mark that does fit may be borrowed, but as well be true, and lead to a check that was folded away.
    const isContested = unseen.length > 0 && aheadOfMark(context).some(({ step }) => step !== only)
    if (isUnexplained || isContested || isBehindDroppedTest(context, only))
      return { places: candidates, doubt: DOUBTS.merged }
    return { places: candidates, doubt: only !== mark?.step && mayBeCleared(context, only) ? DOUBTS.several : null }
  }
  if (marked.length === 0) return { places: mark ? [places.within(null, mark.step)] : [], doubt: DOUBTS.nearest }
  // Reasons can be stripped or added by the compiler, so that the text does not account for the data.
  const isOwn = unseen.length === 0 && marked.every(({ step }) => step === ending)
  const [next] = isOwn ? [] : aheadOfMark(context)
  return next ? { places: [next], doubt: DOUBTS.several } : { places: marked, doubt: isOwn ? null : DOUBTS.nearest }
}
