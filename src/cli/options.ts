// The options that several commands take.
import { InvalidArgumentError, Option } from 'commander';
import type { HealMode } from '../project/config.js';
import type { RuleKind } from '../rule/rule.js';

const KINDS: RuleKind[] = ['element', 'list', 'field', 'value', 'record'];
const HEAL_MODES: HealMode[] = ['report', 'fail', 'off'];

export function dirOption(): Option {
  return new Option('--dir <folder>', 'the folder of rule files (default: as configured, or rules/)');
}

export function kindOption(description: string): Option {
  return new Option('--kind <kind>', description).choices(KINDS);
}

export function healOption(description: string): Option {
  return new Option('--heal <mode>', description).choices(HEAL_MODES);
}

/** Parses an option that may be given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Parses a whole number. */
export function atLeast(least: number): (value: string) => number {
  return (value) => {
    if (!/^\d+$/.test(value) || Number(value) < least)
      throw new InvalidArgumentError(`It must be a whole number from ${least} up.`);
    return Number(value);
  };
}
