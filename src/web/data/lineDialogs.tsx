import { type ReactNode, useState } from "react";
import type { Series } from "../generated/operations";
import { readings } from "../numbers/readNumber";
import { useScenario } from "../scenarioPage/context";
import { type Closable, Dialog, type Field } from "../ui/Dialog";
import { Notice } from "../ui/Notice";
import { addPlayer, type Axis, type Draft, repeats } from "./draft";
import { allowedIn, readValue } from "./matrix";
import { useDraft } from "./useDraft";

interface NameDialogProps extends Closable {
  readonly title: string;
  readonly action: string;
  readonly axis: Axis;
  readonly initial?: string;
  /** A name that the change makes free. */
  readonly freed?: string;
  /** Gives the changed draft, or what is wrong with the form. */
  readonly apply: (name: string, field: Field) => Draft | string;
  readonly onDone?: () => void;
  readonly children: ReactNode;
}

/** Asks for the name of a firm or the label of a period, and changes the draft. */
export function NameDialog({
  axis,
  initial,
  freed,
  apply,
  onDone,
  children,
  ...dialog
}: NameDialogProps): ReactNode {
  const { draft, change } = useDraft();
  const [problem, setProblem] = useState<string>();

  function submit(field: Field): void {
    // As the server stores it, or the draft's entries would not find their cells.
    const name = field("name").trim().normalize("NFC");
    const isTaken = name !== freed && draft.lines[axis].some((line) => line.name === name);
    const next = isTaken ? `“${name}” is there already. Choose another.` : apply(name, field);
    if (typeof next === "string") return setProblem(next);
    change(next);
    onDone?.();
    dialog.onClose();
  }

  return (
    <Dialog {...dialog} onSubmit={submit}>
      <label className="field">
        {axis === "player" ? "Name" : "Label"}
        <input name="name" required pattern=".*\S.*" maxLength={200} defaultValue={initial} />
      </label>
      <div className="stack">{children}</div>
      {problem && <Notice tone="error">{problem}</Notice>}
    </Dialog>
  );
}

interface AddFirmDialogProps extends Closable {
  readonly series: readonly Series[];
  readonly onDone: () => void;
}

/** Asks for the firm's costs too, because no made-up cost is harmless: the whole pool may use it. */
export function AddFirmDialog({ series, ...dialog }: AddFirmDialogProps): ReactNode {
  const { allSeries } = useScenario();
  const { draft } = useDraft();
  const asked = series.filter(repeats).map((each) => allSeries[each]);

  function apply(name: string, field: Field): Draft | string {
    const start: Partial<Record<Series, string>> = {};
    for (const info of asked) {
      const text = field(info.series);
      const value = readValue(info, text);
      if (value === undefined) {
        return readings(text).length > 1
          ? `“${text}” could be two numbers. Leave out a thousands mark, or add a 0 to the decimals.`
          : `The ${info.label} must be ${allowedIn(info)}.`;
      }
      if (value !== info.defaultValue) start[info.series] = value;
    }
    return addPlayer(draft, name, start);
  }

  return (
    <NameDialog {...dialog} title="Add a firm" action="Add" axis="player" apply={apply}>
      <p className="muted">
        These go into every period. You can then change single ones in the grid.
      </p>
      <div className="fields">
        {asked.map(({ series, name, defaultMeaning }) => (
          <label key={series} className="field">
            {name}
            <input
              name={series}
              inputMode="decimal"
              autoComplete="off"
              required={!defaultMeaning}
              placeholder={defaultMeaning ?? undefined}
            />
          </label>
        ))}
      </div>
    </NameDialog>
  );
}
