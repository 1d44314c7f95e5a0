// Package matrices is the page at /matrices/, which builds, checks, shows and
// exports each of the paper's constructions.
package matrices

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/heatmap"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/matrix"
	"github.com/orthocipher/orthocipher/internal/task/construct"
)

// maxInlineCheck is the greatest order that is checked without a worker.
const maxInlineCheck = 128

// Where the Hadamard factor comes from.
const (
	noFactor    = "None"
	builtFactor = "Built here"
	ownFactor   = "Your own"
)

// Page is the matrices page.
type Page struct {
	form   construct.Recipe // with both kinds of Hadamard input, whichever is in use
	factor string
	err    error // about the form

	// The rest describes the last form that was valid.
	recipe construct.Recipe
	plan   *construct.Plan
	m      *matrix.Matrix

	checking *job.Job
	weight   field.Elem
	checkErr error

	picture, gram heatmap.Map
	rows          [2]int
	rowTexts      [2]string

	export exporter

	presenter widget.Presenter
	adjusting bool // whether the form is on show while presenting
}

// An exporter is the state of the export panel.
type exporter struct {
	format  construct.Format
	running *job.Job
	text    string // the export, if it is small enough to copy
	err     error
	copier  widget.Copier
}

// New returns the page.
func New() *Page {
	p := &Page{
		form:   construct.Recipe{Field: "13", T: "2", Weight: "1", R: "2", S: "3", U: "1", Hadamard: "4"},
		factor: noFactor, export: exporter{format: construct.Formats[0]},
	}
	p.picture.Zoomable = true
	p.gram.Zoomable = true
	p.gram.OnSelect = p.pickRows
	return p
}

// OnMount implements [ui.Mounter].
func (p *Page) OnMount(ctx ui.Context) { p.refresh(ctx) }

func (p *Page) refresh(ctx ui.Context) {
	recipe := p.form
	switch p.factor {
	case noFactor:
		recipe.Hadamard = ""
		recipe.OwnHadamard = ""
	case builtFactor:
		recipe.OwnHadamard = ""
	case ownFactor:
		recipe.OwnHadamard += "\n" // so that an empty box is not taken for no factor
	}
	p.err = nil
	if p.m != nil && recipe == p.recipe {
		return
	}
	plan, err := recipe.Read(job.MaxOrder)
	var m *matrix.Matrix
	if err == nil {
		m, err = plan.Build()
	}
	if err != nil {
		p.err = err
		return
	}
	p.recipe = recipe
	p.plan = plan
	p.m = m
	p.check(ctx)
	p.picture.Show(heatmap.Of("M", m))
	p.gram.Show(heatmap.GramOf("M", m))
	if p.rowTexts[0] == "" || max(p.rows[0], p.rows[1]) >= plan.Order {
		p.rows = [2]int{1, 3}
	}
	p.pickRows(p.rows[0], p.rows[1])
	p.prepareExport()
}

func (p *Page) check(ctx ui.Context) {
	p.checking.Cancel()
	p.checking = nil
	p.checkErr = nil
	if p.plan.Order <= maxInlineCheck {
		p.weight, p.checkErr = construct.Check(p.m)
		return
	}
	spec := job.Spec{Op: job.Matrix, Recipe: p.recipe}
	p.checking = job.Start(ctx, spec, ctx.NewBlob(nil), func(_ ui.Context, r job.Result) {
		p.checking = nil
		p.checkErr = r.Err
		if r.Err == nil {
			p.weight, p.checkErr = p.plan.Field.ParseElem(r.Report.Notes[0])
		}
	})
}

func (p *Page) pickRows(i, j int) {
	p.rows = [2]int{i, j}
	p.rowTexts = [2]string{strconv.Itoa(i), strconv.Itoa(j)}
	p.picture.Rows = p.rows[:]
	p.gram.Select(i, j)
}

// typeRow takes what is in the box for a row's number. The rows on show change only when that is valid.
func (p *Page) typeRow(which int, text string) {
	if row, err := strconv.Atoi(text); err == nil && row >= 0 && row < p.plan.Order {
		p.rows[which] = row
		p.pickRows(p.rows[0], p.rows[1])
	}
	p.rowTexts[which] = text
}

func (p *Page) rowsErr() error {
	for which, text := range p.rowTexts {
		if n, err := strconv.Atoi(text); err != nil || n != p.rows[which] {
			return fmt.Errorf("the rows run from 0 to %d", p.plan.Order-1)
		}
	}
	return nil
}

// faultIn returns the form's error, if it is in one input.
func (p *Page) faultIn(input string) error {
	if e, ok := errors.AsType[*construct.InputError](p.err); ok && e.Input == input {
		return e
	}
	return nil
}
