// Prints TypeDoc's model as one page: a heading for each export, and a line for each member.
import { Comment, ReflectionKind as Kind } from 'typedoc';

const INTRODUCTION = `# API reference

Everything that each entry point exports. The [other pages](../README.md#manual) have examples by task.

<!-- \`npm run docs:api\` writes this page from the TSDoc in src/. -->`;

const TYPES = Kind.Interface | Kind.TypeAlias;

/** Each entry has a `title`, and the reflections that it has `exported`. */
export function printReference(entries) {
  const undocumented = [];
  const homes = new Map();
  const sections = entries.flatMap(({ title, exported }) => {
    const all = exported.map((one) => (one.kindOf(Kind.Reference) ? one.getTargetReflectionDeep() : one));
    const own = all.filter((one) => !homes.has(one)).sort(valuesFirst);
    const shared = all.filter((one) => homes.has(one)).map(({ name }) => code(name));
    for (const one of own) homes.set(one, title);
    undocumented.push(...own.filter(lacksSummary).map(({ name }) => `${name} in ${title}`));
    return [
      `## ${code(title)}`,
      shared.length && `Also exports ${shared.join(', ')}, as above.`,
      ...own.flatMap(printExport),
    ];
  });
  const contents = entries.map(({ title }) => `[${code(title)}](#${title.replace('/', '')})`).join(' · ');
  const text = [INTRODUCTION, contents, ...sections].filter(Boolean).join('\n\n');
  return { text: text.replaceAll('<ArrayBufferLike>', ''), undocumented };
}

/** An interface with members is explained by them. */
function lacksSummary(reflection) {
  return !summaryOf(reflection) && !isForeign(reflection) && !(reflection.kindOf(TYPES) && reflection.children);
}

function valuesFirst(a, b) {
  return a.kindOf(TYPES) - b.kindOf(TYPES) || a.name.localeCompare(b.name, 'en');
}

function printExport(reflection) {
  const heading = `### ${code(reflection.name)}`;
  if (isForeign(reflection)) return [heading, `Re-exported from ${code(packageOf(reflection))}.`];
  const declaration = declarationOf(reflection);
  const summary = summaryOf(reflection);
  const isInherited = reflection.extendedTypes?.some(
    (base) => base.reflection && summaryOf(base.reflection) === summary,
  );
  const members = (reflection.children ?? []).filter((member) => !isForeign(member) && !isListedElsewhere(member));
  return [
    heading,
    declaration && `\`\`\`typescript\n${declaration}\n\`\`\``,
    !isInherited && summary,
    members.flatMap(printMember).join('\n'),
  ];
}

function declarationOf(reflection) {
  const { name, signatures, type, extendedTypes = [] } = reflection;
  const named = name + typeParametersOf(reflection);
  if (signatures) return signatures.map((signature) => `function ${signatureOf(name, signature)}`).join('\n');
  // The name of a schema would tell a reader nothing.
  if (reflection.kindOf(Kind.TypeAlias) && type)
    return `${type}`.includes('z.infer') ? undefined : `type ${named} = ${type}`;
  const bases = extendedTypes.filter(
    (base) => base.reflection || ![reflection.project.packageName, 'typescript'].includes(base.package),
  );
  return bases.length ? `${named} extends ${bases.join(', ')}` : undefined;
}

function printMember(member) {
  const { name, flags, type, getSignature, signatures } = member;
  const line = (text, summary) => `- ${code(text)}${summary && `: ${summary.replace(/\s*\n\s*/g, ' ')}`}`;
  // A class that is exported only as a type, or made only by Likewise, has an undocumented constructor.
  if (member.kindOf(Kind.Constructor) && !summaryOf(member)) return [];
  if (signatures)
    return signatures.map((signature, i) => {
      const isRepeat = i > 0 && summaryOf(signature) === summaryOf(signatures[i - 1]);
      const called = member.kindOf(Kind.Constructor) ? signature.name : name;
      return line(signatureOf(called, signature), isRepeat ? '' : summaryOf(signature));
    });
  return line(`${name}${flags.isOptional ? '?' : ''}: ${type ?? getSignature.type}`, summaryOf(member));
}

function signatureOf(name, signature) {
  const parameters = (signature.parameters ?? []).map(({ name, flags, defaultValue, type }) => {
    const isOptional = flags.isOptional || defaultValue !== undefined;
    return `${flags.isRest ? '...' : ''}${name === '__namedParameters' ? nameFor(type) : name}${isOptional ? '?' : ''}: ${type}`;
  });
  const call = `${name}${typeParametersOf(signature)}(${parameters.join(', ')})`;
  return signature.kindOf(Kind.ConstructorSignature) ? `new ${call}` : `${call}: ${signature.type}`;
}

/** For a destructured parameter: "options" for `CrawlOptions`. */
function nameFor({ name = 'Options' }) {
  return /[A-Z][a-z]*$/.exec(name)?.[0].toLowerCase() ?? 'options';
}

function typeParametersOf({ typeParameters }) {
  return typeParameters ? `<${typeParameters.map(({ name }) => name).join(', ')}>` : '';
}

function summaryOf(reflection) {
  const { comment, signatures, getSignature } = reflection;
  return Comment.combineDisplayParts((comment ?? signatures?.[0].comment ?? getSignature?.comment)?.summary ?? []);
}

/** An inherited member is listed only if its own type is not exported. */
function isListedElsewhere({ inheritedFrom, implementationOf }) {
  return !!(inheritedFrom?.reflection ?? implementationOf);
}

function isForeign(reflection) {
  return !!packageOf(reflection);
}

function packageOf({ sources }) {
  return /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(sources?.[0].fullFileName ?? '')?.[1];
}

function code(text) {
  return text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``;
}
