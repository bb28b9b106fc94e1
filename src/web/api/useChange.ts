import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import type { ConflictFragment, ProblemFragment } from "../generated/operations";
import { ApiError } from "./ApiError";
import { cache, LIVE } from "./cache";
import { type Operation, request } from "./client";

interface Payload {
  readonly userErrors: readonly ProblemFragment[];
  readonly conflicts?: readonly ConflictFragment[];
}

/** Runs a mutation whose payload is aliased `outcome`. A refusal becomes an `ApiError`. */
export function useChange<Outcome extends Payload, Variables extends object>(
  document: Operation<{ outcome: Outcome }, Variables>,
  onDone?: (outcome: Outcome) => void,
): UseMutationResult<Outcome, Error, Variables> {
  return useMutation({
    async mutationFn(variables: Variables) {
      const { outcome } = await request(document, variables);
      // A refusal too can mean that what is on the screen is out of date.
      await cache.invalidateQueries({ queryKey: [LIVE] });
      if (outcome.userErrors.length > 0) throw new ApiError(outcome.userErrors, outcome.conflicts);
      return outcome;
    },
    onSuccess: (outcome) => onDone?.(outcome),
  });
}
