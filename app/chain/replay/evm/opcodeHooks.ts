import type { Common } from '@ethereumjs/common'
import { type EVMOpts, getOpcodesForHF } from '@ethereumjs/evm'
import * as v from 'valibot'
import type { Hex } from 'viem'
import { toAddress } from '../../../core/abi/tokenCalls.ts'
import { once } from '../../../core/once.ts'
import { Quantity } from '../../../networks/hexSchemas.ts'
import { ask, quantity } from '../../rpc/ask.ts'
import { coinbaseOf, hasEthereumFees, type Rules } from '../rules.ts'
import type { WorldState } from './worldState.ts'

type OpcodeChange = NonNullable<EVMOpts['customOpcodes']>[number]
type CustomOpcode = Extract<OpcodeChange, { logicFunction: unknown }>
type RunState = Parameters<CustomOpcode['logicFunction']>[0]
type GasHandler = NonNullable<CustomOpcode['gasFunction']>
type Hook = (world: WorldState, run: RunState) => unknown

const FeeHistory = v.object({ baseFeePerBlobGas: v.tuple([Quantity]) })

function addressOnStack(run: RunState): Hex {
  return toAddress(run.stack.peek(1)[0] ?? 0n)
}

/** The value of opcode 0x44. The header holds two that it may be. */
export function randomnessOf({ header, probe }: Rules): bigint {
  const values = [header.difficulty, header.mixHash]
  return values.find((value) => value === probe?.randomness) ?? (header.difficulty || header.mixHash)
}

/** Its formula changes with every blob schedule, so the node is asked. */
async function fetchBlobBaseFee({ rpc, header, chainId }: Rules): Promise<bigint> {
  if (!header.excessBlobGas && hasEthereumFees(chainId)) return 1n
  return (await ask(rpc, FeeHistory, 'eth_feeHistory', ['0x1', quantity(header.number), []])).baseFeePerBlobGas[0]
}

function stateHooks(rules: Rules): [string, Hook][] {
  const blobBaseFee = once(() => fetchBlobBaseFee(rules))
  const readOwnBalance: Hook = (world, run) => world.footprint.balances.add(run.env.address.toString())
  const readNonce: Hook = async (world, run) => {
    world.footprint.readsAccounts = true
    run.env.contract.nonce = await world.nonceOf(run.env.address.toString())
  }
  const readBlobBaseFee: Hook = async (_, run) => {
    const fee = await blobBaseFee()
    run.env.block.header.getBlobGasPrice = () => fee
  }
  return [
    ['BALANCE', (world, run) => world.footprint.balances.add(addressOnStack(run))],
    ['SELFBALANCE', readOwnBalance],
    ['SELFDESTRUCT', readOwnBalance],
    ['EXTCODEHASH', (world) => Object.assign(world.footprint, { readsAccounts: true })],
    ['CREATE', readNonce],
    ['CREATE2', readNonce],
    ['BLOBBASEFEE', readBlobBaseFee],
  ]
}

/** For values in which the node's own EVM differs from the header, as the coinbase does under proof of authority. */
function doubtHooks(rules: Rules): [string, Hook][] {
  const { header, probe, traits } = rules
  const values: [string, string, bigint | undefined, bigint][] = [
    ['NUMBER', 'number', probe?.number, traits.number ?? header.number],
    ['COINBASE', 'coinbase', probe?.coinbase, BigInt(coinbaseOf(rules))],
    ['BLOCKHASH', 'history', probe?.parentHash, BigInt(header.parentHash)],
    ['PREVRANDAO', 'randomness', probe?.randomness, randomnessOf(rules)],
    ['BASEFEE', 'base fee', undefined, 0n],
  ]
  const unsure: string[] = traits.unsureOpcodes ?? []
  return values.flatMap(([opcode, name, seen, used]): [string, Hook][] => {
    const doubt = `A contract read the block’s ${name}, which on this chain may differ from what its headers say.`
    const isSure = (seen ?? used) === used && !unsure.includes(opcode)
    return isSure ? [] : [[opcode, (world) => world.footprint.doubts.add(doubt)]]
  })
}

/** The library has one price for a cold slot, whether it is read or written. */
function repricedSload(common: Common, coldGas: bigint, usual: GasHandler): GasHandler {
  return async (run, baseFee) => {
    const gas = await usual(run, baseFee, common)
    return gas - baseFee === common.param('coldsloadGas') ? baseFee + coldGas : gas
  }
}

/** The opcodes that need something fetched or noted before they run, and those that the network has changed. */
export function hookedOpcodes(common: Common, rules: Rules): OpcodeChange[] {
  const { missingOpcodes, coldSloadGas } = rules.traits
  const hooks = new Map([...stateHooks(rules), ...doubtHooks(rules)])
  const { opcodes, opcodeMap } = getOpcodesForHF(common)
  return [...opcodes].flatMap(([opcode, { name, fee, dynamicGas }]): OpcodeChange | [] => {
    const hook = hooks.get(name)
    const entry = opcodeMap[opcode]
    if (missingOpcodes?.includes(name)) return { opcode }
    if (name === 'SLOAD' && coldSloadGas && entry) {
      const gasFunction = repricedSload(common, coldSloadGas, entry.gasHandler)
      return { opcode, opcodeName: name, baseFee: fee, gasFunction, logicFunction: entry.opHandler }
    }
    if (!hook || !entry) return []
    const prepare = (run: RunState): unknown => hook(run.stateManager as unknown as WorldState, run)
    const logicFunction = async (run: RunState): Promise<void> => {
      await prepare(run)
      await entry.opHandler(run, common)
    }
    // From Amsterdam on, the price depends on the new address, and so on the true nonce.
    const pricesAddress = name === 'CREATE' && common.isActivatedEIP(8037)
    const preparedGas: GasHandler = async (run, baseFee) => {
      await prepare(run)
      return entry.gasHandler(run, baseFee, common)
    }
    const gasFunction = pricesAddress ? preparedGas : entry.gasHandler
    return { opcode, opcodeName: name, baseFee: fee, gasFunction: dynamicGas ? gasFunction : undefined, logicFunction }
  })
}
