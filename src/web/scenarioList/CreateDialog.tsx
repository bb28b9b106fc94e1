import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ApiError } from "../api/ApiError";
import { useApiMutation } from "../api/hooks";
import { CreateDocument } from "../generated/operations";
import { goToSaved } from "../scenarioPage/route";
import { TeamField } from "../shell/TeamField";
import { Dialog } from "../ui/Dialog";
import { ErrorNotice } from "../ui/ErrorNotice";
import type { Source } from "./starters";

interface CreateDialogProps {
  readonly source: Source;
  readonly onClose: () => void;
}

export function CreateDialog({ source, onClose }: CreateDialogProps): ReactNode {
  const create = useApiMutation(CreateDocument, goToSaved);
  const upload = useMutation({
    async mutationFn(field: (name: string) => string | undefined) {
      const file = {
        name: source.file.name,
        base64: await base64Of(source.file),
        decimalMark: field("decimalMark"),
      };
      const name = field("name") ?? "";
      await create.mutateAsync({
        input: { name, description: field("description"), team: field("team"), file },
      });
    },
  });
  const needsMark =
    create.variables?.input.file?.decimalMark !== undefined ||
    (upload.error instanceof ApiError &&
      upload.error.problems.some(({ field }) => field?.includes("decimalMark")));

  return (
    <Dialog
      title={`New scenario from ${source.file.name}`}
      action="Create"
      isPending={upload.isPending}
      onSubmit={upload.mutate}
      onClose={onClose}
    >
      <label className="field">
        Name
        <input name="name" required defaultValue={source.name} />
      </label>
      <label className="field">
        Description (optional)
        <textarea name="description" rows={3} defaultValue={source.description} />
      </label>
      <TeamField />
      {needsMark && (
        <label className="field">
          Decimal mark in this file
          <select name="decimalMark" required>
            <option value="">Choose…</option>
            <option value=".">Point, as in 1,250.5</option>
            <option value=",">Comma, as in 1.250,5</option>
          </select>
        </label>
      )}
      <ErrorNotice error={upload.error} />
    </Dialog>
  );
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve((reader.result as string).split(",")[1] ?? "");
    reader.onerror = () =>
      reject(new Error(`${file.name} cannot be read. If it has changed, choose it again.`));
    reader.readAsDataURL(file);
  });
}
