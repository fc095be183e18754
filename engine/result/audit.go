package result

import "credence/engine/codec"

// Audit shows what other readings of the same study would give.
type Audit struct {
	Network *NetworkAudit `json:"network,omitzero"`
	// Experts holds the whole result under each expert alone: wherever that expert spoke, the others' opinions are dropped.
	Experts map[string]*Result `json:"experts"`
	// Pools holds the limit states, system and hazards with every quantity pooled in one way, where it can be.
	// It lists the ways that suit some quantity with several opinions.
	Pools map[string]*Result `json:"pools,omitzero"`
	// Refused gives the reason for each expert under whom the study has no result.
	Refused map[string]Remark `json:"refused,omitzero"`
}

// NetworkAudit is ordinary Bayesian inference on the fused rows.
type NetworkAudit struct {
	Nodes map[string]NodeAudit `json:"nodes"`
	// Skipped lists the nodes that would have cost too much.
	Skipped []string `json:"skipped,omitzero"`
}

// NodeAudit is a node's Bayesian answer, and how far it moves when each row may be any
// distribution that its belief function allows. The true range is at least so wide.
type NodeAudit struct {
	// Bayesian takes each row at its estimate.
	Bayesian codec.Numbers `json:"bayesian"`
	Lower    codec.Numbers `json:"lower"`
	Upper    codec.Numbers `json:"upper"`
	// Wider lists the states whose range goes visibly beyond their belief and plausibility.
	Wider []string `json:"wider,omitzero"`
	// Risk is set on nodes that have an impact.
	Risk *RiskAudit `json:"risk,omitzero"`
	// Hurried says that the search tried fewer starts than usual, as the network is large.
	Hurried bool `json:"hurried,omitzero"`
}

// RiskAudit is the same for the expected impact.
type RiskAudit struct {
	Bayesian float64 `json:"bayesian"`
	Lower    float64 `json:"lower"`
	Upper    float64 `json:"upper"`
	Wider    bool    `json:"wider,omitzero"`
}
