import { type ReactNode, useState } from "react";
import type { Series } from "../generated/operations";
import { useScenario } from "../scenarioPage/context";
import { Menu, type MenuItem } from "../ui/Menu";
import { addPeriod, type Axis, remove, rename, rollForward } from "./draft";
import { AddFirmDialog, NameDialog } from "./lineDialogs";
import type { Position } from "./matrix";
import { UploadDialog } from "./UploadDialog";
import { useDraft } from "./useDraft";

interface DataMenusProps {
  /** The cell whose firm and period the menus act on. */
  readonly active: Position;
  readonly shown: readonly Series[];
  readonly onShow: (series: Series) => void;
  readonly onGoTo: (position: Position) => void;
}

export function DataMenus({ active, shown, onShow, onGoTo }: DataMenusProps): ReactNode {
  const { allSeries } = useScenario();
  const { draft, change } = useDraft();
  const [dialog, setDialog] = useState<ReactNode>();
  const onClose = (): void => setDialog(undefined);
  const opens = (name: string, opened: ReactNode): MenuItem => ({
    name: `${name}…`,
    onSelect: () => setDialog(opened),
  });

  const { player: firms, period: periods } = draft.lines;
  const [first, last, current] = [0, periods.length - 1, active.column].map(
    (index) => periods[index].name,
  );

  function itemsFor(axis: Axis, name: string): (MenuItem | false)[] {
    return [
      opens(
        `Rename ${name}`,
        <NameDialog
          title={`Rename ${name}`}
          action="Rename"
          axis={axis}
          freed={name}
          initial={name}
          apply={(to) => rename(draft, axis, name, to)}
          onClose={onClose}
        >
          Its history and any merge follow the new name.
        </NameDialog>,
      ),
      draft.lines[axis].length > 1 && {
        name: `Remove ${name}`,
        onSelect: () => change(remove(draft, axis, name)),
      },
    ];
  }

  const addsPeriod = (name: string, title: string, position: number, model: string): MenuItem =>
    opens(
      name,
      <NameDialog
        title={title}
        action="Add"
        axis="period"
        initial={position === periods.length ? labelAfter(last) : ""}
        apply={(label) => addPeriod(draft, label, position)}
        onDone={() => onGoTo({ ...active, column: position })}
        onClose={onClose}
      >
        It starts as a copy of {model}.
      </NameDialog>,
    );

  const additions = [
    opens(
      "A firm",
      <AddFirmDialog
        series={shown}
        onDone={() => onGoTo({ row: firms.length, column: 0 })}
        onClose={onClose}
      />,
    ),
    addsPeriod("A period at the end", "Add a period", periods.length, last),
    addsPeriod(
      `A period before ${current}`,
      `Add a period before ${current}`,
      active.column,
      current,
    ),
  ];
  const furtherSeries = Object.values(allSeries)
    .filter(({ series }) => !shown.includes(series))
    .map(({ name, series }) => ({ name, onSelect: () => onShow(series) }));
  const ofWhole = [
    opens(
      "Roll forward",
      <NameDialog
        title="Roll forward a period"
        action="Roll forward"
        axis="period"
        freed={first}
        initial={labelAfter(last)}
        apply={(label) => rollForward(draft, label)}
        onDone={() => onGoTo({ ...active, column: periods.length - 1 })}
        onClose={onClose}
      >
        This drops {first}, and adds a period at the end that starts as a copy of {last}.
      </NameDialog>,
    ),
    opens("Upload a file as a new version", <UploadDialog onClose={onClose} />),
  ];

  return (
    <>
      <Menu label="Add" groups={[additions, furtherSeries]} />
      <Menu
        label="Change"
        groups={[itemsFor("player", firms[active.row].name), itemsFor("period", current), ofWhole]}
      />
      {dialog}
    </>
  );
}

/** The next label after a small number, or a month such as 2025-12. For any other, the user knows best. */
function labelAfter(label: string): string {
  if (/^[1-9]\d{0,3}$/.test(label)) return String(Number(label) + 1);
  const [, year, month] = /^(\d{4})-(0[1-9]|1[0-2])$/.exec(label) ?? [];
  return year ? new Date(Date.UTC(Number(year), Number(month))).toISOString().slice(0, 7) : "";
}
