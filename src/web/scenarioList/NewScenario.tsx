import { Download, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { DropZone } from "../import/DropZone";
import { Card } from "../ui/Card";
import { BlankDialog, ExampleDialog, FileDialog } from "./dialogs";
import { EXAMPLES, TEMPLATES } from "./starters";

export function NewScenario(): ReactNode {
  const [dialog, setDialog] = useState<ReactNode>();
  const close = (): void => setDialog(undefined);
  return (
    <Card title="New scenario">
      <DropZone onFile={(file) => setDialog(<FileDialog file={file} onClose={close} />)} />
      <div className="choices">
        <h3>Start from an example</h3>
        {EXAMPLES.map((example) => (
          <button
            key={example.name}
            className="quiet"
            onClick={() => setDialog(<ExampleDialog example={example} onClose={close} />)}
          >
            <Plus /> {example.name}
          </button>
        ))}
        <button className="quiet" onClick={() => setDialog(<BlankDialog onClose={close} />)}>
          <Plus /> Blank scenario
        </button>
      </div>
      <div className="choices">
        <h3>Download a template</h3>
        {TEMPLATES.map(({ url, file, layout }) => (
          <a key={file} className="button quiet" href={url} download={file}>
            <Download /> {layout}
          </a>
        ))}
      </div>
      {dialog}
    </Card>
  );
}
