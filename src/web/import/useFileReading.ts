import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useId, useState } from "react";
import { orNotFound } from "../api/ApiError";
import { request } from "../api/client";
import { IMMUTABLE } from "../api/queryClient";
import { type FileInput, FileReadingDocument, type ReadingFragment } from "../generated/operations";

export type FileOptions = Omit<FileInput, "name" | "base64">;

export interface FileReading {
  /** While a new reading is on its way, it holds the last one. */
  readonly query: UseQueryResult<ReadingFragment>;
  readonly options: FileOptions;
  readonly setOptions: (changes: FileOptions) => void;
  /** The file with its options, once the server has read it without a problem. */
  readonly input: FileInput | undefined;
}

/** How the server reads a file, with the options that the user gives. A component keeps to one file. */
export function useFileReading(file: File): FileReading {
  const id = useId();
  const [options, setOptions] = useState<FileOptions>({});
  const [content] = useState(() => base64Of(file));
  const query = useQuery({
    queryKey: [IMMUTABLE, id, options],
    async queryFn({ signal }) {
      const input = { name: file.name, base64: await content, ...options };
      const { fileReading } = await request(FileReadingDocument, { file: input }, { signal });
      return { ...orNotFound(fileReading), input };
    },
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const { data, isPlaceholderData } = query;
  const input = !isPlaceholderData && data?.userErrors.length === 0 ? data.input : undefined;
  return { query, options, setOptions: (changes) => setOptions({ ...options, ...changes }), input };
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
