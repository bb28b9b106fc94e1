import type { ReactNode } from "react";
import { useApiMutation } from "../api/hooks";
import {
  CreateDocument,
  type ScenarioCreateInput,
  type SituationInput,
} from "../generated/operations";
import { FileReport } from "../import/FileReport";
import { useFileReading } from "../import/useFileReading";
import { goToSaved, type Tab } from "../scenarioPage/route";
import { TeamField } from "../shell/TeamField";
import { type Closable, Dialog, type Field } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import type { Example } from "./starters";

export function ExampleDialog({
  example,
  onClose,
}: Closable & { readonly example: Example }): ReactNode {
  const { name, description, situation } = example;
  return (
    <CreateDialog
      title={`New scenario from ${name}`}
      name={`My ${name}`}
      description={description}
      content={() => ({ situation })}
      onClose={onClose}
    />
  );
}

export function FileDialog({ file, onClose }: Closable & { readonly file: File }): ReactNode {
  const reading = useFileReading(file);
  const { input } = reading;
  return (
    <CreateDialog
      title={`New scenario from ${file.name}`}
      name={file.name.replace(/\.\w+$/, "")}
      isWide
      content={input && (() => ({ file: input }))}
      onClose={onClose}
    >
      <FileReport file={reading} />
    </CreateDialog>
  );
}

export function BlankDialog({ onClose }: Closable): ReactNode {
  return (
    <CreateDialog
      title="New blank scenario"
      tab="data"
      content={(field) => ({ situation: blankSituation(field) })}
      onClose={onClose}
    >
      <div className="fields">
        <label className="field">
          Firms, one on each line
          <textarea name="firms" required rows={5} defaultValue={"Firm A\nFirm B\nFirm C"} />
        </label>
        <label className="field">
          Periods, one on each line
          <textarea name="periods" required rows={5} defaultValue={"Q1\nQ2\nQ3\nQ4"} />
        </label>
      </div>
      <p className="muted">
        Every demand starts at 0 and every cost at 1, until you type or paste your own.
      </p>
    </CreateDialog>
  );
}

function blankSituation(field: Field): SituationInput {
  const linesOf = (name: string): string[] =>
    field(name)
      .split(/[\r\n\t]+/)
      .filter((line) => line.trim());
  const periods = linesOf("periods");
  const values = {
    demand: periods.map(() => "0"),
    productionCost: ["1"],
    holdingCost: ["1"],
    backlogCost: ["1"],
  };
  return { periods, players: linesOf("firms").map((name) => ({ name, ...values })) };
}

interface CreateDialogProps extends Closable {
  readonly title: string;
  readonly name?: string;
  readonly description?: string;
  /** The view to open afterwards. */
  readonly tab?: Tab;
  readonly isWide?: boolean;
  /** Undefined while there is nothing that could be saved. */
  readonly content: ((field: Field) => Pick<ScenarioCreateInput, "file" | "situation">) | undefined;
  readonly children?: ReactNode;
}

function CreateDialog({
  name,
  description,
  tab,
  content,
  children,
  ...dialog
}: CreateDialogProps): ReactNode {
  const create = useApiMutation(CreateDocument, (saved) => goToSaved(saved, { tab }));
  function submit(field: Field): void {
    const labels = { name: field("name"), description: field("description"), team: field("team") };
    create.mutate({ input: { ...labels, ...content?.(field) } });
  }
  return (
    <Dialog
      {...dialog}
      action="Create"
      isPending={create.isPending}
      isReady={content !== undefined}
      onSubmit={submit}
    >
      <div className={dialog.isWide ? "fields wide" : "stack"}>
        <label className="field">
          Name
          <input name="name" required defaultValue={name} />
        </label>
        <label className="field">
          Description (optional)
          <textarea name="description" rows={description ? 3 : 1} defaultValue={description} />
        </label>
        <TeamField />
      </div>
      {children}
      <ErrorNotice error={create.error} />
    </Dialog>
  );
}
