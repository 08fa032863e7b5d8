import type { Step } from '../flow/step.ts'
import type { MappedProgram } from '../map/mappedProgram.ts'
import type { Routine } from '../parse/outline.ts'

/** A step with the chain of steps that called it. Equal places are one object. */
export type StepWithCallers = {
  step: Step
  caller: StepWithCallers | null
  depth: number
  inner: Map<Step, StepWithCallers>
}

export type ReachableSteps = {
  /** The headers of the routines in which the frame may have begun. */
  starts: StepWithCallers[]
  within(caller: StepWithCallers | null, step: Step): StepWithCallers
  /** `start` and what can run after it, in order, up to and including each step that `canPass` refuses. */
  ahead(start: StepWithCallers, canPass: (step: Step) => boolean): StepWithCallers[]
  /** False once the searches have used up their allowance, after which they find nothing. */
  isComplete(): boolean
}

/** Nearest first. */
export function callersOf({ caller }: StepWithCallers): StepWithCallers[] {
  const callers: StepWithCallers[] = []
  for (let place = caller; place; place = place.caller) callers.push(place)
  return callers
}

/** Real contracts need a small part of this. */
const MAX_VISITS = 2_000_000

/** `inAnyOrder` is for a creation, whose constructors and initial values all run, one after another. */
export function createReachableSteps(program: MappedProgram, entries: Routine[], inAnyOrder: boolean): ReachableSteps {
  const outermost = new Map<Step, StepWithCallers>()
  let visits = 0

  function within(caller: StepWithCallers | null, step: Step): StepWithCallers {
    const siblings = caller?.inner ?? outermost
    const place = siblings.get(step) ?? { step, caller, depth: (caller?.depth ?? 0) + 1, inner: new Map() }
    siblings.set(step, place)
    return place
  }
  const starts = entries.map((routine) => within(null, program.graphOf(routine).header))

  function calledFrom(place: StepWithCallers, routine: Routine): StepWithCallers[] {
    const { header, placeholders } = program.graphOf(routine)
    const steps = place.step.kind === 'resumption' ? placeholders.flatMap((step) => step.next) : [header]
    return steps.map((step) => within(place, step))
  }

  function ahead(start: StepWithCallers, canPass: (step: Step) => boolean): StepWithCallers[] {
    const underWay = new Set([start, ...callersOf(start)])
    const isRecursive = (from: StepWithCallers, routine: Routine): boolean => {
      let place: StepWithCallers | null = from
      while (place && !underWay.has(place) && place.step.routine !== routine) place = place.caller
      return place !== null && !underWay.has(place)
    }
    const found = new Set<StepWithCallers>()
    /** With the routine that has just returned to the place, if one has. */
    const todo: [StepWithCallers, Routine | null][] = [[start, null]]
    for (let item = todo.pop(); item && visits++ < MAX_VISITS; item = todo.pop()) {
      const [place, returned] = item
      if (found.has(place)) continue
      found.add(place)
      const { step, caller } = place
      if (!caller && inAnyOrder && ['header', 'invocation', 'exit'].includes(step.kind)) {
        for (const other of starts) if (other.step.routine !== step.routine) todo.push([other, null])
      }
      if (step.kind === 'exit' || step.kind === 'placeholder') {
        if (caller && underWay.has(caller)) todo.push([caller, step.routine])
        continue
      }
      if (underWay.has(place) || canPass(step)) {
        for (const next of step.next.toReversed()) todo.push([within(caller, next), null])
      }
      const calls = program.callsIn(step)
      const finished = calls.findIndex(({ routine }) => routine === returned)
      for (const [index, { routine }] of calls.entries()) {
        if (index === finished || isRecursive(place, routine)) continue
        for (const entry of calledFrom(place, routine)) todo.push([entry, null])
      }
    }
    return [...found]
  }

  return { starts, within, ahead, isComplete: () => visits < MAX_VISITS }
}
