package restate

// plainIndicators makes plain rows of the indicator rows. Every variable has its bounds.
//
// The bounds say by how much a sum can pass each end of its row. That much is added to the
// end for each condition that is 0. So with all conditions 1 the row is as stated, and with
// any other it always holds.
func (p *problem) plainIndicators() {
	rows := p.rows
	p.rows = nil
	for _, r := range rows {
		if r.when == nil {
			p.addRow(r)
			continue
		}
		var failed sum // how many conditions are 0
		for _, f := range r.when {
			failed.add(one, f.not())
		}
		failed = p.expand(failed.tidy())
		values := p.valuesOf(r.sum)
		if shortfall := r.low.Sub(values.low); shortfall.Sign() > 0 {
			p.addRow(row{sum: r.sum.plus(shortfall, failed), interval: atLeast(r.low), origin: r.origin})
		}
		if excess := values.high.Sub(r.high); excess.Sign() > 0 {
			p.addRow(row{sum: r.sum.plus(excess.Neg(), failed), interval: atMost(r.high), origin: r.origin})
		}
	}
}
