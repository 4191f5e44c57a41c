import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { encode } from "uqr";
import { hostedAddress, isHostedOnThisDevice } from "../../hosting.js";
import { forCopying } from "../../plans/copies.js";
import { fitsQrCode, linkTo } from "../../plans/link.js";
import type { Editor } from "../../state/editor.js";
import { Dialog } from "../import/dialog.js";

const TITLE = "Send to my phone";
/** The blank edge that the standard asks for, in modules. */
const QUIET_ZONE = 4;

interface Props {
  readonly editor: Editor;
  onSave(): void;
  onClose(): void;
}

export function SendDialog({ editor, onSave, onClose }: Props): VNode | null {
  const page = hostedAddress();
  const [link, setLink] = useState<string | null | undefined>(page ? undefined : null);
  useEffect(() => void (page && linkTo(page, forCopying(editor)).then(setLink)), [editor.state.draft]);
  if (link === undefined) return null;
  if (link !== null) {
    return (
      <Dialog title={TITLE} onClose={onClose}>
        <Link link={link} />
      </Dialog>
    );
  }
  const save = (
    <button type="button" class="primary" onClick={onSave}>
      Save the plan as a file
    </button>
  );
  return (
    <Dialog title={TITLE} buttons={save} onClose={onClose}>
      {page ? (
        <p>This plan is too large for a link. Save it as a file, and open that on the other device.</p>
      ) : (
        <p>
          This page is a file on your computer, so a phone cannot follow a link to it. The command{" "}
          <code>passports web --out DIR</code> writes an app for any HTTPS host. Save the plan as a file, and open it in
          that app.
        </p>
      )}
    </Dialog>
  );
}

function Link({ link }: { link: string }): VNode {
  const [outcome, setOutcome] = useState("");
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link);
      setOutcome("The link is copied.");
    } catch {
      document.querySelector<HTMLInputElement>("#link")?.select();
      setOutcome("This browser would not copy it. The link is selected, for you to copy.");
    }
  };
  // Closing the share sheet counts as a failure, and is none.
  const share = (): Promise<void> =>
    navigator
      .share({ title: "Passport plan", url: link })
      .catch(({ name }) => (name === "AbortError" ? undefined : copy()));
  return (
    <>
      <p>
        <b>Whoever has this link can read the plan,</b> with its dates, passports and notes. The plan is inside the link
        itself, and is not sent to the host of this page. Later changes need a new link.
      </p>
      {isHostedOnThisDevice() && (
        <p class="notice warning">This page is served by this device alone, so no other device can open the link.</p>
      )}
      {fitsQrCode(link) ? <QrCode text={link} /> : <p>The plan is too long for a QR code. Send the link.</p>}
      <div class="buttons link-row">
        <input id="link" type="text" aria-label="Link" readOnly value={link} />
        {"share" in navigator && (
          <button type="button" class="primary" onClick={share}>
            Share
          </button>
        )}
        <button type="button" onClick={copy}>
          Copy the link
        </button>
      </div>
      <p role="status">{outcome}</p>
    </>
  );
}

/** Black on white in either colour scheme, since not every camera reads an inverted code. */
function QrCode({ text }: { text: string }): VNode {
  const { size, path } = useMemo(() => {
    const { size, data } = encode(text, { border: QUIET_ZONE, boostEcc: true });
    return {
      size,
      path: data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ""))).join(""),
    };
  }, [text]);
  return (
    <svg
      class="qr"
      style={{ "--modules": `${size}px` }}
      role="img"
      aria-label="The link as a QR code"
      viewBox={`0 0 ${size} ${size}`}
    >
      <path d={path} />
    </svg>
  );
}
