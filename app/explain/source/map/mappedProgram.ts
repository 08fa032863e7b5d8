import type { Hex } from 'viem'
import { createImportResolver, importsIn } from '../../../catalog/import/sources/importedFiles.ts'
import { compareCode } from '../../../catalog/matchCode.ts'
import type { Contract, Program } from '../../../core/abi/contract.ts'
import { type Callees, createCallees } from '../flow/callees.ts'
import { type FlowGraph, flowGraph } from '../flow/flowGraph.ts'
import type { Step } from '../flow/step.ts'
import { outline, type Routine, type Scope } from '../parse/outline.ts'
import type { SourceText } from '../parse/sourceText.ts'
import { fitSources, isOnTokens } from './fitSources.ts'
import { type Instruction, isShuffle, OP, readSourceMap } from './sourceMap.ts'

/**
 * Where the map puts an instruction. `helper` is the compiler's own code, which works for the statement before it.
 * `vague` is a whole contract or block: via-IR says no more than that for most instructions. `missing` is in a file
 * whose text we lack.
 */
type Mark = { step: Step; token: number } | 'helper' | 'vague' | 'missing'

export type Mapped = Instruction & { mark: Mark }

export type MappedProgram = Callees & {
  /** By program counter. */
  instructions: (Mapped | undefined)[]
  /** Those of every file at hand. */
  routines: Routine[]
  /** Some file is imported that is not at hand. */
  lacksFiles: boolean
  /** The steps that leave a mark when they run. */
  visible: Set<Step>
  /** How many instructions push each place in the code, or run on into it. */
  ways: Map<number, number>
  graphOf(routine: Routine): FlowGraph
}

const LEAVING = new Set<number>([OP.JUMP, OP.STOP, OP.RETURN, OP.REVERT, OP.INVALID])

/** Whether an instruction's entry shows that its step is running. Jumps between blocks belong to no one statement. */
export function isEvidence(instruction: Instruction, step: Step): boolean {
  if (isShuffle(instruction)) return false
  return (
    instruction.opcode !== OP.JUMP ||
    instruction.jump === 'i' ||
    (instruction.jump === '-' && step.kind === 'statement')
  )
}

/** Joins a program's map to its sources. Null where the map is unreadable or the contract's own text is missing. */
export function mapProgram(program: Program, { name, sources }: Contract): MappedProgram | null {
  const entries = program.sourceMap ? readSourceMap(program.sourceMap, program.bytecode) : null
  if (!entries) return null
  const files = new Map<number, { text: SourceText; routineAt: Routine[]; scopeAt: Map<number, Scope> }>()
  const fitted = fitSources(sources, entries)
  const outlines = fitted.map(({ id, text }) => {
    const found = outline(text)
    const routineAt = new Array<Routine>(text.tokens.length)
    for (const routine of found.routines) routineAt.fill(routine, routine.first, routine.end)
    const scopeAt = new Map(found.scopes.map((scope) => [text.starts[scope.first] ?? -1, scope]))
    if (id !== null) files.set(id, { text, routineAt, scopeAt })
    return found
  })
  // Some of every program is mapped to its contract as a whole.
  const wholes = entries.flatMap(({ file, start }) => files.get(file)?.scopeAt.get(start) ?? [])
  const main = wholes.find((scope) => scope.name === name) ?? wholes[0]
  if (!main) return null

  const graphs = new Map<Routine, FlowGraph>()
  function graphOf(routine: Routine): FlowGraph {
    const graph = graphs.get(routine) ?? flowGraph(routine)
    graphs.set(routine, graph)
    return graph
  }

  const listed = new Set(sources.map(({ id }) => id))
  // The compiler numbers its own file after all others.
  const generated = entries.reduce((highest, { file }) => Math.max(highest, file), -1)
  function markOf(entry: Instruction): Mark {
    const file = files.get(entry.file)
    if (!file) return entry.file < 0 || (entry.file === generated && !listed.has(generated)) ? 'helper' : 'missing'
    if (!isOnTokens(file.text, entry)) return 'vague'
    const token = file.text.tokenAt.get(entry.start) ?? -1
    const routine = file.routineAt[token]
    const step = routine && graphOf(routine).stepAt.get(token)
    return step ? { step, token } : 'vague'
  }

  const instructions: (Mapped | undefined)[] = new Array(program.bytecode.length / 2)
  const visible = new Set<Step>()
  const ways = new Map<number, number>()
  const addWay = (pc: number): void => void ways.set(pc, (ways.get(pc) ?? 0) + 1)
  for (const [index, entry] of entries.entries()) {
    if (entry.pushes !== null) addWay(entry.pushes)
    if (!LEAVING.has(entry.opcode) && entries[index + 1]?.opcode === OP.JUMPDEST) addWay(entry.pc + entry.size)
    const mark = markOf(entry)
    instructions[entry.pc] = { ...entry, mark }
    if (typeof mark === 'string' || mark.step.kind === 'header' || mark.step.kind === 'assembly') continue
    if (isEvidence(entry, mark.step)) visible.add(mark.step)
  }
  const scopes = outlines.flatMap((found) => found.scopes)
  const routines = outlines.flatMap((found) => found.routines)
  const texts = fitted.map(({ text }) => text)
  const resolve = createImportResolver(texts)
  const lacksFiles = texts.some((text) => importsIn(text.lines.join('\n')).some((path) => !resolve(path, text)))
  return { ...createCallees({ scopes, routines }, main), instructions, routines, lacksFiles, visible, ways, graphOf }
}

const mapped = new WeakMap<Contract, Partial<Record<'creation' | 'runtime', MappedProgram | null>>>()

/** A contract's mapped code, if that is the code that ran. It is mapped once. */
export function programFor(contract: Contract, code: Hex, isCreation: boolean): MappedProgram | null {
  const kind = isCreation ? 'creation' : 'runtime'
  const compiled = contract[kind]
  if (!compiled || !compareCode(compiled, code, kind)) return null
  const programs = mapped.get(contract) ?? {}
  if (programs[kind] === undefined) programs[kind] = mapProgram(compiled, contract)
  mapped.set(contract, programs)
  return programs[kind]
}
