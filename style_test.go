package main

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"strings"
	"testing"
)

// hiddenEffects finds each if or switch whose statement before the semicolon does more than
// set plain variables, of which the condition tests at least one.
func hiddenEffects(file *ast.File) (places []token.Pos) {
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.IfStmt:
			if n.Init != nil && !setsValueFor(n.Init, n.Cond) {
				places = append(places, n.Pos())
			}
		case *ast.SwitchStmt:
			if n.Init != nil && !setsValueFor(n.Init, n) {
				places = append(places, n.Pos())
			}
		case *ast.ForStmt:
			if _, isCall := n.Init.(*ast.ExprStmt); isCall {
				places = append(places, n.Pos())
			}
		}
		return true
	})
	return places
}

func setsValueFor(init ast.Stmt, test ast.Node) bool {
	assign, ok := init.(*ast.AssignStmt)
	if !ok || assign.Tok != token.DEFINE && (assign.Tok != token.ASSIGN || len(assign.Rhs) > 1) {
		return false
	}
	names := map[string]bool{}
	for _, target := range assign.Lhs {
		name, plain := target.(*ast.Ident)
		// Setting an outer variable is an effect, but for an error that is tested at once.
		if !plain || assign.Tok == token.ASSIGN && name.Name != "err" && name.Name != "_" {
			return false
		}
		names[name.Name] = true
	}
	tested := false
	ast.Inspect(test, func(n ast.Node) bool {
		if name, ok := n.(*ast.Ident); ok && names[name.Name] {
			tested = true
		}
		return n != init
	})
	return tested
}

func TestHiddenEffectsAreFound(t *testing.T) {
	for statement, want := range map[string]int{
		"if err := f(); err != nil {}": 0, "if _, err = f(); err != nil {}": 0, "switch n := f(); { case n > 0: }": 0,
		"if f(); x {}": 1, "if p.a = f(); p.a {}": 1, "if n++; n > 0 {}": 1, "if n := f(); x {}": 1,
		"if n, err = f(); err != nil {}": 1, "switch f(); {}": 1, "for f(); x; f() {}": 1,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p; func f() {"+statement+"}", 0)
		if err != nil || len(hiddenEffects(file)) != want {
			t.Errorf("%s: %v, or not %d found", statement, err, want)
		}
	}
}

func TestNoConditionHidesAnEffect(t *testing.T) {
	files := token.NewFileSet()
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		case filepath.Ext(path) != ".go":
			return nil
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for _, place := range hiddenEffects(file) {
			t.Errorf("%v: give the statement before the semicolon its own line", files.Position(place))
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}
