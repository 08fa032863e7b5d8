import type { Mapped, MappedProgram } from '../map/mappedProgram.ts'
import { OP } from '../map/sourceMap.ts'

/** Enough to build any error. */
const MAX_INSTRUCTIONS = 500
const FAILING = new Set<number>([OP.REVERT, OP.INVALID])
const UNDECIDED = new Set<number>([OP.JUMPI, OP.STOP, OP.RETURN])

function pushBefore({ instructions }: MappedProgram, { pc }: Mapped): Mapped | undefined {
  return [2, 3, 4].map((size) => instructions[pc - size]).find((before) => before && before.pc + before.size === pc)
}

/** Where a conditional jump leads when it is taken. */
export function targetOf(program: MappedProgram, jump: Mapped): number | null {
  return pushBefore(program, jump)?.pushes ?? null
}

/**
 * Whether the way that a conditional jump did not take runs straight into a failure as well. The jump may then be a
 * check that was passed, before one that the optimiser knew would fail and compiled without a jump.
 */
export function otherSideFails(program: MappedProgram, jump: Mapped, taken: Mapped): boolean {
  const { instructions } = program
  // Places are pushed in the reverse of the order in which they are jumped to.
  const pending: number[] = []
  // All have one width, which tells them from small constants that happen to equal one.
  const placeSize = pushBefore(program, jump)?.size
  let pc = taken.pc === jump.pc + 1 ? targetOf(program, jump) : jump.pc + 1
  for (let count = 0; count < MAX_INSTRUCTIONS; count++) {
    const instruction = instructions[pc ?? -1]
    if (!instruction || UNDECIDED.has(instruction.opcode)) return false
    const { opcode, pushes, size } = instruction
    if (FAILING.has(opcode)) return true
    if (pushes !== null && size === placeSize && instructions[pushes]?.opcode === OP.JUMPDEST) pending.push(pushes)
    pc = opcode === OP.JUMP ? (pending.pop() ?? null) : instruction.pc + size
  }
  return false
}
