import { type ReactNode, useState } from "react";
import { DropZone } from "../import/DropZone";
import { FileReport } from "../import/FileReport";
import { useFileReading } from "../import/useFileReading";
import { useScenario } from "../scenarioPage/context";
import { type Closable, Dialog } from "../ui/Dialog";
import { CommitReview } from "./CommitReview";
import { useCommit } from "./useCommit";

/** Saves a file as the next version, after showing how it was read and what it changes. */
export function UploadDialog({ onClose }: Closable): ReactNode {
  const { version } = useScenario();
  const [file, setFile] = useState<File>();
  if (file) return <ReviewDialog file={file} onClose={onClose} />;
  return (
    <Dialog title="Upload a file as a new version" onClose={onClose}>
      <p>
        The file takes the place of all the numbers of version {version.number}. You see what
        changes before anything is saved.
      </p>
      <DropZone onFile={setFile} />
    </Dialog>
  );
}

function ReviewDialog({ file, onClose }: Closable & { readonly file: File }): ReactNode {
  const reading = useFileReading(file);
  const commit = useCommit({ file: reading.input });
  return (
    <Dialog
      title={`New version from ${file.name}`}
      action={commit.action}
      isWide
      isPending={commit.isPending}
      isReady={commit.review.isReady}
      onSubmit={(field) => commit.save(field("message"))}
      onClose={onClose}
    >
      <label className="field">
        Message
        <input name="message" defaultValue={`Upload ${file.name}`} />
      </label>
      <FileReport file={reading} />
      {reading.input && (
        <>
          <h2>What would change</h2>
          <CommitReview commit={commit} listsValues knownWarnings={reading.query.data?.warnings} />
        </>
      )}
    </Dialog>
  );
}
