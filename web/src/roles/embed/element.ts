import framePath from "build:frame-path";
import { withOpening } from "../../offline/opening";

const base = (document.currentScript as HTMLScriptElement).src;
let frameText: Promise<string> | undefined;

/** The app as one page. However many elements there are, it is downloaded once. */
function loadFrame(): Promise<string> {
  frameText ??= new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: new URL(framePath, base).href });
    script.onload = () => resolve(Reflect.get(self, "credenceFrame"));
    script.onerror = () => {
      frameText = undefined;
      reject(new Error("Credence could not be downloaded"));
    };
    document.head.append(script);
  });
  return frameText;
}

/** Runs a study in a sandboxed frame, which keeps it from the host's styles, scripts and storage. See docs/instructors.md. */
class CredenceStudy extends HTMLElement {
  static observedAttributes = ["study", "src", "view", "item", "controls"];

  readonly #frame = document.createElement("iframe");
  readonly #lesson = Object.assign(document.createElement("slot"), { name: "lesson" });
  readonly #watcher = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && this.#start(),
    { rootMargin: "200px" },
  );
  #starts = 0;

  constructor() {
    super();
    // Styles set through the object model pass any content security policy of the host's.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(
      ":host{display:block}:host([hidden]){display:none}iframe{display:block;width:100%;height:460px;border:0}",
    );
    // The pop-up is a student's own copy, which needs the app's storage.
    this.#frame.sandbox.add("allow-scripts", "allow-popups", "allow-popups-to-escape-sandbox");
    const shadow = this.attachShadow({ mode: "open" });
    shadow.adoptedStyleSheets = [sheet];
    shadow.append(this.#lesson, this.#frame);
  }

  connectedCallback(): void {
    this.#frame.title = this.title || "Live Credence study";
    addEventListener("message", this.#resize);
    this.#watcher.observe(this);
  }

  disconnectedCallback(): void {
    removeEventListener("message", this.#resize);
    this.#watcher.disconnect();
  }

  attributeChangedCallback(): void {
    if (this.isConnected) this.#watcher.observe(this);
  }

  /** Goes back to the study as it was given. */
  reset(): void {
    this.#watcher.observe(this);
  }

  readonly #resize = ({ source, data }: MessageEvent): void => {
    if (source === this.#frame.contentWindow && data?.credenceHeight > 0)
      this.#frame.style.height = `${Number(data.credenceHeight)}px`;
  };

  async #content(): Promise<string> {
    const [packet, address, view, item, controls] = CredenceStudy.observedAttributes.map(
      (name) => this.getAttribute(name) ?? undefined,
    );
    if (packet) return packet;
    // The parser may not have reached the study inside this element yet.
    if (document.readyState === "loading")
      await new Promise((parsed) => document.addEventListener("DOMContentLoaded", parsed, { once: true }));
    const response = address ? await fetch(address) : undefined;
    if (response && !response.ok) throw new Error(`${address} could not be loaded (status ${response.status})`);
    const study = (await response?.text()) ?? this.querySelector("script")?.textContent;
    const paragraphs = this.#lesson
      .assignedElements()
      .map(({ textContent }) => textContent?.replace(/\s+/g, " ").trim());
    const lesson = paragraphs.length > 0 ? paragraphs.join("\n\n") : undefined;
    return JSON.stringify({ study, view, item, lesson, controls: controls?.split(/[\s,]+/).filter(Boolean) });
  }

  async #start(): Promise<void> {
    this.#watcher.disconnect();
    const start = ++this.#starts;
    try {
      const [page, content] = await Promise.all([loadFrame(), this.#content()]);
      if (start !== this.#starts) return;
      this.shadowRoot?.replaceChildren(this.#lesson, this.#frame);
      this.#frame.srcdoc = withOpening(page, { content, address: new URL("credence.html", base).href });
    } catch (cause) {
      const textContent = `This demo cannot be shown: ${cause instanceof Error ? cause.message : cause}`;
      this.shadowRoot?.replaceChildren(
        this.#lesson,
        Object.assign(document.createElement("p"), { role: "alert", textContent }),
      );
    }
  }
}

if (!customElements.get("credence-study")) customElements.define("credence-study", CredenceStudy);
