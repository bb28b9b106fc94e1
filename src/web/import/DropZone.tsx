import { Upload } from "lucide-react";
import { type ReactNode, useState } from "react";

export function DropZone({ onFile }: { readonly onFile: (file: File) => void }): ReactNode {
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
