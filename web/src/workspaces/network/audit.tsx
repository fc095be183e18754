import { type ComponentChildren, createContext, type JSX } from "preact";
import { useContext, useMemo } from "preact/hooks";
import type { Evaluation } from "../../engine/follower";
import { rowsOf } from "../../model/network/tables";
import type { Expert, Result, Study } from "../../model/types.generated";
import { useQueryAside } from "../../state/shown";
import { hasImpact } from "./risk";

export type Audit = {
  /** Whether there is anything to audit: lack of knowledge, or more than one expert. */
  needed: boolean;
  /** The audited result of the study on show. Its risks are labelled with the audit in mind. */
  result?: Result;
  /** The same, or that of an earlier study while this one is under way. */
  latest?: Result;
  failure?: string;
  /** The experts who gave an opinion in the network. */
  speakers: Expert[];
};

const Audited = createContext<Audit>({ needed: false, speakers: [] });

export const useAudit = (): Audit => useContext(Audited);

function speakersIn({ experts = [], network }: Study): Expert[] {
  const opinions = (network?.nodes ?? []).flatMap((node) => node.opinions ?? []);
  const spoke = new Set(opinions.filter((o) => !o.counts && rowsOf(o).some(Boolean)).map((o) => o.expert));
  return experts.filter(({ id }) => spoke.has(id));
}

/** The study, as long as nothing changes that the network's result depends on. */
function useSettled(study: Study | undefined): Study | undefined {
  const { nodes, evidence, cases, fusion, alpha, method, precision, seed } = study?.network ?? {};
  return useMemo(() => study, [study?.experts, nodes, evidence, cases, fusion, alpha, method, precision, seed]);
}

type Props = { evaluation: Evaluation; shown: (string | undefined)[]; children: ComponentChildren };

/** Audits the risks and the nodes on show once the main result is in. Only the views that use the audit are drawn again for it. */
export function Auditing({ evaluation, shown, children }: Props): JSX.Element {
  const study = useSettled(evaluation.study);
  const speakers = useMemo(() => (study ? speakersIn(study) : []), [study?.experts, study?.network?.nodes]);
  const outcome = evaluation.value?.network;
  const imprecise = Object.values(outcome?.nodes ?? {}).some(({ nonspecificity }) => nonspecificity.overall > 0);
  const needed = imprecise || !!outcome?.conditioned || speakers.length > 1;
  const auditNodes = (study?.network?.nodes ?? [])
    .filter((node) => hasImpact(node) || shown.includes(node.id))
    .map(({ id }) => id);
  const ready = needed && study && !evaluation.progress && auditNodes.length > 0;
  const query = useQueryAside(ready ? { sections: ["network"], audit: true, auditNodes } : undefined, study);
  const result = query.study === study ? query.value : undefined;
  const failure = query.error?.plain;
  const audit = useMemo(
    () => ({ needed, result, latest: query.value, failure, speakers }),
    [needed, result, query.value, failure, speakers],
  );
  return <Audited.Provider value={audit}>{children}</Audited.Provider>;
}
