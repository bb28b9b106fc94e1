import { type ReactNode, useState } from "react";
import type { EditsInput } from "../generated/operations";
import { Card } from "../ui/Card";
import { Dialog } from "../ui/Dialog";
import { formatCount } from "../ui/format";
import { useDraft } from "./draft";
import { Preview } from "./Preview";
import { SaveForm } from "./SaveForm";
import { UnclearEntry } from "./UnclearEntry";

export function Changes(): ReactNode {
  const { entries, discard } = useDraft();
  const [isDiscarding, setDiscarding] = useState(false);
  const unclear = entries.find((entry) => entry.value === undefined);
  const edits: EditsInput = {
    set: entries.flatMap(({ series, player, period, value }) =>
      value === undefined ? [] : { series, player, period, value },
    ),
  };
  const title = formatCount(entries.length, "unsaved change");
  return (
    <div className={unclear ? undefined : "halves"}>
      {!unclear && <Preview edits={edits} />}
      <Card
        title={title}
        actions={
          <button className="quiet" onClick={() => setDiscarding(true)}>
            Discard
          </button>
        }
      >
        {unclear && <UnclearEntry entry={unclear} />}
        <SaveForm edits={edits} isReady={!unclear} />
      </Card>

      {isDiscarding && (
        <Dialog
          title={`Discard ${title}?`}
          action="Discard"
          isDestructive
          isPending={false}
          onSubmit={discard}
          onClose={() => setDiscarding(false)}
        >
          <p>The grid goes back to the saved numbers.</p>
        </Dialog>
      )}
    </div>
  );
}
