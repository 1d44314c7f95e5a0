package seal

import (
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/orthocipher/orthocipher/app/internal/job"
	"github.com/orthocipher/orthocipher/app/internal/ui"
	"github.com/orthocipher/orthocipher/app/internal/widget"
	"github.com/orthocipher/orthocipher/app/internal/widget/files"
)

// earlier returns the files and folders that more files are added to. There are none if the
// page is unlocking, or shows a result that the user has taken.
func (p *Page) earlier(more []ui.Blob) (list []ui.Blob, folders []string) {
	in := p.given
	if in == nil || in.unlocking() || p.result != nil && p.result.taken() {
		return nil, nil
	}
	if !in.failed {
		return in.files, in.folders
	}
	// A file that has changed since it was chosen cannot be read, and choosing it again mends that.
	again := map[string]bool{}
	for _, file := range more {
		again[file.Path()] = true
	}
	return slices.DeleteFunc(slices.Clone(in.files), func(file ui.Blob) bool { return again[file.Path()] }), in.folders
}

// takeFiles makes one zip of these files and the earlier ones.
func (p *Page) takeFiles(ctx ui.Context, more []ui.Blob, moreFolders []string) {
	list, folders := p.earlier(more)
	adding := len(list)+len(folders) > 0
	in := &input{files: slices.Concat(list, more), folders: slices.Concat(folders, moreFolders), name: "files.zip"}
	in.blob = ctx.Join(in.files)
	if err := files.CheckSize(in.blob.Size(), p.limit); err != nil {
		p.err = err
		return
	}
	in.manifest = job.NewManifest(in.files, in.folders)
	in.names = topNames(in.files, in.folders)
	if len(in.names) == 1 && len(in.folders) > 0 {
		in.name = strings.TrimSuffix(in.names[0], "/") + ".zip"
	}
	p.give(in)
	if adding {
		p.displaced = nil
	}
}

// topNames lists the folders that are in no other, each with a slash, and then the files that are in none.
func topNames(list []ui.Blob, folders []string) (names []string) {
	seen := map[string]bool{}
	for _, folder := range folders {
		if top, _, _ := strings.Cut(folder, "/"); !seen[top] {
			seen[top] = true
			names = append(names, top+"/")
		}
	}
	for _, file := range list {
		if !strings.Contains(file.Path(), "/") {
			names = append(names, file.Path())
		}
	}
	return names
}

// maxNames is the most names that are listed.
const maxNames = 100

func renderNames(names []string) g.Node {
	item := func(name string) g.Node { return h.Li(fileName(name)) }
	return h.Ul(h.Class("names hint"), h.TabIndex("0"), h.Aria("label", "In the zip"),
		g.Map(names[:min(len(names), maxNames)], item),
		g.If(len(names) > maxNames, h.Li(widget.Phrase("and %d more", len(names)-maxNames))))
}
