package hillattack

// A meter turns work done into reports of progress. Work is counted in any one unit.
type meter struct {
	report      func(part float64) // may be nil
	done, total float64
	reported    float64
}

func (m *meter) add(work float64) {
	const step = 0.01
	m.done += work
	part := min(m.done/m.total, 1)
	if m.report != nil && part >= m.reported+step {
		m.reported = part
		m.report(part)
	}
}
