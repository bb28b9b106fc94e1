import { Download, Plus, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Card } from "../ui/Card";
import { CreateDialog } from "./CreateDialog";
import { EXAMPLES, type Source, TEMPLATES } from "./starters";

export function NewScenario(): ReactNode {
  const [source, setSource] = useState<Source>();
  return (
    <Card title="New scenario">
      <DropZone
        onFile={(file) =>
          setSource({ file, name: file.name.replace(/\.\w+$/, ""), description: "" })
        }
      />
      <div className="choices">
        <h3>Start from an example</h3>
        {EXAMPLES.map((example) => (
          <button
            key={example.name}
            className="quiet"
            onClick={() => setSource({ ...example, name: `My ${example.name}` })}
          >
            <Plus /> {example.name}
          </button>
        ))}
      </div>
      <div className="choices">
        <h3>Download a template</h3>
        {TEMPLATES.map(({ url, file, layout }) => (
          <a key={file} className="button quiet" href={url} download={file}>
            <Download /> {layout}
          </a>
        ))}
      </div>
      {source && <CreateDialog source={source} onClose={() => setSource(undefined)} />}
    </Card>
  );
}

function DropZone({ onFile }: { readonly onFile: (file: File) => void }): ReactNode {
  const [isHovered, setHovered] = useState(false);
  function take(files: FileList | null): void {
    if (files?.length) onFile(files[0]);
  }
  return (
    <label
      className="drop-zone"
      data-hovered={isHovered}
      onDragOver={(event) => {
        event.preventDefault();
        setHovered(true);
      }}
      onDragLeave={() => setHovered(false)}
      onDrop={(event) => {
        event.preventDefault();
        setHovered(false);
        take(event.dataTransfer.files);
      }}
    >
      <Upload />
      <strong>Drop a spreadsheet here</strong>
      <span className="muted">or choose an XLSX, CSV or JSON file</span>
      <input
        type="file"
        accept=".xlsx,.csv,.tsv,.txt,.json"
        onChange={({ target }) => {
          take(target.files);
          // Reset, or choosing the same file again after correcting it would fire no event.
          target.value = "";
        }}
      />
    </label>
  );
}
