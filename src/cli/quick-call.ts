import { type Call, type Command, type FlagValue, flagTypedAs, mostOperands, readFlagValue } from './command.js';

const isFlag = (argument: string): boolean => argument.startsWith('-') && argument !== '-';

/**
 * Reads a plainly well-formed call without yargs, whose loading would take longer than most files take to solve.
 * Anything else gives undefined and is left to yargs. The first command is the default.
 */
export function readQuickCall(args: readonly string[], commands: readonly Command[]): Call | undefined {
  const named = commands.find(({ name }) => name === args[0]);
  const command = named ?? commands[0];
  const operands: string[] = [];
  const values: Record<string, FlagValue> = {};
  for (let index = named ? 1 : 0; index < args.length; index++) {
    const argument = args[index];
    if (!isFlag(argument)) {
      if (!named && (argument === 'help' || commands.some(({ name }) => name === argument))) return undefined;
      // After a boolean flag, yargs takes these for its value.
      if (argument === 'true' || argument === 'false') return undefined;
      operands.push(argument);
      continue;
    }
    const [name] = argument.split('=', 1);
    const flag = flagTypedAs(name, command);
    if (!flag) return undefined;
    let value: FlagValue | undefined;
    if (flag.type === 'boolean') value = name === argument ? name !== `--no-${flag.flag}` : undefined;
    else if (name !== argument) value = readFlagValue(flag, argument.slice(name.length + 1));
    else if (++index < args.length && !isFlag(args[index])) value = readFlagValue(flag, args[index]);
    if (value === undefined) return undefined;
    values[flag.key] = flag.isRepeatable ? [...((values[flag.key] ?? []) as string[]), String(value)] : value;
  }
  const required = command.operands.filter(({ isOptional }) => !isOptional).length;
  if (operands.length < required || operands.length > mostOperands(command)) return undefined;
  return { command, operands, values };
}
