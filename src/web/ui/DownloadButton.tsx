import { useMutation } from "@tanstack/react-query";
import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { orNotFound } from "../api/ApiError";
import type { DownloadFragment } from "../generated/operations";
import { ErrorNotice } from "./ErrorNotice";

interface DownloadButtonProps {
  readonly label: string;
  readonly fetchFile: () => Promise<DownloadFragment | null | undefined>;
}

export function DownloadButton({ label, fetchFile }: DownloadButtonProps): ReactNode {
  const { mutate, isPending, error } = useMutation({
    mutationFn: async () => save(orNotFound(await fetchFile())),
  });
  return (
    <>
      <button onClick={() => isPending || mutate()}>
        {isPending ? <span className="spinner" /> : <Download />}
        {label}
      </button>
      <ErrorNotice error={error} />
    </>
  );
}

function save({ name, mediaType, base64 }: DownloadFragment): void {
  const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}
