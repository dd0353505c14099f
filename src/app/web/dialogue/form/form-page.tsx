// The headings and questions of the page at hand.
import type { JSX } from "preact";
import type { FormHeading, SheetField } from "../../../../engine/views/sheet.ts";
import type { FormProps } from "../field-wiring.ts";
import { useDrawnList } from "../use-drawn-list.ts";
import { FormQuestion, linesOfQuestion, questionDependsOn } from "./form-question.tsx";
import { continuesMatrix, isInMatrix, Matrix, useWindowWidth } from "./matrix.tsx";
import { SectionHeading } from "./section-heading.tsx";

/** A heading, one field, or the rows of a matrix. */
type Block = { readonly key: string } & (
  { readonly heading: FormHeading; readonly level: number } | { readonly fields: [SheetField, ...SheetField[]] }
);

/** On a form with pages, the headings that all of a page's fields stand under are the page's own. */
function sharedHeadings({ sheet, visible }: FormProps["state"]): readonly FormHeading[] {
  const first = sheet.paged ? (visible[0]?.headings ?? []) : [];
  const last = visible.at(-1)?.headings ?? [];
  return first.filter(({ id }, depth) => last[depth]?.id === id);
}

export function PageHeadings(props: FormProps): JSX.Element {
  const headings = sharedHeadings(props.state);
  return (
    <>
      {headings.map((heading, depth) => (
        <SectionHeading
          key={heading.id}
          {...props}
          heading={heading}
          level={depth === headings.length - 1 ? 2 : undefined}
        />
      ))}
    </>
  );
}

function blocksOf(fields: readonly SheetField[], shared: number, firstLevel: number): Block[] {
  const blocks: Block[] = [];
  let open: readonly FormHeading[] = [];
  for (const field of fields) {
    const headings = field.headings?.slice(shared) ?? [];
    for (const [depth, heading] of headings.entries())
      if (open[depth]?.id !== heading.id)
        blocks.push({ key: `heading ${heading.id}`, heading, level: firstLevel + depth });
    const last = blocks.at(-1);
    const isSameSection = open.length === headings.length;
    if (last && "fields" in last && isSameSection && continuesMatrix(last.fields[0], field)) last.fields.push(field);
    else blocks.push({ key: `field ${field.element}`, fields: [field] });
    open = headings;
  }
  return blocks;
}

export function PageQuestions({ state, controller }: FormProps): JSX.Element {
  const { sheet, visible } = state;
  useWindowWidth();
  const shared = sharedHeadings(state).length;
  const blocks = blocksOf(visible, shared, shared > 0 || sheet.heading ? 3 : 2);
  const question = (field: SheetField): JSX.Element => (
    <FormQuestion key={field.element} state={state} controller={controller} field={field} />
  );
  const drawn = useDrawnList(blocks, {
    keyOf: ({ key }) => `${sheet.title} ${key}`,
    dependsOn: (block) =>
      "fields" in block
        ? block.fields.flatMap((field) => questionDependsOn({ state, field }))
        : [block.heading, block.level, state.language],
    linesOf: (block) =>
      "fields" in block ? block.fields.reduce((lines, field) => lines + linesOfQuestion(field), 0) : 2,
    draw: (block, key) => {
      if ("heading" in block)
        return (
          <SectionHeading key={key} state={state} controller={controller} heading={block.heading} level={block.level} />
        );
      const [first] = block.fields;
      if (!isInMatrix(first)) return <FormQuestion key={key} state={state} controller={controller} field={first} />;
      return (
        <Matrix key={key} first={first}>
          {block.fields.filter(({ control }) => control === "matrix").map(question)}
        </Matrix>
      );
    },
    urgent: blocks.findIndex((block) => "fields" in block && block.fields.includes(state.field)),
  });
  return <>{drawn}</>;
}
