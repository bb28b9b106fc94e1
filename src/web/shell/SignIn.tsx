import { type ReactNode, type SubmitEvent, useState } from "react";
import { hasCode } from "../api/ApiError";
import { request } from "../api/client";
import { queryClient } from "../api/queryClient";
import { storeToken } from "../api/token";
import { ViewerDocument } from "../generated/operations";
import { ErrorNotice } from "../ui/ErrorNotice";
import { Notice } from "../ui/Notice";

export function SignIn(): ReactNode {
  const [text, setText] = useState("");
  const [error, setError] = useState<Error | null>(null);

  function signIn(event: SubmitEvent): void {
    event.preventDefault();
    const token = text.trim();
    request(ViewerDocument, {}, { token }).then(() => {
      storeToken(token);
      return queryClient.resetQueries();
    }, setError);
  }

  return (
    <form className="card sign-in" onSubmit={signIn}>
      <title>Sign in · Costshare</title>
      <h1>Sign in</h1>
      <p className="muted">
        Paste the access token that you got from whoever runs this server. This browser keeps it
        until you sign out.
      </p>
      <label className="field">
        Access token
        <input
          type="password"
          required
          autoFocus
          pattern="\s*[!-~]+\s*"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </label>
      {hasCode(error, "UNAUTHENTICATED") ? (
        <Notice tone="error">That token is wrong, has expired or was revoked.</Notice>
      ) : (
        <ErrorNotice error={error} />
      )}
      <button className="primary">Sign in</button>
    </form>
  );
}
