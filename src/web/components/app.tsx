import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { askToPersist, registerApp } from "../hosting.js";
import { type Delivery, deliveryOf } from "../plans/arrivals.js";
import { travellerOf } from "../plans/drafts.js";
import { draftIn, holdsPlan, type LinkFault } from "../plans/link.js";
import type { Plans } from "../plans/plans.js";
import { type ParcelReply, take } from "../plans/taking.js";
import type { Editor } from "../state/editor.js";
import { useImport } from "../state/use-import.js";
import { useListener } from "../state/use-listener.js";
import { usePlans } from "../state/use-plans.js";
import { ImportDialog } from "./import/import-dialog.js";
import { MergeDialog } from "./import/merge-dialog.js";
import type { Frame } from "./shell/frame.js";
import { PasteLinkDialog, RefusedLinkDialog } from "./shell/link-dialogs.js";
import { StorageNotices, UpdateNotice } from "./shell/notices.js";
import { OverviewPage } from "./shell/overview-page.js";
import { AddDialog } from "./shell/plan-dialogs.js";
import { PlanPage } from "./shell/plan-page.js";

type Asking =
  | { readonly kind: "traveller" | "link" }
  | { readonly kind: "arrival"; readonly delivery: Delivery }
  | { readonly kind: "refusal"; readonly fault: LinkFault };

/** The overview or one plan, and the dialogs by which plans arrive. */
export function App({ plans }: { plans: Plans }): VNode {
  usePlans(plans);
  const { shown, isBlank } = plans;
  const [asking, ask] = useState<Asking | null>(null);
  const [news, tell] = useState<string | null>(null);
  const [hasUpdate, setHasUpdate] = useState(false);
  useEffect(() => registerApp(() => setHasUpdate(true)), []);
  useEffect(() => void (isBlank || askToPersist()), [isBlank]);
  useTitle(shown);
  useArriving(shown, () => shown && tell(null));

  const importer = useImport(plans, tell);

  const openLink = async (text: string): Promise<void> => {
    const found = await draftIn(text);
    if (typeof found === "string") return ask({ kind: "refusal", fault: found });
    const delivery = deliveryOf(plans, [{ kind: "link", draft: found }], plans.shown);
    ask(delivery && { kind: "arrival", delivery });
  };
  useLinkInAddress(openLink);

  const frame: Frame = {
    plans,
    importer,
    notices: (
      <>
        <StorageNotices plans={plans} />
        {hasUpdate && <UpdateNotice />}
      </>
    ),
    addTraveller: () => ask({ kind: "traveller" }),
    askForLink: () => ask({ kind: "link" }),
  };
  const close = (): void => ask(null);
  const takeLink = (delivery: Delivery, replies: readonly ParcelReply[]): void => {
    take(plans, delivery, replies);
    if (importer.stage === "loaded") importer.dismiss();
    close();
  };
  return (
    <>
      {shown ? <PlanPage key={shown} editor={shown} frame={frame} /> : <OverviewPage frame={frame} news={news} />}
      <ImportDialog plans={plans} importer={importer} />
      {asking?.kind === "traveller" && <AddDialog plans={plans} onClose={close} />}
      {asking?.kind === "link" && <PasteLinkDialog onPaste={openLink} onClose={close} />}
      {asking?.kind === "arrival" && (
        <MergeDialog key={asking.delivery} plans={plans} delivery={asking.delivery} onTake={takeLink} onClose={close} />
      )}
      {asking?.kind === "refusal" && <RefusedLinkDialog fault={asking.fault} onClose={close} />}
    </>
  );
}

/** A plan in the address is taken out of it at once, so that a reload or a bookmark does not bring it again. */
function useLinkInAddress(open: (address: string) => void): void {
  const take = (): void => {
    const { hash, pathname, search } = location;
    if (!holdsPlan(hash)) return;
    history.replaceState(null, "", pathname + search);
    open(hash);
  };
  useLayoutEffect(take, []);
  useListener("hashchange", take);
}

const TITLE = document.title;

/** Tells two tabs apart. */
function useTitle(shown: Editor | null): void {
  const title = [shown?.isTrial && "Trial", shown && travellerOf(shown.state.draft), TITLE].filter(Boolean).join(" · ");
  useLayoutEffect(() => {
    document.title = title;
  }, [title]);
}

/** Another plan is a new page: it is read from the top, and the focus goes to its name. */
function useArriving(shown: Editor | null, onArrival: () => void): void {
  const last = useRef(shown);
  useLayoutEffect(() => {
    if (last.current === shown) return;
    last.current = shown;
    onArrival();
    scrollTo(0, 0);
    // After a dialog that has just closed has handed the focus back.
    setTimeout(() =>
      document.querySelector<HTMLElement>(".trial-bar p, #whose, #plan")?.focus({ preventScroll: true }),
    );
  }, [shown]);
}
