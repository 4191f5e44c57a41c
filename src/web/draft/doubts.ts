import type { Notice } from "../../model/notice.js";
import { forThePage } from "../wording.js";
import type { Draft } from "./types.js";

// A doubt stays above the plan until the user has checked it.

export function withDoubts(draft: Draft, doubts: readonly string[]): Draft {
  return { ...draft, doubts: [...new Set([...draft.doubts, ...doubts])] };
}

export function doubtsAmong(notices: readonly Notice[]): string[] {
  return notices.filter(({ level }) => level === "warning").map(forThePage);
}
